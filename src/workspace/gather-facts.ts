import type { FileFacts } from "../model/facts";
import type { Extractor, Language } from "../model/language";
import type { Notice } from "../model/results";
import type { CacheKey, FactsCache } from "./cache/facts-cache";
import { readFromView, type FolderView } from "./folder-state";
import type { OpenProjects } from "./open-projects";
import { parseSource, type Outcome } from "./parse-source";
import { Pacer, type AnalyzeOptions } from "./progress";

export interface RunOptions extends AnalyzeOptions {
  cache?: FactsCache;
}

export interface ParsedSource extends CacheKey {
  outcome: Outcome;
}

interface Job {
  language: Language;
  view: FolderView;
  open: OpenProjects;
  /** Brought up to date file by file, so that a cancelled run loses nothing. */
  parsed: Map<string, ParsedSource>;
}

/** Takes each file's facts from memory, else from the cache, else from the parser. */
export async function gatherFacts(
  { language, view, open, parsed }: Job,
  sources: readonly string[],
  options: RunOptions,
): Promise<{ facts: FileFacts[]; skipped: Notice[] }> {
  const facts: FileFacts[] = [];
  const skipped: Notice[] = [];
  const pacer = new Pacer(options);
  let extract: Extractor | undefined;
  for (const [done, path] of sources.entries()) {
    const { text, refusal, isUnsaved } = readFromView(view, path);
    if (text === undefined) {
      skipped.push({ file: path, reason: refusal });
      continue;
    }
    const fileOptions = open.optionsFor(path);
    let known = parsed.get(path);
    if (known?.text !== text || known.optionsKey !== fileOptions.key) {
      if (pacer.isDue) await pacer.pause({ phase: "parsing", done, total: sources.length });
      const key = { path, text, optionsKey: fileOptions.key };
      // What the user has not saved is not ours to put on disk.
      const cache = isUnsaved ? undefined : options.cache;
      const cached = cache?.read(key);
      let outcome: Outcome | undefined = cached && { facts: cached };
      if (!outcome) {
        extract ??= await language.loadExtractor();
        outcome = parseSource(extract, path, text, fileOptions.value);
        if (outcome.facts) cache?.write(key, outcome.facts);
      }
      known = { ...key, outcome };
      parsed.set(path, known);
    }
    if (known.outcome.facts) facts.push(known.outcome.facts);
    else skipped.push({ file: path, reason: known.outcome.refusal });
  }
  return { facts, skipped };
}

import type { FileFacts } from "../../model/facts";
import type { Notice } from "../../model/results";
import type { DiskCache } from "../cache/disk-cache";
import { readFromView, type FolderView } from "../folder-state";
import type { SupportedLanguage } from "../languages";
import type { OpenProjects } from "../open-projects";
import { Pacer, type AnalyzeOptions } from "../progress";
import { parseAll } from "./parse-all";
import type { Outcome, Source } from "./parse-source";

export interface RunOptions extends AnalyzeOptions {
  cache?: DiskCache;
  /** No edit will follow, so nothing needs to be made ready for one. */
  isLast?: boolean;
  /** The texts are only being tried out, so what is ready for the next edit must stay. */
  isTrial?: boolean;
}

export interface ParsedSource {
  text: string;
  optionsKey: string;
  outcome: Outcome;
}

interface Job {
  owner: SupportedLanguage;
  view: FolderView;
  open: OpenProjects;
  /** Brought up to date file by file, so that a cancelled run loses nothing. */
  parsed: Map<string, ParsedSource>;
}

/** Takes each file's facts from memory, else from the cache, else from the parser. */
export async function gatherFacts(
  job: Job,
  paths: readonly string[],
  options: RunOptions,
): Promise<{ facts: FileFacts[]; skipped: Notice[] }> {
  await updateParsed(job, paths, options);
  const facts: FileFacts[] = [];
  const skipped: Notice[] = [];
  for (const path of paths) {
    const { refusal } = readFromView(job.view, path);
    const outcome = refusal === undefined ? job.parsed.get(path)?.outcome : { refusal };
    if (outcome?.facts) facts.push(outcome.facts);
    else if (outcome) skipped.push({ file: path, reason: outcome.refusal });
  }
  return { facts, skipped };
}

async function updateParsed(
  { owner, view, open, parsed }: Job,
  paths: readonly string[],
  options: RunOptions,
): Promise<void> {
  const pacer = new Pacer(options);
  const missing: Source[] = [];
  let done = 0;
  const pause = (): Promise<void> => pacer.pause({ phase: "parsing", done, total: paths.length });
  // What the user has not saved is not ours to put on disk.
  const cacheFor = (path: string): DiskCache | undefined =>
    readFromView(view, path).isUnsaved ? undefined : options.cache;

  for (const path of paths) {
    const { text } = readFromView(view, path);
    const { key: optionsKey, value } = open.optionsFor(path);
    const known = parsed.get(path);
    if (text !== undefined && (known?.text !== text || known.optionsKey !== optionsKey)) {
      const facts = cacheFor(path)?.read(path, [optionsKey, text]) as FileFacts | undefined;
      if (!facts) {
        missing.push({ path, text, options: value });
        continue;
      }
      parsed.set(path, { text, optionsKey, outcome: { facts } });
      if (pacer.isDue) await pause();
    }
    done++;
  }

  await parseAll(owner, missing, {
    pauseIfDue: () => (pacer.isDue ? pause() : undefined),
    accept({ path, text }, outcome, packed) {
      const optionsKey = open.optionsFor(path).key;
      parsed.set(path, { text, optionsKey, outcome });
      if (outcome.facts) cacheFor(path)?.write(path, [optionsKey, text], packed ?? outcome.facts);
      done++;
    },
  });
}

import { lineAt } from "../analysis/locations";
import type { FileFacts } from "../model/facts";
import type { Extractor } from "../model/language";
import type { Program } from "../model/program";
import type { Notice } from "../model/results";
import { analyzeProgram } from "./analyze-program";
import { readFromView, type FolderView } from "./folder-state";
import type { SupportedLanguage } from "./languages";
import { areEqual, OpenProjects, type ProjectInputs } from "./open-projects";
import { parseSource, type Outcome } from "./parse-source";
import { Pacer, type AnalyzeOptions } from "./progress";

export interface RunOptions extends AnalyzeOptions {
  cache?: boolean;
}

export type LinkedAnalysis = ReturnType<typeof analyzeProgram> & { program: Program };

export interface LanguageAnalysis extends LinkedAnalysis {
  analyzed: number;
  skipped: Notice[];
  notices: Notice[];
}

/** What one run leaves for the next. Each part is used again only if its inputs are the same. */
export interface LanguageMemory {
  parsed: Map<string, { text: string; optionsKey: string; outcome: Outcome }>;
  projects?: OpenProjects;
  linked?: { facts: readonly FileFacts[]; analysis: LinkedAnalysis };
}

export async function analyzeLanguage(
  owner: SupportedLanguage,
  view: FolderView,
  inputs: ProjectInputs,
  memory: LanguageMemory,
  options: RunOptions,
): Promise<LanguageAnalysis> {
  if (!memory.projects?.tryMoveTo(view, inputs)) {
    memory.linked = undefined;
    memory.projects = new OpenProjects(owner.language, inputs, view);
    const kept = new Set(inputs.sources);
    for (const path of memory.parsed.keys()) if (!kept.has(path)) memory.parsed.delete(path);
  }
  const open = memory.projects;
  const facts: FileFacts[] = [];
  const skipped: Notice[] = [];
  const pacer = new Pacer(options);
  let extract: Extractor | undefined;
  for (const [done, path] of inputs.sources.entries()) {
    const { text, refusal } = readFromView(view, path);
    if (text === undefined) {
      skipped.push({ file: path, reason: refusal });
      continue;
    }
    const fileOptions = open.optionsFor(path);
    let known = memory.parsed.get(path);
    if (known?.text !== text || known.optionsKey !== fileOptions.key) {
      if (pacer.isDue) await pacer.pause({ phase: "parsing", done, total: inputs.sources.length });
      extract ??= await owner.language.loadExtractor();
      const outcome = parseSource(extract, path, text, fileOptions.value);
      known = { text, optionsKey: fileOptions.key, outcome };
      memory.parsed.set(path, known);
    }
    if (known.outcome.facts) facts.push(known.outcome.facts);
    else skipped.push({ file: path, reason: known.outcome.refusal });
  }
  if (!memory.linked || !areEqual(memory.linked.facts, facts)) {
    memory.linked = undefined;
    await pacer.pause({ phase: "analyzing", done: 0, total: facts.length });
    const program = open.projects.link(facts);
    memory.linked = { facts, analysis: { ...analyzeProgram(program), program } };
  }
  const { analysis } = memory.linked;
  return {
    ...analysis,
    analyzed: facts.length,
    skipped: [...skipped, ...open.projects.skipped()],
    notices: [
      ...facts.flatMap(describeSyntaxError),
      ...analysis.program.notices,
      ...analysis.simulation.notices,
    ],
  };
}

function describeSyntaxError({ path, lineStarts, syntaxError }: FileFacts): Notice[] {
  if (!syntaxError) return [];
  const where = `syntax error at line ${lineAt(lineStarts, syntaxError.at)}`;
  const what = syntaxError.message.replace(/\.$/, "");
  return [{ file: path, reason: `${where} (${what}), so the file is used only in part` }];
}

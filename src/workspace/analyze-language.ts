import { areEqual } from "../analysis/collections";
import { lineAt } from "../analysis/locations";
import type { FileFacts } from "../model/facts";
import type { Program } from "../model/program";
import type { Notice } from "../model/results";
import type { Editing } from "../model/simulation";
import { analyzeProgram, type EarlierAnalysis } from "./analyze-program";
import type { FolderView } from "./folder-state";
import { gatherFacts, type ParsedSource, type RunOptions } from "./parsing/gather-facts";
import type { SupportedLanguage } from "./languages";
import { OpenProjects, type ProjectInputs } from "./open-projects";
import { Pacer } from "./progress";

export type LinkedAnalysis = ReturnType<typeof analyzeProgram> & { program: Program };

export interface LanguageAnalysis extends LinkedAnalysis {
  analyzed: number;
  skipped: Notice[];
  notices: Notice[];
}

/** What one run leaves for the next. Each part is used again only if its inputs are the same. */
export interface LanguageMemory {
  parsed: Map<string, ParsedSource>;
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
  const job = { owner, view, open, parsed: memory.parsed };
  const { facts, skipped } = await gatherFacts(job, inputs.sources, options);
  if (!memory.linked || !areEqual(memory.linked.facts, facts)) {
    await new Pacer(options).pause({ phase: "analyzing", done: 0, total: facts.length });
    const editing = editingOf(view, options);
    memory.linked = { facts, analysis: linkAndAnalyze(open, facts, takeEarlier(memory), editing) };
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

type Earlier = EarlierAnalysis & { program?: Program };

/** Lets go of the rest of the last analysis, so that two are not held at once. */
function takeEarlier(memory: LanguageMemory): Earlier {
  if (!memory.linked) return {};
  const { program, simulation, patterns } = memory.linked.analysis;
  memory.linked = undefined;
  return program.trace ? { program, simulation, patterns } : { simulation };
}

function linkAndAnalyze(
  open: OpenProjects,
  facts: readonly FileFacts[],
  earlier: Earlier,
  editing: Editing | undefined,
): LinkedAnalysis {
  const program = open.projects.link(facts, earlier.program);
  const analysis = analyzeProgram(program, earlier, editing);
  return program.trace?.isUnreliable()
    ? linkAndAnalyze(open, facts, {}, editing)
    : { ...analysis, program };
}

function editingOf({ contents }: FolderView, options: RunOptions): Editing | undefined {
  if (options.isLast) return undefined;
  return { textOf: (path) => contents.get(path)?.text, isTrial: options.isTrial === true };
}

function describeSyntaxError({ path, lineStarts, syntaxError }: FileFacts): Notice[] {
  if (!syntaxError) return [];
  const where = `syntax error at line ${lineAt(lineStarts, syntaxError.at)}`;
  const what = syntaxError.message.replace(/\.$/, "");
  return [{ file: path, reason: `${where} (${what}), so the file is used only in part` }];
}

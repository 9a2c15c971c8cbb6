import { lineAt } from "../analysis/locations";
import type { FileFacts } from "../model/facts";
import type { Program } from "../model/program";
import type { Notice } from "../model/results";
import { analyzeProgram } from "./analyze-program";
import type { FolderView } from "./folder-state";
import { gatherFacts, type ParsedSource, type RunOptions } from "./parsing/gather-facts";
import type { SupportedLanguage } from "./languages";
import { areEqual, OpenProjects, type ProjectInputs } from "./open-projects";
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
    const earlier = memory.linked?.analysis.simulation;
    memory.linked = undefined;
    await new Pacer(options).pause({ phase: "analyzing", done: 0, total: facts.length });
    const program = open.projects.link(facts);
    const textOf = options.isLast ? undefined : textsOf(view);
    memory.linked = { facts, analysis: { ...analyzeProgram(program, earlier, textOf), program } };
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

function textsOf({ contents }: FolderView): (path: string) => string | undefined {
  return (path) => contents.get(path)?.text;
}

function describeSyntaxError({ path, lineStarts, syntaxError }: FileFacts): Notice[] {
  if (!syntaxError) return [];
  const where = `syntax error at line ${lineAt(lineStarts, syntaxError.at)}`;
  const what = syntaxError.message.replace(/\.$/, "");
  return [{ file: path, reason: `${where} (${what}), so the file is used only in part` }];
}

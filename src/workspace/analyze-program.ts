import { findPatterns, type Patterns } from "../analysis/patterns";
import { ProgramCatalog } from "../analysis/static-catalog";
import type { Program } from "../model/program";
import type { Finding } from "../model/results";
import type { Editing, Simulation } from "../model/simulation";
import type { StaticCatalog } from "../model/snapshot";
import { rules } from "../rules";
import { toFindings } from "../rules/findings";

export interface ProgramAnalysis {
  statics: StaticCatalog;
  findings: Finding[];
  simulation: Simulation;
  patterns: Patterns;
}

/** What the analysis after an edit builds on. `patterns` must be of the program that `link` was given. */
export type EarlierAnalysis = Partial<Pick<ProgramAnalysis, "simulation" | "patterns">>;

/** Everything that is known of one language's files, before configuration and ignore comments. */
export function analyzeProgram(
  program: Program,
  earlier: EarlierAnalysis = {},
  editing?: Editing,
): ProgramAnalysis {
  const patterns = findPatterns(program, earlier.patterns);
  const accessors = patterns.profiles.flatMap((profile) =>
    profile.timing === "lazy" ? profile.accessors : [],
  );
  const simulation = program.simulate(
    { accessors: [...new Set(accessors)], editing },
    earlier.simulation,
  );
  const context = { ...patterns, program, simulation };
  const reports = rules.flatMap((rule) =>
    rule.check(context).map((report) => ({ ...report, rule: rule.id })),
  );
  return {
    statics: new ProgramCatalog(patterns, simulation),
    findings: toFindings(reports, program),
    simulation,
    patterns,
  };
}

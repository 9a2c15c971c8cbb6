import { findPatterns } from "../analysis/patterns";
import { describeStatics } from "../analysis/static-info";
import type { Program } from "../model/program";
import type { Finding, StaticInfo } from "../model/results";
import type { Simulation, SimulationRequest } from "../model/simulation";
import { rules } from "../rules";
import { toFindings } from "../rules/findings";

export interface ProgramAnalysis {
  statics: StaticInfo[];
  findings: Finding[];
  simulation: Simulation;
}

/** Everything that is known of one language's files, before configuration and ignore comments. */
export function analyzeProgram(
  program: Program,
  earlier?: Simulation,
  textOf?: SimulationRequest["textOf"],
): ProgramAnalysis {
  const patterns = findPatterns(program);
  const accessors = patterns.profiles.flatMap((profile) =>
    profile.timing === "lazy" ? profile.accessors : [],
  );
  const simulation = program.simulate({ accessors: [...new Set(accessors)], textOf }, earlier);
  const context = { ...patterns, program, simulation };
  const reports = rules.flatMap((rule) =>
    rule.check(context).map((report) => ({ ...report, rule: rule.id })),
  );
  return {
    statics: describeStatics(patterns, simulation),
    findings: toFindings(reports, program),
    simulation,
  };
}

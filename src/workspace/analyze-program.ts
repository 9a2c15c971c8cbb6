import type { Program } from "../model/program";
import type { Finding, StaticInfo } from "../model/results";
import type { Simulation } from "../model/simulation";

export interface ProgramAnalysis {
  statics: StaticInfo[];
  findings: Finding[];
  simulation: Simulation;
}

/** Everything that is known of one language's files, before configuration and ignore comments. */
export function analyzeProgram(program: Program): ProgramAnalysis {
  return { statics: [], findings: [], simulation: program.simulate({ accessors: [] }) };
}

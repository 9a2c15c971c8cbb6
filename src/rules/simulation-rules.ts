import type { Program } from "../model/program";
import type { Rule } from "../model/rule";
import type { Simulation } from "../model/simulation";

export interface SimulationContext {
  program: Program;
  simulation: Simulation;
}

/** The rules that report what the simulator saw happen. */
export const simulationRules: Rule<SimulationContext>[] = [];

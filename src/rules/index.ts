import type { Rule } from "../model/rule";
import { type SimulationContext, simulationRules } from "./simulation-rules";

export const rules: readonly Rule<SimulationContext>[] = [...simulationRules];

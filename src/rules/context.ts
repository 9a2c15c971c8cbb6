import type { Patterns } from "../analysis/patterns";
import type { Place } from "../model/program";
import type { Step } from "../model/simulation";
import type { SimulationContext } from "./incidents";

export type RuleContext = SimulationContext & Patterns;

export function stepAt({ file, at, end }: Place, message: string): Step {
  return { file, at, end, message };
}

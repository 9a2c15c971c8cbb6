import type { Rule } from "../model/rule";
import { blockingInit } from "./blocking-init";
import { fragileInit } from "./fragile-init";
import type { SimulationContext } from "./incidents";
import { initCycle } from "./init-cycle";
import { readBeforeConfigure } from "./read-before-configure";
import { readBeforeInit } from "./read-before-init";
import { reentrantInit } from "./reentrant-init";

export type { SimulationContext };

/** The rules that report what the simulator saw happen. */
export const simulationRules: Rule<SimulationContext>[] = [
  readBeforeInit,
  reentrantInit,
  readBeforeConfigure,
  blockingInit,
  initCycle,
  fragileInit,
];

import type { Simulation } from "../model/simulation";

/** Stands in until a language's start-up model is in place. */
export const emptySimulation: Simulation = {
  ranDuringInit: new Set(),
  needs: new Map(),
  incidents: [],
  cycles: [],
  notices: [],
  starts: () => [],
  timeline: () => undefined,
};

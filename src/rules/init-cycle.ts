import type { Rule } from "../model/rule";
import type { SimulationContext } from "./incidents";

export const initCycle: Rule<SimulationContext> = {
  id: "init-cycle",
  summary: "Initializers depend on each other, although no read comes too early yet.",
  check: ({ simulation }) =>
    simulation.cycles.flatMap(({ members, steps }) => {
      const [name] = members;
      const [place] = steps;
      if (name === undefined || !place) return [];
      const message =
        `The initializers of ${[...members, name].join(" → ")} depend on each other. ` +
        "No read comes too early yet, but moving a declaration can change that.";
      return [{ severity: "info", subject: { name }, message, place, steps }];
    }),
};

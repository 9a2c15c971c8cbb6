import type { Rule } from "../model/rule";
import { incidentsOf, quoted, reportOf, type SimulationContext } from "./incidents";

export const blockingInit: Rule<SimulationContext> = {
  id: "blocking-init",
  summary: "A type initializer waits for another thread or task.",
  check: ({ simulation }) =>
    incidentsOf(simulation, "wait").map((incident) => {
      const { subject, operation, actor } = incident;
      const message =
        `The initializer of ${quoted(subject)} waits in ${operation} while the runtime holds its type's lock. ` +
        "If the other thread touches that type, neither can go on and the program hangs.";
      return reportOf(incident, "warning", message, `${actor} waits in ${operation}`);
    }),
};

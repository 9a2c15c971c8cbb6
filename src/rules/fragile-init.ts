import type { Rule } from "../model/rule";
import { incidentsOf, quoted, reportOf, type SimulationContext } from "./incidents";

export const fragileInit: Rule<SimulationContext> = {
  id: "fragile-init",
  summary: "An eager initializer does I/O or can throw.",
  check: ({ simulation, program }) =>
    incidentsOf(simulation, "io", "throw").map((incident) => {
      const { kind, subject, operation, actor } = incident;
      const risk = kind === "io" ? `does I/O through ${operation}` : "can throw";
      const cost = program.traits.failureIsPermanent
        ? "One failure makes every later use of the type throw TypeInitializationException."
        : "A failure stops its module, and all that import it, from loading.";
      const lastStep = kind === "io" ? `${actor} calls ${operation}` : `${actor} throws`;
      return reportOf(
        incident,
        "info",
        `The initializer of ${quoted(subject)} ${risk}. ${cost}`,
        lastStep,
      );
    }),
};

import type { Rule } from "../model/rule";
import { incidentsOf, quoted, reportOf, withConditions, type SimulationContext } from "./incidents";

export const readBeforeConfigure: Rule<SimulationContext> = {
  id: "read-before-configure",
  summary: "An initializer keeps a copy of a setting that is only set afterwards.",
  check: ({ simulation }) =>
    incidentsOf(simulation, "stale-capture").map((incident) => {
      const { subject, keeper, setter, actor, isFatal } = incident;
      const fault = withConditions(
        incident,
        `${quoted(keeper)} ${isFatal ? "needs" : "is computed from"} ${quoted(subject)} before ${setter.message} sets that.`,
      );
      const outcome = isFatal
        ? "It finds no value, and throws."
        : "It keeps the value from before.";
      const message = `${fault} ${outcome}`;
      const report = reportOf(
        incident,
        "warning",
        message,
        `${actor} reads ${subject.name}, which is not set yet`,
      );
      report.steps.push({ ...setter, message: `${setter.message} sets ${subject.name} too late` });
      return report;
    }),
};

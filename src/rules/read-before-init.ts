import type { Rule } from "../model/rule";
import {
  incidentsOf,
  quoted,
  reportOf,
  severityOf,
  withConditions,
  type SimulationContext,
} from "./incidents";

export const readBeforeInit: Rule<SimulationContext> = {
  id: "read-before-init",
  summary: "A static, class, enum or export is read before its initializer has run.",
  check: ({ simulation }) =>
    incidentsOf(simulation, "early-read").map((incident) => {
      const { subject, cause, sees, error, actor, alike } = incident;
      const others = alike
        ? ` ${alike} more reads in this file fail likewise from other starts.`
        : "";
      const outcome = error ? `This throws ${error}.` : `The read gives ${sees}.`;
      const fault = withConditions(
        incident,
        `${quoted(subject)} is read before it is initialized: ${cause}.`,
      );
      const lastStep = `${actor} reads ${subject.name}, which is not initialized yet`;
      return reportOf(incident, severityOf(incident), `${fault} ${outcome}${others}`, lastStep);
    }),
};

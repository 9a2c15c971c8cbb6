import type { Rule } from "../model/rule";
import {
  incidentsOf,
  quoted,
  reportOf,
  severityOf,
  withConditions,
  type SimulationContext,
} from "./incidents";

export const reentrantInit: Rule<SimulationContext> = {
  id: "reentrant-init",
  summary: "A lazy accessor is entered again before it has stored its value.",
  check: ({ simulation }) =>
    incidentsOf(simulation, "reentry").map((incident) => {
      const { subject, error, actor } = incident;
      const outcome = error
        ? `This throws ${error}.`
        : "Nothing is stored yet, so creation starts over, and unless something stops it the stack overflows.";
      const fault = withConditions(
        incident,
        `${quoted(subject)} is asked for again while it is still being created.`,
      );
      return reportOf(
        incident,
        severityOf(incident),
        `${fault} ${outcome}`,
        `${actor} asks for ${subject.name} again`,
      );
    }),
};

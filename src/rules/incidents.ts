/** What the rules that report the simulator's incidents have in common. */
import type { Program } from "../model/program";
import type { Severity } from "../model/results";
import type { Report } from "../model/rule";
import type { Incident, Simulation, Subject } from "../model/simulation";

export interface SimulationContext {
  program: Program;
  simulation: Simulation;
}

export function incidentsOf<Kind extends Incident["kind"]>(
  { incidents }: Simulation,
  ...kinds: Kind[]
): (Incident & { kind: Kind })[] {
  return incidents.filter((incident): incident is Incident & { kind: Kind } =>
    kinds.some((kind) => kind === incident.kind),
  );
}

/** An error is a promise that it happens, so any condition makes it a warning. */
export function severityOf({ order, condition }: Incident): Severity {
  return order === undefined && condition === undefined ? "error" : "warning";
}

/** Opens a sentence with what it takes for the incident to happen. */
export function withConditions({ order, condition }: Incident, sentence: string): string {
  const conditions = [order, condition].filter(Boolean);
  return conditions.length > 0
    ? `If ${conditions.join(" and ")}, ${sentence}`
    : sentence.charAt(0).toUpperCase() + sentence.slice(1);
}

/** A subject without a name is described in words, which get no quotes. */
export function quoted({ name }: Subject): string {
  return name.includes(" ") ? name : `'${name}'`;
}

export function reportOf(
  incident: Incident,
  severity: Severity,
  message: string,
  lastStep: string,
): Report {
  const { subject, place, steps, initializing, start, actor } = incident;
  return {
    severity,
    subject,
    declaration: subject,
    message,
    place,
    steps: [...steps, { ...place, message: lastStep, actor }],
    initializing,
    start,
  };
}

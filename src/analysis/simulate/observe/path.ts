import type { Span } from "../../../model/code";
import type { StaticSymbol } from "../../../model/program";
import type { Step } from "../../../model/simulation";
import type { Variable } from "./units";

/** How the running code was reached. Links never change, so remembering a path costs nothing. */
export interface Path {
  outer: Path | undefined;
  file: string;
  span: Span;
  verb: "imports" | "initializes" | "calls" | "runs" | "creates" | "reads" | "sets" | "touches";
  /** Who does it; empty where the line speaks for itself. */
  actor: string;
  object: string;
}

/** The statics whose values are being computed, innermost first. */
export interface Making {
  outer: Making | undefined;
  variable: Variable;
  /** False when a lazy accessor or other code assigns it. */
  isEager: boolean;
}

export function stepsOf(path: Path | undefined): Step[] {
  const steps: Step[] = [];
  for (let link = path; link; link = link.outer) {
    const { file, span, verb, actor, object } = link;
    const doer = verb === "initializes" ? object : actor;
    steps.push({ file, at: span.at, end: span.end, message: describe(link), actor: doer });
  }
  return steps.reverse();
}

export function staticsOf(making: Making | undefined): StaticSymbol[] {
  const statics: StaticSymbol[] = [];
  for (let link = making; link; link = link.outer) {
    if (link.variable.static) statics.push(link.variable.static);
  }
  return statics.reverse();
}

/** The innermost variable that its own initializer is computing, past any lazy ones on the way. */
export function eagerOf(making: Making | undefined): Variable | undefined {
  let link = making;
  while (link && !link.isEager) link = link.outer;
  return link?.variable;
}

export function isBeingMade(making: Making | undefined, variable: Variable): boolean {
  for (let link = making; link; link = link.outer) if (link.variable === variable) return true;
  return false;
}

function describe({ verb, actor, object }: Path): string {
  switch (verb) {
    case "initializes":
      return `${object} starts to initialize`;
    case "touches":
      return `${actor} uses ${object}, which initializes now`;
    case "creates":
      return `${actor} creates a new ${object}`;
    default:
      return `${actor} ${verb} ${object}`;
  }
}

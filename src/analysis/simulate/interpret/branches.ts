import type { Machine } from "../machine";
import { ABSENT, type Cell, type Stored } from "../values/cell";
import { join, joinStored } from "../values/join";
import { UNKNOWN, type Unknown, type Value } from "../values/values";
import { Suspended, Thrown } from "./interruptions";

interface Arm<Result> {
  outcome: { result: Result } | Thrown | Suspended;
  written: Map<Cell, Stored>;
}

/** Runs code whose condition could not be decided, and merges what the alternatives wrote. */
export class Branches {
  /** How many undecided conditions enclose the running code. */
  depth = 0;
  /** How many of them rest on a gap in the simulation. */
  blindDepth = 0;
  /** The latest undecided condition, which an early exit extends over the code after it. */
  latest: Unknown = UNKNOWN;
  /** Counts what may have thrown, so that a `try` can tell whether its handler can run. */
  possibleThrows = 0;

  constructor(private readonly machine: Machine) {}

  /** The results of the alternatives that end normally; at least one, or it throws too. */
  either<Result>(doubt: Unknown, alternatives: readonly (() => Result)[]): Result[] {
    const arms = alternatives.map((run) => this.runArm(doubt, run));
    const results = arms.flatMap(({ outcome }) => ("result" in outcome ? [outcome.result] : []));
    // An arm that throws out of the program leaves no state for what follows.
    const surviving = arms.filter(
      ({ outcome }) => !(outcome instanceof Thrown) || this.machine.handlers > 0,
    );
    this.merge(surviving, doubt);
    this.latest = doubt;
    const interruptions = arms.flatMap(({ outcome }) => ("result" in outcome ? [] : [outcome]));
    const suspension = interruptions.find((outcome) => outcome instanceof Suspended);
    if (suspension) throw suspension;
    if (interruptions[0] && results.length === 0) throw interruptions[0];
    return results;
  }

  /** Runs something that may not run at all. Undefined when it throws. */
  maybe<Result>(doubt: Unknown, run: () => Result): Result | undefined {
    const results = this.either<Result | undefined>(doubt, [run, () => undefined]);
    return results[0];
  }

  oneOf(doubt: Unknown, alternatives: readonly (() => Value)[]): Value {
    return this.either(doubt, alternatives).reduce((all, value) => join(all, value, doubt));
  }

  private runArm<Result>(doubt: Unknown, run: () => Result): Arm<Result> {
    const { machine } = this;
    const { frame, path, making } = machine;
    const region = machine.memory.open();
    const blindness = doubt.isInput ? 0 : 1;
    this.depth++;
    this.blindDepth += blindness;
    let outcome: Arm<Result>["outcome"];
    let written: Map<Cell, Stored>;
    try {
      outcome = { result: run() };
    } catch (error) {
      if (!(error instanceof Thrown || error instanceof Suspended)) throw error;
      outcome = error;
      this.possibleThrows++;
      Object.assign(machine, { frame, path, making });
    } finally {
      this.depth--;
      this.blindDepth -= blindness;
      written = machine.memory.undo(region);
    }
    return { outcome, written };
  }

  private merge(arms: readonly Arm<unknown>[], doubt: Unknown): void {
    const cells = new Set<Cell>();
    for (const { written } of arms) for (const cell of written.keys()) cells.add(cell);
    for (const cell of cells) {
      const values = arms.map(({ written }) =>
        written.has(cell) ? written.get(cell) : cell.value,
      );
      // A property that only some arms add leaves the object's keys in doubt.
      if (cell.owner && values.includes(ABSENT)) cell.owner.rest ??= doubt;
      this.machine.memory.write(
        cell,
        values.reduce((all, value) => joinStored(all, value, doubt)),
      );
    }
  }
}

import type { Machine } from "../machine";
import { ABSENT, type Cell } from "../values/cell";
import { join, joinStored } from "../values/join";
import type { Writes } from "../values/memory";
import { UNKNOWN, type Unknown, type Value } from "../values/values";
import { Suspended, Thrown } from "./interruptions";

interface Arm<Result> {
  outcome: { result: Result } | Thrown | Suspended;
  written: Writes;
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
    const results: Result[] = [];
    const writes: Writes[] = [];
    let interruption: Thrown | Suspended | undefined;
    for (const run of alternatives) {
      const { outcome, written } = this.runArm(doubt, run);
      // An arm that throws out of the program leaves no state for what follows.
      if (!(outcome instanceof Thrown) || this.machine.handlers > 0) writes.push(written);
      if ("result" in outcome) results.push(outcome.result);
      else if (!interruption || outcome instanceof Suspended) interruption = outcome;
    }
    this.merge(writes, doubt);
    this.latest = doubt;
    if (interruption && (interruption instanceof Suspended || results.length === 0))
      throw interruption;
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
    let written: Writes;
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

  private merge(arms: readonly Writes[], doubt: Unknown): void {
    for (const written of arms) {
      if (written.size === 0) continue;
      for (const cell of written.keys()) {
        const isMerged = arms.find((arm) => arm.has(cell)) !== written;
        if (!isMerged) this.mergeCell(cell, arms, doubt);
      }
    }
  }

  private mergeCell(cell: Cell, arms: readonly Writes[], doubt: Unknown): void {
    const values = arms.map((written) => (written.has(cell) ? written.get(cell) : cell.value));
    // A property that only some arms add leaves the object's keys in doubt.
    if (cell.owner && values.includes(ABSENT)) cell.owner.rest ??= doubt;
    this.machine.memory.write(
      cell,
      values.reduce((all, value) => joinStored(all, value, doubt)),
    );
  }
}

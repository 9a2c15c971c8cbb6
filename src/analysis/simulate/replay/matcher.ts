import type { Routine, Span } from "../../../model/code";
import type { StaticSymbol } from "../../../model/program";
import { areEqual } from "../../collections";
import type { Dated, Tracked } from "../values/tracking";
import type { Edit } from "./edit";
import { type Data, fieldsOf, isDated, isObject, isTracked, layoutOf } from "./fields";

/**
 * Pairs things of the recorded program with their twins in the edited one: those that are the same
 * in all that never changes, apart from where the edit has moved their code.
 */
export class Matcher {
  /** From the edited thing to the recorded one. */
  readonly twins = new Map<object, object>();
  /** The twins that can change, in the order in which they were found. */
  readonly nodes: [before: Tracked, after: Tracked][] = [];
  /** The recorded things that have a twin or are being compared. */
  private readonly taken = new Set<object>();
  private readonly times: [number, number][] = [];

  constructor(
    private readonly edit: Edit,
    private readonly mayPair: (before: Dated, after: Dated) => boolean,
  ) {}

  /** True if `before` can stand for `after`. Twins that it finds on the way stay so in any case. */
  match(before: unknown, after: unknown): boolean {
    if (Object.is(before, after)) return true;
    if (!isObject(before) || !isObject(after)) return false;
    const twin = this.twins.get(after);
    if (twin || this.taken.has(before)) return twin === before;
    if (Object.getPrototypeOf(before) !== Object.getPrototypeOf(after)) return false;
    if (isDated(before) !== isDated(after)) return false;
    if (isDated(before) && !this.mayPair(before, after as Dated)) return false;

    this.taken.add(before);
    const areAlike = this.areAlike(before, after) && !this.twins.has(after);
    if (!areAlike) {
      this.taken.delete(before);
      return false;
    }
    this.twins.set(after, before);
    if (isTracked(before)) this.nodes.push([before, after as Tracked]);
    else if ("time" in before)
      this.times.push([before.time as number, (after as Data).time as number]);
    return true;
  }

  /** Findings are sorted by time, so twins must keep their order and their ties. */
  keepsOrderOfEvents(): boolean {
    const times = this.times.sort(([left], [right]) => left - right);
    return times.every(([before, after], index) => {
      const [earlier, earlierAfter] = times[index - 1] ?? [-1, -1];
      return Math.sign(before - earlier) === Math.sign(after - earlierAfter);
    });
  }

  private areAlike(before: object, after: object): boolean {
    if (Array.isArray(before))
      return areEqual<unknown, unknown>(before, after as unknown[], (old, edited) =>
        this.match(old, edited),
      );
    if (before instanceof Map || before instanceof Set) return false;
    const fields = isTracked(before)
      ? layoutOf(before).fixed
      : [...new Set([...fieldsOf(before), ...fieldsOf(after)])];
    return fields.every((field) => this.matchField(before as Data, after as Data, field));
  }

  private matchField(before: Data, after: Data, field: string): boolean {
    const [old, edited] = [before[field], after[field]];
    const { edit } = this;
    if (field === "time" || field === "end") return true;
    if (field === "at")
      return edit.isMovedTo(
        before.file as string,
        before as unknown as Span,
        after as unknown as Span,
      );
    if (old === edited) return true;
    switch (field) {
      case "span":
        return edit.isMovedTo(before.file as string, old as Span, edited as Span);
      case "static":
        return edit.isSameStatic(old as StaticSymbol, edited as StaticSymbol);
      case "routine":
      case "written":
      case "fields":
        if (!isObject(old)) return false;
        return edited !== undefined && edit.successorOf(old as Routine) === edited;
      case "cell":
        // A cell is known by its place in a table, and can be paired only there.
        return isObject(edited) && this.twins.get(edited) === old;
      case "site":
      case "scope":
      case "instance":
        return false;
      default:
        return this.match(old, edited);
    }
  }
}

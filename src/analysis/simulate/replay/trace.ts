import { areEqual } from "../../collections";
import type { Machine } from "../machine";
import { type Cell, Items, type Stored } from "../values/cell";
import { withItems } from "../values/lists";
import type { Effect } from "../values/tracking";
import type { Value } from "../values/values";
import type { History } from "./history";
import { entriesOf, ENTRY, FIELD, Slots } from "./slots";

/** Items that were added to a list whose length, at the start, lay within these bounds. */
export interface Addition {
  node: object;
  field: string;
  shortest: number;
  longest: number;
  items: unknown[];
}

export interface Emission {
  effect: Effect<never>;
  value: unknown;
}

/** What a stretch found in the older heap, and what it did. Given the one, the other follows. */
export class Trace {
  readonly fieldsRead = new Slots(FIELD);
  readonly entriesRead = new Slots(ENTRY);
  readonly tablesListed: { owner: object; entries: [unknown, Cell][] }[] = [];
  fieldsWritten = new Slots(FIELD);
  entriesWritten = new Slots(ENTRY);
  additions: Addition[] = [];
  readonly emissions: Emission[] = [];
  isReusable = true;

  /** Whether the stretch would find the same in the heap as it is now. */
  holds(): boolean {
    return (
      this.isReusable &&
      this.entriesRead.hold(Object.is) &&
      this.fieldsRead.hold(areEqualLists) &&
      this.additions.every(({ node, field, shortest, longest }) => {
        const { length } = listIn(FIELD.get(node, field));
        return shortest <= length && length <= longest;
      }) &&
      this.tablesListed.every(({ owner, entries }) =>
        areEqual(entries, entriesOf(owner), (listed, present) => listed[1] === present[1]),
      )
    );
  }

  /** Changes the heap as the stretch did. What it made itself is there already, as it left it. */
  repeat(history: History): void {
    for (const slots of [this.fieldsWritten, this.entriesWritten])
      slots.forEach((target, key, value) => history.change(slots.kind, target, key, value));
    for (const { node, field, items } of this.additions) {
      if (items.length > 0)
        history.change(FIELD, node, field, extended(field, FIELD.get(node, field), items));
    }
  }

  emit(machine: Machine): void {
    for (const { effect, value } of this.emissions) effect(machine, value as never);
  }
}

export function listIn(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

function extended(field: string, list: unknown, items: readonly unknown[]): unknown {
  if (field === "stored") return withItems(list as Stored, items as Value[]);
  return listIn(list).concat(items);
}

/** Lists never change, but are made anew whenever additions to them are repeated. */
function areEqualLists(left: unknown, right: unknown): boolean {
  if (left instanceof Items && right instanceof Items) {
    return (
      left.doubt?.isInput === right.doubt?.isInput &&
      left.hasMore === right.hasMore &&
      areEqualLists(left.values, right.values)
    );
  }
  return Array.isArray(left) && Array.isArray(right) && areEqual(left, right, Object.is);
}

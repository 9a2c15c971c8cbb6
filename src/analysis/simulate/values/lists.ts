import type { Machine } from "../machine";
import { Cell, Items, type Stored } from "./cell";
import { INPUT, ObjectValue, UNKNOWN, type Unknown, type Value } from "./values";

/** Contents are copied on every change, so longer lists keep only their beginning. */
const MAX_ITEMS = 256;

export class ListValue extends ObjectValue {
  readonly contents = new Cell(this.born);

  constructor(values: readonly Value[], doubt?: Items["doubt"]) {
    super(undefined);
    this.contents.value = itemsOf(values, doubt);
  }

  get items(): Items {
    return itemsIn(this.contents.value);
  }

  replace(machine: Machine, values: readonly Value[], doubt = this.items.doubt): void {
    machine.memory.write(this.contents, itemsOf(values, doubt));
  }
}

function itemsIn(stored: Stored): Items {
  return stored instanceof Items ? stored : unknownItems(UNKNOWN);
}

export function withItems(stored: Stored, added: readonly Value[]): Items {
  const items = itemsIn(stored);
  // Hundreds of modules can add to one registry, and every replay repeats that.
  if (items.values.length === MAX_ITEMS && added.length > 0)
    return new Items(items.values, UNKNOWN);
  return itemsOf(items.values.concat(added), doubtOf(items));
}

export function itemsOf(values: readonly Value[], doubt?: Items["doubt"]): Items {
  if (values.length <= MAX_ITEMS) return new Items(values, doubt);
  return new Items(values.slice(0, MAX_ITEMS), UNKNOWN);
}

export function firstOf(items: Items, wanted: number): Items {
  const isCut = !items.doubt && items.values.length > wanted;
  return isCut ? new Items(items.values.slice(0, wanted), undefined, true) : items;
}

export function unknownItems(doubt: Unknown): Items {
  return new Items([], doubt);
}

/** What stands for the items that are not known; undefined when all are. */
export function doubtOf(items: Items): Unknown | undefined {
  return items.doubt && (items.doubt.isInput ? INPUT : UNKNOWN);
}

/** Runs `visit` for each item until it returns true; under doubt where the items are in doubt. */
export function forEachItem(
  machine: Machine,
  items: Items,
  visit: (item: Value, index: Value) => boolean | undefined,
): void {
  const doubt = doubtOf(items);
  if (!doubt) {
    if (!items.values.some(visit) && items.hasMore)
      machine.branches.maybe(UNKNOWN, () => visit(UNKNOWN, UNKNOWN));
    return;
  }
  const candidates = items.values.length > 0 ? items.values.slice(0, 8) : [doubt];
  for (const item of candidates) machine.branches.maybe(doubt, () => visit(item, doubt));
}

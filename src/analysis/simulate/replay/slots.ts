/** The places of the heap that can change, reached by reflection so that no watcher hears of it. */
import type { Cell } from "../values/cell";

export type Table = Map<unknown, Cell> | (Cell | undefined)[];

/** An object, a frame or a `CellTable`. */
export interface TableOwner {
  table?: Table | undefined;
  /** Its keys are never listed, so one that has lost its cell can stay. Deleting it would cost more. */
  isUnlisted?: boolean;
}

export interface SlotKind {
  get(target: object, key: unknown): unknown;
  set(target: object, key: unknown, value: unknown): void;
}

export const FIELD: SlotKind = {
  get: (target, key) => (target as Record<string, unknown>)[key as string],
  set(target, key, value) {
    (target as Record<string, unknown>)[key as string] = value;
  },
};

/** The cell under one key of a node's table. */
export const ENTRY: SlotKind = {
  get: ({ table }: TableOwner, key) =>
    table instanceof Map ? table.get(key) : table?.[key as number],
  set(owner: TableOwner, key, cell) {
    const table = (owner.table ??= new Map<unknown, Cell>());
    if (!(table instanceof Map)) table[key as number] = cell as Cell | undefined;
    else if (cell || owner.isUnlisted) table.set(key, cell as Cell);
    else table.delete(key);
  },
};

export function entriesOf({ table }: TableOwner): [unknown, Cell][] {
  if (table instanceof Map) return [...table];
  return table?.flatMap((cell, slot): [unknown, Cell][] => (cell ? [[slot, cell]] : [])) ?? [];
}

/** Slots of one kind with a value for each. A recording has very many, so they share one array. */
export class Slots {
  private flat: unknown[] = [];

  constructor(readonly kind: SlotKind) {}

  add(target: object, key: unknown, value: unknown): void {
    this.flat.push(target, key, value);
  }

  /** Gives up the room that was kept for more. */
  trim(): void {
    this.flat = this.flat.slice();
  }

  forEach(visit: (target: object, key: unknown, value: unknown) => void): void {
    const { flat } = this;
    for (let at = 0; at < flat.length; at += 3)
      visit(flat[at] as object, flat[at + 1], flat[at + 2]);
  }

  /** Whether the heap has each value now, or one that `areAlike` takes for it. */
  hold(areAlike: (listed: unknown, present: unknown) => boolean): boolean {
    const { flat, kind } = this;
    for (let at = 0; at < flat.length; at += 3) {
      const present = kind.get(flat[at] as object, flat[at + 1]);
      if (!Object.is(present, flat[at + 2]) && !areAlike(flat[at + 2], present)) return false;
    }
    return true;
  }
}

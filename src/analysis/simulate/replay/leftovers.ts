import type { Tracked } from "../values/tracking";
import { ObjectValue } from "../values/values";

/** The parts of the recorded heap that do not hold for the edited program, and must not be used. */
export class Leftovers {
  readonly stale = new Set<Tracked>();
  /** Cells that other initializers have copied than the heap says, which matters if they change. */
  readonly staleCaptures = new Set<Tracked>();
  /** Stale objects without cells as yet. Only making those stops a replay, and that is never undone. */
  readonly unfilled: ObjectValue[] = [];
  /** Where the edited program has a cell and the recorded heap has none. */
  readonly gaps: { owner: Tracked; field: string; key: unknown }[] = [];
}

/** What one replay has used of the recorded heap. */
export class Usage {
  readonly seen = new Set<Tracked>();
  /** The cells that it gave another value. */
  readonly replaced = new Set<Tracked>();
  /** The keys that it asked some object for in vain. */
  readonly missed = new Set<unknown>();
  /** The keys that it made a cell for, as it does for any variable that is missing. */
  readonly made = new Map<Tracked, Set<unknown>>();

  meets({ stale, staleCaptures, gaps }: Leftovers): boolean {
    return (
      overlap(stale, this.seen) ||
      overlap(staleCaptures, this.replaced) ||
      gaps.some(({ owner, key }) =>
        owner instanceof ObjectValue ? this.missed.has(key) : this.made.get(owner)?.has(key),
      )
    );
  }
}

function overlap<Item>(left: ReadonlySet<Item>, right: ReadonlySet<Item>): boolean {
  if (left.size > right.size) return overlap(right, left);
  for (const item of left) if (right.has(item)) return true;
  return false;
}

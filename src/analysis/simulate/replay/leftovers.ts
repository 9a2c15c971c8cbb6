import type { Tracked } from "../values/tracking";

/** The parts of the recorded heap that do not hold for the edited program, and must not be used. */
export class Leftovers {
  readonly stale = new Set<Tracked>();
  /** Cells that other initializers have copied than the heap says, which matters if they change. */
  readonly staleCaptures = new Set<Tracked>();
  /** Where the edited program has a cell and the recorded heap has none. */
  readonly gaps: { owner: Tracked; field: string; key: unknown }[] = [];
}

/** What one replay has used of the recorded heap. */
export class Usage {
  readonly seen = new Set<Tracked>();
  /** The cells that it gave another value. */
  readonly replaced = new Set<Tracked>();
  /** Those that it looked up in vain, or made a cell for. */
  readonly keys = new Set<unknown>();

  meets({ stale, staleCaptures, gaps }: Leftovers): boolean {
    return (
      overlap(stale, this.seen) ||
      overlap(staleCaptures, this.replaced) ||
      gaps.some(({ key }) => this.keys.has(key))
    );
  }
}

function overlap<Item>(left: ReadonlySet<Item>, right: ReadonlySet<Item>): boolean {
  if (left.size > right.size) return overlap(right, left);
  for (const item of left) if (right.has(item)) return true;
  return false;
}

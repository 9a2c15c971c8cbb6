import type { Footprint, LinkTrace, StaticSymbol, TypeSymbol } from "../../model/program";
import type { Target, UseIndex } from "./use-index";

/** All that some work has learned from `References`, which tells whether an edit changes its result. */
export interface Basis {
  footprint: Footprint;
  /** Those whose uses it asked for. */
  targets: readonly Target[];
  symbols: readonly (StaticSymbol | TypeSymbol)[];
}

const NOTHING: readonly never[] = [];

/** Collects a basis while the work goes on. */
export class BasisLog {
  readonly targets: Target[] = [];
  readonly symbols: (StaticSymbol | TypeSymbol)[] = [];

  toBasis(footprint: Footprint): Basis {
    return { footprint, targets: compact(this.targets), symbols: compact(this.symbols) };
  }
}

/** For a basis from the program that this trace and index were made after. */
export function stillHolds(
  { footprint, targets, symbols }: Basis,
  trace: LinkTrace,
  index: UseIndex,
): boolean {
  if (!trace.stillHolds(footprint)) return false;
  for (const target of targets) if (!index.hasSameUsesAsEarlier(target)) return false;
  for (const symbol of symbols) if (!trace.isShared(symbol)) return false;
  return true;
}

/** Without repeats, and without the spare room of a list that has grown. */
function compact<Item>(items: readonly Item[]): readonly Item[] {
  if (items.length === 0) return NOTHING;
  return items.length === 1 ? items.slice() : Array.from(new Set(items));
}

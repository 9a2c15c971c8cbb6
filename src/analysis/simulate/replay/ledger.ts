import type { Routine } from "../../../model/code";
import type { StaticSymbol } from "../../../model/program";
import type { Observed } from "../../../model/simulation";
import { appendTo } from "../../collections";
import { findCycles } from "../../strongly-connected";
import type { Footprint } from "../observe/footprint";
import { demand, type Edit } from "./edit";

/** How the parts of the replayed runs differ from the recorded ones. */
export interface Turnover {
  left: readonly Footprint[];
  joined: readonly Footprint[];
}

interface Need {
  footprint: Footprint;
  needed: ReadonlySet<StaticSymbol>;
}

/** By the id of the static that was being made. */
type NeedsById = ReadonlyMap<string, readonly Need[]>;

/** Adds up the footprints of a recorded simulation, so that an edit pays only for those that it replaces. */
export class Ledger {
  /** In how many footprints each routine ran. */
  private readonly runCounts = new Map<Routine, number>();
  private readonly needs: NeedsById;
  /** For the id of each static, the footprints in whose needs it stands. */
  private readonly mentions = new Map<string, Footprint[]>();
  private knots: string | undefined = undefined;

  constructor(footprints: readonly Footprint[]) {
    countRuns(this.runCounts, footprints, 1);
    this.needs = needsById(footprints);
    for (const footprint of footprints)
      for (const { id } of staticsIn(footprint)) appendTo(this.mentions, id, footprint);
  }

  /** Throws `Diverged` if a routine that still counts as run is gone. */
  ranAfter({ left, joined }: Turnover, edit: Edit): Observed["ranDuringInit"] {
    const { runCounts } = this;
    const changes = new Map<Routine, number>();
    countRuns(changes, left, -1);
    countRuns(changes, joined, 1);
    const ran = (routine: Routine): boolean =>
      (runCounts.get(routine) ?? 0) + (changes.get(routine) ?? 0) > 0;
    const successors = new Set<Routine>();
    const follow = (routine: Routine): void => {
      if (edit.revisions.has(routine.file) && ran(routine)) successors.add(edit.routine(routine));
    };
    for (const { before } of edit.revisions.values()) before.file.routines.forEach(follow);
    for (const routine of changes.keys()) follow(routine);
    return { has: (routine) => successors.has(routine) || ran(routine) };
  }

  /** The same for a static that is still needed, or still needs another. */
  needsAfter(turnover: Turnover, edit: Edit): Observed["needs"] {
    const left = new Set(turnover.left);
    const isThere = (id: string): boolean => edit.findStatic(id) !== undefined;
    let holds = turnover.joined.flatMap(staticsIn).every(({ id }) => isThere(id));
    for (const [id, footprints] of this.mentions)
      holds &&= isThere(id) || footprints.every((each) => left.has(each));
    demand(holds, "a static that is gone");
    const needsOf = this.neededIds(turnover);
    return { get: ({ id }) => new Set(needsOf(id).flatMap((each) => edit.findStatic(each) ?? [])) };
  }

  /** Whether the groups of statics that need each other stay the same. */
  keepsKnots(turnover: Turnover): boolean {
    const makers = [...this.needs.keys(), ...needsById(turnover.joined).keys()];
    this.knots ??= knotsIn(this.needs.keys(), this.neededIds({ left: [], joined: [] }));
    return knotsIn(makers, this.neededIds(turnover)) === this.knots;
  }

  private neededIds(turnover: Turnover): (maker: string) => string[] {
    const left = new Set(turnover.left);
    const added = needsById(turnover.joined);
    return (maker) =>
      [...(this.needs.get(maker) ?? []), ...(added.get(maker) ?? [])]
        .flatMap(({ footprint, needed }) => (left.has(footprint) ? [] : [...needed]))
        .map(({ id }) => id)
        // A replay can meet one static under its old and its new symbol.
        .filter((id) => id !== maker);
  }
}

function countRuns(
  counts: Map<Routine, number>,
  footprints: readonly Footprint[],
  by: number,
): void {
  for (const { ranDuringInit } of footprints)
    for (const routine of ranDuringInit) counts.set(routine, (counts.get(routine) ?? 0) + by);
}

function needsById(footprints: readonly Footprint[]): NeedsById {
  const needs = new Map<string, Need[]>();
  for (const footprint of footprints)
    for (const [{ id }, needed] of footprint.needs) appendTo(needs, id, { footprint, needed });
  return needs;
}

function staticsIn({ needs }: Footprint): StaticSymbol[] {
  return [...needs].flatMap(([maker, all]) => [maker, ...all]);
}

function knotsIn(makers: Iterable<string>, needsOf: (maker: string) => string[]): string {
  return JSON.stringify(
    findCycles(makers, needsOf)
      .map((knot) => JSON.stringify(knot.sort()))
      .sort(),
  );
}

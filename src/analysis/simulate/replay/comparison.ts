/**
 * Compares what a stretch left behind with what its replay did. They may differ in whatever the rest
 * of the recorded run never looked at. Fields are read by reflection, so that a new one is compared
 * without further ado, and so that reading it is not reported to the watcher.
 */
import type { Routine, Span } from "../../../model/code";
import type { StaticSymbol } from "../../../model/program";
import { areEqual } from "../../collections";
import { Frame } from "../interpret/frame";
import { type Capture, isKept } from "../observe/captures";
import { Unready } from "../observe/unready";
import { Cell } from "../values/cell";
import { type Tracked, watched } from "../values/tracking";
import { ANY_MORE, INPUT, MadeNative, ObjectValue, SOME_OBJECT, UNKNOWN } from "../values/values";
import { demand, type Edit } from "./edit";
import { Leftovers } from "./leftovers";
import type { Recording, Stretch } from "./recording";

type Data = Record<string, unknown>;
export type Table = Map<unknown, Cell> | (Cell | undefined)[];

/** Bookkeeping, caches and what another field implies. */
const UNCOMPARED = new Set(
  "born madeIn seenIn calls fieldsClosure fill site owner storedCaptures".split(" "),
);
/** Once its routine has ended, the rest of a frame is never read again. */
const OF_FRAME = ["scope", "routine", "outer", "self", "callee", "typeArguments"];
const OF_CELL = ["stored", "storedVariable", "storedUnit", "storedMisses", "storedCaptures"];
/** A made built-in's purpose and captures stand for these. */
const NATIVE_CODE = new Set(["call", "construct"]);
const HOLDS_ROUTINE = new Set(["routine", "written", "fields"]);
const TABLES = new Set(["own", "entries", "cells"]);
const ONE_OF_A_KIND = new Set<unknown>([UNKNOWN, INPUT, SOME_OBJECT, ANY_MORE]);

/** A node as it is now, for comparing once its changes have been undone. */
export function copyOf(node: Tracked): Tracked {
  const copy = Object.assign(Object.create(Object.getPrototypeOf(node) as object) as Data, node);
  for (const [field, table] of Object.entries(node)) {
    if (!TABLES.has(field)) continue;
    if (table instanceof Map) copy[field] = new Map(table);
    else if (Array.isArray(table)) copy[field] = table.slice();
  }
  return copy;
}

export class Comparison {
  private readonly leftovers = new Leftovers();
  private readonly twins = new Map<object, object>();
  private readonly taken = new Set<object>();
  /** A queue and not recursion, since a linked list can be of any length. */
  private readonly waiting: [object, object][] = [];
  private readonly times: [number, number][] = [];

  constructor(
    private readonly recording: Recording,
    private readonly stretch: Stretch,
    private readonly replayEpoch: number,
    private readonly edit: Edit,
  ) {}

  /** `outcomes` has each older node that either side changed, with a copy as the replay left it. */
  run(outcomes: readonly [Tracked, Tracked][], outputs: readonly unknown[]): Leftovers {
    const recorded = this.stretch.footprint.outputs;
    const isNoRead = (output: unknown): boolean => !(output instanceof Unready);
    const isLive = (output: unknown): boolean => output instanceof Unready && this.matters(output);
    for (const outcome of outcomes) this.waiting.push(outcome);
    this.compareAll(recorded.filter(isNoRead), outputs.filter(isNoRead));
    this.compareAll(recorded.filter(isLive), outputs.filter(isLive));
    this.checkOrder();
    return this.leftovers;
  }

  private compareAll(before: readonly unknown[], after: readonly unknown[]): void {
    const { waiting } = this;
    this.pair(before, after);
    for (let next = waiting.pop(); next; next = waiting.pop()) this.compare(...next);
  }

  /** A harmless early read can become a fault only if later code gets hold of it. */
  private matters(read: Unready): boolean {
    const isOwn = read.madeIn === this.stretch.epoch || read.madeIn === this.replayEpoch;
    return !isOwn || read.isFault || this.twins.has(read) || this.taken.has(read);
  }

  private pair(before: unknown, after: unknown): void {
    if (Object.is(before, after)) return;
    demand(isObject(before) && isObject(after), "another value");
    if (this.twins.get(before) === after) return;
    demand(!this.twins.has(before) && !this.taken.has(after), "other sharing of objects");
    demand(Object.getPrototypeOf(before) === Object.getPrototypeOf(after), "another kind of value");
    demand(!ONE_OF_A_KIND.has(before) && !ONE_OF_A_KIND.has(after), "another unknown");
    demand(!isTracked(before) || this.areNew(before, after as Tracked), "another object");
    this.twins.set(before, after);
    this.taken.add(after);
    this.waiting.push([before, after]);
  }

  private areNew(before: Tracked, after: Tracked): boolean {
    return before.madeIn === this.stretch.epoch && after.madeIn === this.replayEpoch;
  }

  private compare(before: object, after: object): void {
    if (before instanceof Cell) return this.compareCells(before, after as Cell);
    if (Array.isArray(before)) {
      demand(before.length === (after as unknown[]).length, "a list of another length");
      return before.forEach((item, index) => this.pair(item, (after as unknown[])[index]));
    }
    demand(!(before instanceof Map || before instanceof Set), "a collection that is no table");
    if (before instanceof ObjectValue) this.fillAlike(before, after as ObjectValue);
    const fields =
      before instanceof Frame
        ? [...OF_FRAME, "cells"]
        : new Set([...Object.keys(before), ...Object.keys(after)]);
    for (const field of fields) this.compareField(before as Data, after as Data, field);
  }

  private compareField(before: Data, after: Data, field: string): void {
    const [old, edited] = [before[field], after[field]];
    const { edit } = this;
    if (UNCOMPARED.has(field) || (before instanceof MadeNative && NATIVE_CODE.has(field))) return;
    if (field === "time") {
      this.times.push([old as number, edited as number]);
    } else if (field === "at" || field === "end") {
      this.compareSpans(before.file as string, before, after);
    } else if (old === edited) {
      return;
    } else if (field === "span") {
      this.compareSpans(before.file as string, old, edited);
    } else if (field === "static") {
      const isSame = edit.isSameStatic(old as StaticSymbol, edited as StaticSymbol);
      demand(isSame, "another static");
    } else if (HOLDS_ROUTINE.has(field) && isObject(old)) {
      demand(edit.routine(old as Routine) === edited, "another routine");
    } else if (TABLES.has(field) && isTracked(before)) {
      this.compareTables(before, field, edited as Table | undefined);
    } else {
      this.pair(old, edited);
    }
  }

  private compareSpans(file: string, before: unknown, after: unknown): void {
    demand(this.edit.isMovedTo(file, before as Span, after as Span), "another place");
  }

  /** Methods that nothing has asked for on either side are left unmade. */
  private fillAlike(before: ObjectValue, after: ObjectValue): void {
    if (before.fill && after.fill) {
      if (before.fill === after.fill) return;
      this.leftovers.stale.add(before);
      this.leftovers.unfilled.push(before);
      return;
    }
    watched(undefined, () => {
      before.complete();
      after.complete();
    });
  }

  private compareCells(before: Cell, after: Cell): void {
    const [old, edited] = [fieldsOf(before), fieldsOf(after)];
    if (!this.isSeenLater(before)) {
      if (OF_CELL.some((field) => !Object.is(old[field], edited[field])))
        this.leftovers.stale.add(before);
      return;
    }
    for (const field in old) this.compareField(old, edited, field);
    if (old.storedCaptures === edited.storedCaptures) return;
    if (!this.recording.history.changesAfter(this.stretch.to, before, "stored")) {
      this.leftovers.staleCaptures.add(before);
      return;
    }
    this.pair(old.storedCaptures, edited.storedCaptures);
    const areAlike = (capture: Capture, index: number): boolean => {
      const twin = (edited.storedCaptures as Capture[])[index];
      return capture === twin || (twin !== undefined && isKept(capture) === isKept(twin));
    };
    demand((old.storedCaptures as Capture[]).every(areAlike), "another use of a copy");
  }

  private compareTables(owner: Tracked & Data, field: string, edited: Table | undefined): void {
    const before = asMap(owner[field] as Table | undefined);
    const after = asMap(edited);
    const [oldKeys, newKeys] = [[...before.keys()], [...after.keys()]];
    const hasNewKey = newKeys.some((key) => isTracked(key) && key.madeIn === this.replayEpoch);
    if (hasNewKey || this.isSeenLater(owner)) {
      this.pair(oldKeys, newKeys);
      return this.pair([...before.values()], [...after.values()]);
    }
    if (!areEqual(oldKeys, newKeys, (old, key) => old === key)) this.leftovers.stale.add(owner);
    for (const [key, cell] of before) {
      if (after.has(key)) this.pair(cell, after.get(key));
      else this.dropCell(cell);
    }
    for (const key of newKeys) if (!before.has(key)) this.addCell(owner, field, key);
  }

  private dropCell(cell: Cell): void {
    demand(!this.isSeenLater(cell), "the loss of something that later code uses");
    this.leftovers.stale.add(cell);
  }

  private addCell(owner: Tracked, field: string, key: unknown): void {
    const { history, lastMissed } = this.recording;
    // Where a variable is missing it is made, which the history shows.
    const isAskedFor =
      owner instanceof ObjectValue
        ? (lastMissed.get(key) ?? 0) > this.stretch.epoch
        : history.changesAfter(this.stretch.to, owner, key);
    demand(!isAskedFor, "something new that later code looks for");
    this.leftovers.gaps.push({ owner, field, key });
  }

  /** Findings are sorted by time, so those of the stretch must keep their order and their ties. */
  private checkOrder(): void {
    const times = this.times.sort(([left], [right]) => left - right);
    const isInOrder = ([before, after]: [number, number], index: number): boolean => {
      const [earlier, earlierAfter] = times[index - 1] ?? [-1, -1];
      return Math.sign(before - earlier) === Math.sign(after - earlierAfter);
    };
    demand(times.every(isInOrder), "another order of events");
  }

  private isSeenLater({ seenIn }: Tracked): boolean {
    return seenIn > this.stretch.epoch;
  }
}

function fieldsOf(object: object): Data {
  return object as Data;
}

function asMap(table: Table | undefined): ReadonlyMap<unknown, Cell> {
  if (table instanceof Map) return table;
  const map = new Map<number, Cell>();
  table?.forEach((cell, slot) => cell && map.set(slot, cell));
  return map;
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

function isTracked(value: unknown): value is Tracked & Data {
  return isObject(value) && "madeIn" in value;
}

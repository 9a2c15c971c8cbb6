/**
 * A stretch that runs again makes all its things anew, and every later user of them would have to
 * run again too. So the recorded things stay in the heap, and are given the contents of their new
 * twins. Only the stretches that read a difference then notice the edit.
 */
import { appendTo, areEqual, innerMap } from "../../collections";
import type { Cell } from "../values/cell";
import type { Tracked } from "../values/tracking";
import { ObjectValue } from "../values/values";
import { demand, type Edit } from "./edit";
import { type Data, isTracked, layoutOf } from "./fields";
import { Matcher } from "./matcher";
import type { Recording, Stretch } from "./recording";
import { entriesOf, ENTRY, FIELD, Slots, type TableOwner } from "./slots";
import type { Execution } from "./stretch-watcher";
import { Trace } from "./trace";
import { Translation } from "./translation";

/** How far ahead the twin of an item is looked for, where an edit may have removed some. */
const LOOK_AHEAD = 32;

export class Graft {
  private readonly matcher: Matcher;
  private readonly recorded: Trace;
  /** A cell that another stretch was the first to need in the recording. */
  private adopted: Cell | undefined = undefined;
  private nodesCompared = 0;
  private readonly differences = new Slots(FIELD);

  /** `stretch` is the recorded one of the same key, if there is one. */
  constructor(
    private readonly recording: Recording,
    stretch: Stretch | undefined,
    private readonly replay: Execution,
    edit: Edit,
  ) {
    this.recorded = stretch?.trace ?? new Trace();
    this.matcher = new Matcher(
      edit,
      (before, after) =>
        after.madeIn === replay.epoch &&
        (before.madeIn === stretch?.epoch || before === this.adopted),
    );
  }

  /** Rewrites the replay's trace. Any choice of twins is right; a poor one only costs more replays. */
  run(): void {
    // Names are the surest guide to twins, and the order of a list is the least sure.
    this.pairEntries();
    this.pairFields();
    this.pairEmissions();
    this.pairAdditions();
    demand(this.matcher.keepsOrderOfEvents(), "another order of events");
    this.rewrite();
  }

  private pairEntries(): void {
    const recorded = valuesOf(this.recorded.entriesWritten);
    const withNewKeys: [object, unknown, unknown][] = [];
    this.replay.trace.entriesWritten.forEach((owner, key, cell) => {
      if (this.isNew(key)) return void withNewKeys.push([owner, key, cell]);
      this.adopted = this.recording.cellAddedTo(owner, key);
      this.matcher.match(this.adopted ?? recorded.get(owner)?.get(key), cell);
      this.adopted = undefined;
    });
    this.compareNodes();
    for (const [owner, key, cell] of withNewKeys) {
      const entries = recorded.get(owner);
      if (entries) this.matcher.match(entries.get(this.twinOfKey(key, entries.keys())), cell);
    }
  }

  private pairFields(): void {
    const recorded = valuesOf(this.recorded.fieldsWritten);
    this.replay.trace.fieldsWritten.forEach((target, field, value) =>
      this.matcher.match(recorded.get(target)?.get(field), value),
    );
    this.compareNodes();
  }

  private pairEmissions(): void {
    const recorded = byEffect(this.recorded);
    for (const [effect, values] of byEffect(this.replay.trace))
      this.pairInOrder(recorded.get(effect) ?? [], values);
  }

  private pairAdditions(): void {
    for (const { node, field, items } of this.replay.trace.additions) {
      if (items.length === 0) continue;
      const before = this.recorded.additions.find(
        (old) => old.node === node && old.field === field,
      );
      this.pairInOrder(before?.items ?? [], items);
    }
    this.compareNodes();
  }

  private pairInOrder(before: readonly unknown[], after: readonly unknown[]): void {
    let next = 0;
    for (const item of after) {
      const candidates = before.slice(next, next + LOOK_AHEAD);
      next += candidates.findIndex((old) => this.matcher.match(old, item)) + 1;
    }
    this.compareNodes();
  }

  /** Goes through what can change in the twins found so far, which finds more of them. */
  private compareNodes(): void {
    const { nodes } = this.matcher;
    for (let pair; (pair = nodes[this.nodesCompared]); this.nodesCompared++) {
      const [before, after] = pair as [Tracked & Data, Tracked & Data];
      if (before instanceof ObjectValue) before.complete();
      if (after instanceof ObjectValue) after.complete();
      for (const field of layoutOf(before).changing) {
        if (!this.matcher.match(before[field], after[field]))
          this.differences.add(before, field, after[field]);
      }
      if (!this.matchTables(before as TableOwner, after as TableOwner))
        this.differences.add(before, "table", after.table);
    }
  }

  private matchTables(before: TableOwner, after: TableOwner): boolean {
    if (!before.table && !after.table) return true;
    const old = entriesOf(before);
    const paired = entriesOf(after).map(([key, cell], position): [unknown, boolean] => {
      const oldKey = this.isNew(key) ? this.twinOfKey(key, [old[position]?.[0]]) : key;
      return [oldKey, this.matcher.match(ENTRY.get(before, oldKey), cell)];
    });
    return areEqual(old, paired, ([key], [oldKey, isMatch]) => isMatch && key === oldKey);
  }

  private twinOfKey(key: unknown, candidates: Iterable<unknown>): unknown {
    const known = this.matcher.twins.get(key as object);
    if (known) return known;
    for (const candidate of candidates) if (this.matcher.match(candidate, key)) return candidate;
    return key;
  }

  private isNew(value: unknown): boolean {
    return isTracked(value) && value.madeIn === this.replay.epoch;
  }

  private rewrite(): void {
    const { trace, epoch } = this.replay;
    const translation = new Translation(this.matcher.twins, epoch);
    const [fields, entries] = [new Slots(FIELD), new Slots(ENTRY)];
    trace.fieldsWritten.forEach((target, field, value) =>
      fields.add(target, field, translation.of(value)),
    );
    this.differences.forEach((target, field, value) =>
      fields.add(
        target,
        field,
        field === "table" ? translation.table(value as TableOwner["table"]) : translation.of(value),
      ),
    );
    trace.entriesWritten.forEach((owner, key, cell) =>
      entries.add(owner, translation.of(key), translation.of(cell)),
    );
    trace.fieldsWritten = fields;
    trace.entriesWritten = entries;
    for (const addition of trace.additions)
      addition.items = addition.items.map((item) => translation.of(item));
    for (const emission of trace.emissions) emission.value = translation.of(emission.value);
    translation.finish();
  }
}

function byEffect({ emissions }: Trace): Map<unknown, unknown[]> {
  const values = new Map<unknown, unknown[]>();
  for (const { effect, value } of emissions) appendTo(values, effect, value);
  return values;
}

function valuesOf(slots: Slots): Map<object, Map<unknown, unknown>> {
  const values = new Map<object, Map<unknown, unknown>>();
  slots.forEach((target, key, value) => innerMap(values, target).set(key, value));
  return values;
}

import { areEqual } from "../../collections";
import type { Cell } from "../values/cell";
import type { Tracked } from "../values/tracking";
import { ObjectValue } from "../values/values";
import { type Data, fieldsOf, isObject, isTracked, layoutOf, LEADS_OUTSIDE } from "./fields";
import type { Table, TableOwner } from "./slots";

/** Makes what a replay has made refer to the recorded twins in place of its own things. */
export class Translation {
  private readonly done: Map<object, object>;
  /** A queue and not recursion, since a linked list can be of any length. */
  private readonly waiting: (Tracked & Data)[] = [];

  constructor(
    twins: ReadonlyMap<object, object>,
    private readonly replayEpoch: number,
  ) {
    this.done = new Map(twins);
  }

  of(value: unknown): unknown {
    if (!isObject(value)) return value;
    const known = this.done.get(value);
    if (known) return known;
    if (isTracked(value)) {
      if (value.madeIn !== this.replayEpoch) return value;
      this.waiting.push(value);
    }
    const translated = isTracked(value) ? value : this.copyIfChanged(value);
    this.done.set(value, translated);
    return translated;
  }

  table(table: Table | undefined): Table | undefined {
    if (!(table instanceof Map)) return table?.map((cell) => this.of(cell) as Cell | undefined);
    return new Map(Array.from(table, ([key, cell]) => [this.of(key), this.of(cell) as Cell]));
  }

  /** Translates the insides of the new things that have been met. */
  finish(): void {
    for (let node = this.waiting.pop(); node; node = this.waiting.pop()) {
      if (node instanceof ObjectValue) node.complete();
      const { fixed, changing } = layoutOf(node);
      for (const field of [...fixed, ...changing])
        if (!LEADS_OUTSIDE.has(field)) node[field] = this.of(node[field]);
      if ("table" in node) node.table = this.table((node as TableOwner).table);
    }
  }

  /** Such data may be older than the replay, and so is never changed in place. */
  private copyIfChanged(data: object): object {
    if (Array.isArray(data)) {
      const list: readonly unknown[] = data;
      const items = list.map((item) => this.of(item));
      return areEqual(list, items) ? list : items;
    }
    let copy: Data | undefined;
    for (const field of fieldsOf(data)) {
      const value = (data as Data)[field];
      const translated = LEADS_OUTSIDE.has(field) ? value : this.of(value);
      if (Object.is(translated, value)) continue;
      copy ??= Object.assign(Object.create(Object.getPrototypeOf(data) as object) as Data, data);
      copy[field] = translated;
    }
    return copy ?? data;
  }
}

import { addTo } from "../../collections";
import { entriesOf, ENTRY, FIELD, type Slots } from "./slots";
import { type Addition, listIn, Trace } from "./trace";

type Keys = Map<object, Set<unknown>>;

/** Writes the trace of a stretch while it runs. What it reads of its own writes is no part of that. */
export class Journal {
  readonly trace = new Trace();
  private readonly fieldsRead: Keys = new Map();
  private readonly fieldsWritten: Keys = new Map();
  private readonly entriesUsed: Keys = new Map();
  private readonly entriesWritten: Keys = new Map();
  /** The lists that have only been measured and added to so far, with what they held at first. */
  private readonly additions = new Map<object, { addition: Addition; first: unknown }[]>();

  read(target: object, field: PropertyKey): void {
    if (this.endAddition(target, field) || this.fieldsWritten.get(target)?.has(field)) return;
    this.trace.fieldsRead.add(target, field, FIELD.get(target, field));
  }

  readOnce(target: object, field: PropertyKey): void {
    if (isNewIn(this.fieldsRead, target, field)) this.read(target, field);
  }

  write(target: object, field: PropertyKey): void {
    this.endAddition(target, field);
    addTo(this.fieldsWritten, target, field);
  }

  lookUp(owner: object, key: unknown): void {
    if (isNewIn(this.entriesUsed, owner, key))
      this.trace.entriesRead.add(owner, key, ENTRY.get(owner, key));
  }

  list(owner: object): void {
    if (!isNewIn(this.fieldsRead, owner, "table")) return;
    const added = this.entriesWritten.get(owner);
    const entries = entriesOf(owner).filter(([key]) => !added?.has(key));
    this.trace.tablesListed.push({ owner, entries });
  }

  insert(owner: object, key: unknown): void {
    addTo(this.entriesUsed, owner, key);
    addTo(this.entriesWritten, owner, key);
  }

  measure(node: object, field: string, limit: number): void {
    const addition = this.additionTo(node, field);
    if (!addition) return;
    const bound = limit - addition.items.length;
    if (listIn(FIELD.get(node, field)).length < limit)
      addition.longest = Math.min(addition.longest, bound - 1);
    else addition.shortest = Math.max(addition.shortest, bound);
  }

  append(node: object, field: string, items: readonly unknown[]): void {
    this.additionTo(node, field)?.items.push(...items);
  }

  close(): Trace {
    const { trace } = this;
    takeValues(this.fieldsWritten, trace.fieldsWritten);
    takeValues(this.entriesWritten, trace.entriesWritten);
    trace.additions = [...this.additions.values()].flat().map(({ addition }) => addition);
    trace.fieldsRead.trim();
    trace.entriesRead.trim();
    return trace;
  }

  /** Undefined for a list that the stretch has replaced. */
  private additionTo(node: object, field: string): Addition | undefined {
    if (this.fieldsWritten.get(node)?.has(field)) return undefined;
    const known = this.additions.get(node) ?? [];
    const found = known.find(({ addition }) => addition.field === field);
    if (found) return found.addition;
    const addition = { node, field, shortest: 0, longest: Infinity, items: [] };
    this.additions.set(node, [...known, { addition, first: FIELD.get(node, field) }]);
    return addition;
  }

  /** Once more than its length matters, a list counts as read and written like any other value. */
  private endAddition(node: object, field: PropertyKey): boolean {
    const known = this.additions.get(node);
    const position = known?.findIndex(({ addition }) => addition.field === field) ?? -1;
    const [ended] = position < 0 ? [] : (known?.splice(position, 1) ?? []);
    if (!ended) return false;
    this.trace.fieldsRead.add(node, field, ended.first);
    if (ended.addition.items.length > 0) addTo(this.fieldsWritten, node, field);
    return true;
  }
}

function isNewIn(known: Keys, target: object, key: unknown): boolean {
  if (known.get(target)?.has(key)) return false;
  addTo(known, target, key);
  return true;
}

function takeValues(written: Keys, into: Slots): void {
  for (const [target, keys] of written)
    for (const key of keys) into.add(target, key, into.kind.get(target, key));
  into.trim();
}

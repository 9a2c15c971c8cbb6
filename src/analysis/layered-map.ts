/** Past this share of changed keys, a copy is made that later maps can share. */
const MOST_CHANGES = 1 / 8;

/** A map that starts as a copy of another, at a cost that goes by the changes and not by its size. */
export class LayeredMap<Key, Value> {
  /** Shared with other maps, so it never changes. */
  private readonly base: ReadonlyMap<Key, Value | undefined>;
  private readonly changes: Map<Key, Value | undefined>;

  /** `earlier` must not change from now on. */
  constructor(earlier?: LayeredMap<Key, Value>) {
    const base = earlier?.base ?? new Map<Key, Value>();
    const changes = earlier?.changes ?? new Map<Key, Value>();
    const hasFewChanges = changes.size <= base.size * MOST_CHANGES;
    this.base = hasFewChanges ? base : merge(base, changes);
    this.changes = new Map(hasFewChanges ? changes : []);
  }

  get(key: Key): Value | undefined {
    return this.changes.get(key) ?? (this.changes.has(key) ? undefined : this.base.get(key));
  }

  set(key: Key, value: Value): void {
    this.changes.set(key, value);
  }

  delete(key: Key): void {
    if (this.base.has(key)) this.changes.set(key, undefined);
    else this.changes.delete(key);
  }
}

function merge<Key, Value>(
  base: ReadonlyMap<Key, Value | undefined>,
  changes: ReadonlyMap<Key, Value | undefined>,
): ReadonlyMap<Key, Value | undefined> {
  if (base.size === 0) return changes;
  const merged = new Map(base);
  for (const [key, value] of changes) {
    if (value === undefined) merged.delete(key);
    else merged.set(key, value);
  }
  return merged;
}

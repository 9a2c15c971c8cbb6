/** Past this share of changed keys a new base is made, which also lets go of the replaced values. */
const MOST_CHANGES = 1 / 32;

const DELETED = Symbol("deleted");

type Layer<Key, Value> = ReadonlyMap<Key, Value | typeof DELETED>;

/** A map that starts as a copy of another, at a cost that goes by the changes and not by its size. */
export class LayeredMap<Key, Value extends object> {
  /** Shared with other maps, so it never changes. */
  private readonly base: Layer<Key, Value>;
  private readonly changes: Map<Key, Value | typeof DELETED>;

  /** `earlier` must not change from now on. */
  constructor(earlier?: LayeredMap<Key, Value>) {
    const base = earlier?.base ?? new Map<Key, Value>();
    const changes = earlier?.changes ?? new Map<Key, Value>();
    const hasFewChanges = changes.size <= base.size * MOST_CHANGES;
    this.base = hasFewChanges ? base : merge(base, changes);
    this.changes = new Map(hasFewChanges ? changes : []);
  }

  get(key: Key): Value | undefined {
    const value = this.changes.get(key) ?? this.base.get(key);
    return value === DELETED ? undefined : value;
  }

  set(key: Key, value: Value): void {
    this.changes.set(key, value);
  }

  delete(key: Key): void {
    if (this.base.has(key)) this.changes.set(key, DELETED);
    else this.changes.delete(key);
  }
}

function merge<Key, Value>(base: Layer<Key, Value>, changes: Layer<Key, Value>): Layer<Key, Value> {
  if (base.size === 0) return changes;
  const merged = new Map(base);
  for (const [key, value] of changes) {
    if (value === DELETED) merged.delete(key);
    else merged.set(key, value);
  }
  return merged;
}

/**
 * Lets a watcher see how one stretch of a run uses what earlier stretches made. Whatever can change
 * after its own stretch must report every read and write here, or a replay would miss a dependency.
 */
import type { Routine, Span } from "../../../model/code";
import type { Machine } from "../machine";

/** Whatever is told from its like by identity, or says where in the text something happened. */
export interface Dated {
  /** The epoch in which it was made. */
  readonly madeIn: number;
}

export interface Tracked extends Dated {
  /** Which fields have been reported as read, and in which epoch. */
  seen: number;
}

/** What a stretch does outside the heap. It may use nothing of the heap but `value`. */
export type Effect<Value> = (machine: Machine, value: Value) => void;

/** Hears of a use just before it is made: of the loader's state, or of a thing from an earlier epoch. */
export interface Watcher {
  read(target: object, field: PropertyKey): void;
  /** The same, for a caller that does not know whether it has said so before. */
  readOnce(target: object, field: PropertyKey): void;
  write(target: object, field: PropertyKey): void;
  /** These three are about the node's `table`. */
  lookUp(node: Tracked, key: unknown): void;
  list(node: Tracked): void;
  insert(node: Tracked, key: unknown): void;
  /** Of a field that holds a list, only whether it is shorter than `limit` matters. */
  measure(node: Tracked, field: string, limit: number): void;
  append(node: Tracked, field: string, items: readonly unknown[]): void;
  /** False where the effect is to be applied at once. */
  holdBack<Value>(effect: Effect<Value>, value: Value): boolean;
  /** The running stretch does something that only running it again can repeat. */
  forbidReuse(): void;
  /** The version of a routine that is to run. */
  current(routine: Routine): Routine;
  /** Whether an edit has made `after` of a place in a recorded routine. */
  isMovedTo(routine: Routine, before: Span, after: Span): boolean;
}

// Only the order of births and of epochs matters, so one clock of each kind can serve every run.
export let time = 1;
export let epoch = 1;
export let watcher: Watcher | undefined = undefined;

/** `Tracked.seen` has a bit for each of a node's fields below this. */
const FIELD_BITS = 32;

export function advanceTime(): number {
  return ++time;
}

export function advanceEpoch(): number {
  return ++epoch;
}

export function watched<Result>(by: Watcher | undefined, run: () => Result): Result {
  const outer = watcher;
  watcher = by;
  try {
    return run();
  } finally {
    watcher = outer;
  }
}

/** Makes things that are only put off to save work, as if they had been made along with `origin`. */
export function backdated<Made>(origin: Tracked & { born: number }, make: () => Made): Made {
  const now = { time, epoch, watcher };
  time = origin.born;
  epoch = origin.madeIn;
  watcher = undefined;
  try {
    return make();
  } finally {
    ({ time, epoch, watcher } = now);
  }
}

/** For a node that is older than the present epoch. `bit` is the field's own within its class. */
export function reportRead(node: Tracked, field: string, bit: number): void {
  if (!watcher) return;
  const start = epoch * FIELD_BITS;
  const bits = Math.max(0, node.seen - start);
  if (bits & bit) return;
  node.seen = start + bits + bit;
  watcher.read(node, field);
}

export function willChange(node: Tracked, field: string): void {
  if (node.madeIn !== epoch) watcher?.write(node, field);
}

/** For state outside the heap, which is always older than the stretch that changes it. */
export function write<Target extends object, Key extends keyof Target>(
  target: Target,
  key: Key,
  value: Target[Key],
): void {
  watcher?.write(target, key);
  target[key] = value;
}

/** For a small class with many fields that change, which only a watched run should pay for. */
export function reportingUses<Node extends Tracked>(node: Node): Node {
  if (!watcher) return node;
  return new Proxy(node, {
    get(target, field, proxy) {
      if (target.madeIn !== epoch && Object.hasOwn(target, field)) watcher?.readOnce(target, field);
      return Reflect.get(target, field, proxy);
    },
    set(target, field, value) {
      if (target.madeIn !== epoch) watcher?.write(target, field);
      return Reflect.set(target, field, value);
    },
  });
}

/**
 * Lets a watcher see how one stretch of a run uses what earlier stretches made. Whatever can change
 * after its own stretch must report here, or a replay would start from the wrong state.
 */
import type { Routine } from "../../../model/code";

export interface Tracked {
  /** The epoch in which it was made. */
  readonly madeIn: number;
  /** The last epoch after that one which used a cell, or listed the keys of an object. */
  seenIn: number;
}

/** Hears only of things that are older than the present epoch. */
export interface Watcher {
  see(node: Tracked): void;
  /** A look-up found nothing under this key. */
  miss(key: unknown): void;
  /** `target` is the node itself, or a table of its own. */
  willChange(node: Tracked, target: object, key: unknown): void;
  /** An object is about to define its first properties. */
  willFill(node: Tracked): void;
  /** The version of a routine that is to run. */
  current(routine: Routine): Routine;
  /** The running stretch changes the order of start-up, which a replay cannot do. */
  willSteer(): void;
}

// Only the order of births and of epochs matters, so one clock of each kind can serve every run.
export let time = 1;
export let epoch = 1;
export let watcher: Watcher | undefined = undefined;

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
  const now = { time, epoch };
  time = origin.born;
  epoch = origin.madeIn;
  try {
    return make();
  } finally {
    ({ time, epoch } = now);
  }
}

export function willChange(node: Tracked, key: unknown, target: object = node): void {
  if (node.madeIn !== epoch) watcher?.willChange(node, target, key);
}

/** For a small class with many fields that change, which only a watched run should pay for. */
export function reportingChanges<Node extends Tracked>(node: Node): Node {
  if (!watcher) return node;
  const proxy: Node = new Proxy(node, {
    set(target, key, value) {
      if (Reflect.get(target, key) !== value) willChange(proxy, key, target);
      return Reflect.set(target, key, value);
    },
  });
  return proxy;
}

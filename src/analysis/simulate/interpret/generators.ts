import type { Span } from "../../../model/code";
import type { Machine } from "../machine";
import { use } from "../observe/uses";
import { Items } from "../values/cell";
import { itemsOf } from "../values/lists";
import { epoch, watcher, willChange } from "../values/tracking";
import { type Closure, ObjectValue, UNKNOWN, type Value } from "../values/values";
import { type CallOptions, invoke } from "./calls";
import { Satisfied } from "./interruptions";

/** The result of a generator function, whose body runs only when it is enumerated. */
export class Generator extends ObjectValue {
  private isStarted = false;

  constructor(
    readonly call: { closure: Closure; self: Value; args: Value[]; options: CallOptions },
  ) {
    super(undefined);
    this.rest = UNKNOWN;
  }

  get hasStarted(): boolean {
    if (this.madeIn !== epoch) watcher?.readOnce(this, "isStarted");
    return this.isStarted;
  }

  start(): void {
    willChange(this, "isStarted");
    this.isStarted = true;
  }
}

/** What the generator that is being enumerated has given so far. */
export interface Harvest {
  values: Value[];
  wanted: number;
  isExact: boolean;
  /** The depth of undecided conditions when it began. */
  doubt: number;
}

/** Runs a generator until it has given as many items as are wanted. */
export function drain(machine: Machine, generator: Generator, site: Span, wanted: number): Items {
  const outer = machine.harvest;
  const harvest: Harvest = { values: [], wanted, isExact: true, doubt: machine.branches.depth };
  let hasMore = false;
  machine.harvest = harvest;
  const { closure, self, args, options } = generator.call;
  generator.start();
  try {
    if (wanted > 0) invoke(machine, closure, self, args, site, options);
  } catch (error) {
    if (!(error instanceof Satisfied)) throw error;
    hasMore = true;
  } finally {
    machine.harvest = outer;
  }
  // No items may also mean that the body was not worth running.
  const isExact = harvest.isExact && harvest.values.length > 0;
  const { values, doubt } = itemsOf(harvest.values, isExact ? undefined : UNKNOWN);
  return new Items(values, doubt, hasMore);
}

export function yieldItems(machine: Machine, { values, doubt, hasMore }: Items): void {
  const { harvest } = machine;
  if (!harvest) return;
  harvest.values.push(...values.map((value) => use(machine, value)));
  harvest.isExact &&= !doubt && machine.branches.depth === harvest.doubt;
  const mayBeEnough = doubt !== undefined && harvest.wanted < Infinity;
  if (hasMore || mayBeEnough || harvest.values.length >= harvest.wanted) throw new Satisfied();
}

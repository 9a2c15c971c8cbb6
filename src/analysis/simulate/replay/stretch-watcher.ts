import type { Routine, Span } from "../../../model/code";
import type { Machine } from "../machine";
import { Footprint } from "../observe/footprint";
import { advanceEpoch, type Effect, type Watcher } from "../values/tracking";
import type { History } from "./history";
import { Journal } from "./journal";
import { ENTRY, FIELD } from "./slots";
import type { Trace } from "./trace";

/** One time that a stretch has run. */
export interface Execution {
  epoch: number;
  /** From `contextOf`. */
  context: string;
  steps: number;
  footprint: Footprint;
  trace: Trace;
}

/** All that a stretch takes from the machine, apart from the path, which only findings show. */
export function contextOf({ unit, startUnit }: Machine): string {
  const role = unit === startUnit ? "start" : "other";
  return unit?.doubtOnEntry ? `${role} ${unit.doubtOnEntry} ${unit.blindOnEntry}` : role;
}

/** Watches one run: traces each stretch that runs, and can undo all that the run has changed. */
export abstract class StretchWatcher implements Watcher {
  /** Of all that happens outside the stretches. */
  readonly between = new Footprint();
  /** Of all parts of the run. */
  readonly footprints = [this.between];
  private journal: Journal | undefined = undefined;

  /** A recording's replays use its history again, which spares each edit a large array. */
  constructor(readonly history: History) {}

  abstract runStretch(machine: Machine, key: unknown, run: () => void): void;

  abstract current(routine: Routine): Routine;

  abstract isMovedTo(routine: Routine, before: Span, after: Span): boolean;

  attach(machine: Machine): void {
    machine.stretches = this;
    machine.recorder.footprint = this.between;
    advanceEpoch();
  }

  /** Leaves each thing as the stretch that made it left it. Call it while nothing watches. */
  undoAll(): void {
    this.history.undoTo(0);
  }

  read(target: object, field: PropertyKey): void {
    this.journal?.read(target, field);
  }

  readOnce(target: object, field: PropertyKey): void {
    this.journal?.readOnce(target, field);
  }

  write(target: object, field: PropertyKey): void {
    this.history.add(FIELD, target, field);
    this.journal?.write(target, field);
  }

  lookUp(node: object, key: unknown): void {
    this.journal?.lookUp(node, key);
  }

  list(node: object): void {
    this.journal?.list(node);
  }

  insert(node: object, key: unknown): void {
    this.history.add(ENTRY, node, key);
    this.journal?.insert(node, key);
  }

  measure(node: object, field: string, limit: number): void {
    this.journal?.measure(node, field, limit);
  }

  append(node: object, field: string, items: readonly unknown[]): void {
    this.history.add(FIELD, node, field);
    this.journal?.append(node, field, items);
  }

  holdBack<Value>(effect: Effect<Value>, value: Value): boolean {
    this.journal?.trace.emissions.push({ effect, value });
    return this.journal !== undefined;
  }

  forbidReuse(): void {
    if (this.journal) this.journal.trace.isReusable = false;
  }

  /** Its effects are left in the trace. */
  protected execute(machine: Machine, run: () => void): Execution {
    const { recorder, steps } = machine;
    const context = contextOf(machine);
    const footprint = (recorder.footprint = new Footprint());
    const journal = (this.journal = new Journal());
    const epoch = advanceEpoch();
    run();
    this.journal = footprint.reliances = undefined;
    recorder.footprint = this.between;
    advanceEpoch();
    return { epoch, context, footprint, steps: machine.steps - steps, trace: journal.close() };
  }
}

import type { Routine, Span } from "../../model/code";
import type { Place } from "../../model/program";
import { Branches } from "./interpret/branches";
import type { Deferred } from "./interpret/deferred";
import { Frame } from "./interpret/frame";
import type { Harvest } from "./interpret/generators";
import { Exhausted, Suspended, Thrown } from "./interpret/interruptions";
import { LIMITS } from "./limits";
import type { Making, Path } from "./observe/path";
import { Recorder } from "./observe/recorder";
import type { Unit } from "./observe/units";
import type { StretchWatcher } from "./replay/stretch-watcher";
import type { Runtime } from "./runtime";
import { Memory } from "./values/memory";
import { advanceTime, type Effect, watcher } from "./values/tracking";
import { type Closure, UNKNOWN } from "./values/values";

const NO_FILE = { path: "", lineStarts: [0], routines: [], ignores: [] };

/** The state of one simulated run of a program. The functions in interpret/ drive it. */
export class Machine {
  readonly memory = new Memory();
  readonly branches = new Branches(this);
  readonly recorder: Recorder = new Recorder(this);
  /** Lazy accessors, each with the function made from it once that exists. */
  readonly accessors: Map<Routine, Closure | undefined>;
  /** Callbacks and async functions that the start's own code left to run after start-up. */
  readonly deferred: Deferred[] = [];

  /** The module or type that is initializing; none in `Main` and after start-up. */
  unit: Unit | undefined = undefined;
  /** The unit whose deferred work is worth running: the entry point itself. */
  startUnit: Unit | undefined = undefined;
  frame = new Frame({ file: NO_FILE }, undefined, undefined);
  path: Path | undefined = undefined;
  making: Making | undefined = undefined;
  harvest: Harvest | undefined = undefined;
  /** Enclosing `try` statements with a handler, and the frame of the innermost. */
  handlers = 0;
  handlerFrame: Frame | undefined = undefined;
  /** An `await` carries on instead of suspending, because the start-up itself is waiting. */
  waitsThrough = false;
  /** The order of what runs now is not known, or the simulation has lost its way. */
  isAdrift = false;
  depth = 0;
  steps = 0;
  /** Counts initializers, so that allowances can be renewed for each. */
  turn = 0;
  /** Names the stretch that is running, or the gap between two. */
  stretch = advanceTime();
  /** Symbols are named after the stretch that first made them, which a replay of it repeats. */
  symbols = { stretch: 0, count: 0 };
  stretches: StretchWatcher | undefined = undefined;
  private deadline = Infinity;

  constructor(
    readonly runtime: Runtime,
    accessors: readonly Routine[],
  ) {
    this.accessors = new Map(accessors.map((routine) => [routine, undefined]));
  }

  step(): void {
    if (++this.steps > this.deadline) throw new Exhausted();
  }

  get isThrifty(): boolean {
    return this.steps >= LIMITS.stepsBeforeThrift;
  }

  /**
   * Runs a stretch: code that hands nothing to what follows except through the heap and `emit`.
   * `key` names it within the run, so that after an edit its recording can stand in for it.
   */
  runStretch(key: unknown, run: () => void): void {
    if (this.depth > 0) return run();
    this.forgetStretch();
    if (this.stretches) this.stretches.runStretch(this, key, run);
    else run();
    this.forgetStretch();
  }

  /** For whatever outlives a stretch outside the heap. It may be put off until the stretch ends. */
  emit<Value>(effect: Effect<Value>, value: Value): void {
    if (!watcher?.holdBack(effect, value)) effect(this, value);
  }

  private forgetStretch(): void {
    this.steps++;
    this.stretch = advanceTime();
    this.symbols = { stretch: this.symbols.stretch + 1, count: 0 };
    this.branches.latest = UNKNOWN;
    this.recorder.probe = this.recorder.emptyRead = this.recorder.lastEarlyRead = undefined;
  }

  place(span: Span): Place {
    return { file: this.frame.scope.file.path, at: span.at, end: span.end };
  }

  /**
   * Runs one initializer. Whatever stops it, the next one still runs, so that one fault does not
   * hide the others. False when it did not finish.
   */
  runInitializer(frame: Frame, run: () => void): boolean {
    const { path, making, handlers, waitsThrough, isAdrift, depth, deadline, steps } = this;
    const outerFrame = this.frame;
    this.frame = frame;
    this.handlers = 0;
    this.isAdrift = false;
    this.turn++;
    this.deadline = steps + LIMITS.stepsPerInitializer;
    try {
      run();
      return true;
    } catch (error) {
      if (error instanceof Exhausted) this.giveUp(frame, "takes too much work to simulate");
      else if (error instanceof RangeError) this.giveUp(frame, "nests too deeply to simulate");
      else if (!(error instanceof Thrown || error instanceof Suspended)) throw error;
      return false;
    } finally {
      Object.assign(this, { path, making, handlers, waitsThrough, isAdrift, depth });
      this.frame = outerFrame;
      // Work done for an inner initializer is not charged to the one that started it.
      this.deadline = deadline + (this.steps - steps);
    }
  }

  giveUp(frame: Frame, why: string): void {
    const name = this.making?.variable.name;
    const what = name ? `The initializer of ${name}` : "Some start-up code";
    this.recorder.notice(frame.scope.file.path, `${what} ${why}, so it was checked only in part.`);
  }
}

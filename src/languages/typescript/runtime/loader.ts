import { invoke } from "../../../analysis/simulate/interpret/calls";
import { runDeferred } from "../../../analysis/simulate/interpret/deferred";
import { execute, NORMAL } from "../../../analysis/simulate/interpret/statements";
import { LIMITS } from "../../../analysis/simulate/limits";
import { Machine } from "../../../analysis/simulate/machine";
import { shortName } from "../../../analysis/simulate/observe/moment";
import type { Path } from "../../../analysis/simulate/observe/path";
import { stateOf, updateUnit } from "../../../analysis/simulate/observe/units";
import type { ReplayHost } from "../../../analysis/simulate/replay/replayer";
import type { Run } from "../../../analysis/simulate/startup-model";
import { beginUnit, noteUnitInProgress } from "../../../analysis/simulate/unit-lifecycle";
import { PENDING } from "../../../analysis/simulate/values/cell";
import { backdated, write } from "../../../analysis/simulate/values/tracking";
import { ANY_MORE, Closure, UNKNOWN } from "../../../analysis/simulate/values/values";
import { isTestFile } from "../../../analysis/test-files";
import type { Load, Span, Statement } from "../../../model/code";
import type { FileFacts } from "../../../model/facts";
import type { LinkedModule } from "../../../model/modules";
import { JavaScriptRuntime } from "./javascript-runtime";
import { LinkQuestions } from "./link-questions";
import { LoadLog } from "./load-log";
import { isHalfTyped, type LoaderInput } from "./loader-input";
import { reportLostExports } from "./lost-exports";
import type { ModuleChanges } from "./module-changes";
import { ModuleInstance } from "./module-instance";
import { ReplayGrounds } from "./replay-grounds";
import { declareRequiredName } from "./required-names";
import { segmentsOf } from "./segments";
import { pauseAround, PausedModules } from "./top-level-await";

interface Loading {
  instance: ModuleInstance;
  next: number;
  /** How many of its segments have run. */
  segmentCount: number;
  path: Path | undefined;
  /** The request whose module is loading above this one. */
  waitsFor?: Load;
  /** It has got past its leading imports. */
  hasBegun?: boolean;
  pausedAt?: Statement;
}

/** One simulated process, which loads each module once, depth first. */
export class ModuleLoader implements Run {
  machine: Machine;
  readonly runtime: JavaScriptRuntime;
  private readonly instances = new Map<string, ModuleInstance>();
  readonly log = new LoadLog();
  private readonly paused = new PausedModules<Loading>();
  /** Every instance is first made for this program, also during a replay with another. */
  private readonly original: LoaderInput;

  constructor(public input: LoaderInput) {
    this.original = input;
    this.runtime = new JavaScriptRuntime(this);
    this.machine = new Machine(this.runtime, input.request.accessors);
  }

  enter(start: string): void {
    const module = this.input.modules.get(start);
    const instance = module && this.instanceOf(module);
    if (instance?.unit.state !== "waiting") return;
    const { machine } = this;
    machine.startUnit = instance.unit;
    this.run(instance, undefined);
    const deferred = machine.deferred.splice(0);
    // Late set-up calls hide there. Those of tests say nothing of the product, and are most of the work.
    if (this.input.entries.has(start) && !isTestFile(start))
      for (const each of deferred) machine.runStretch(each, () => runDeferred(machine, each));
    for (const { id } of this.log.finished.splice(0))
      reportLostExports(this.instances.get(id) as ModuleInstance);
  }

  callAccessors(onCalled: (start: string, accessor: string) => void, onlyOf?: string): void {
    const { machine } = this;
    for (const [routine, made] of machine.accessors) {
      const closure = made ?? this.instances.get(routine.file)?.hoisted.accessorFor(routine);
      if (!closure || (onlyOf !== undefined && routine.file !== onlyOf)) continue;
      const self = closure.home instanceof Closure ? closure.home : UNKNOWN;
      machine.runStretch(closure, () => {
        machine.runInitializer(closure.outer, () => {
          invoke(machine, closure, self, [ANY_MORE], routine, { isFirstStep: true });
        });
      });
      onCalled(routine.file, routine.name);
    }
  }

  unloadedModules(): LinkedModule[] {
    return this.input.graph.modules.filter(
      (module) => (this.instances.get(module.file.path)?.unit.state ?? "waiting") === "waiting",
    );
  }

  /** For code that searches every routine of a file. */
  inspectAll({ path, routines }: FileFacts): void {
    this.input.questions?.searched.add(path);
    for (const routine of routines) this.machine.recorder.inspect(routine);
  }

  instanceOf(module: LinkedModule): ModuleInstance {
    const { path } = module.file;
    return this.instances.get(path) ?? this.makeInstance(path);
  }

  /** Lets this recorded run, whose changes to the heap have been undone, begin again after an edit. */
  restart(
    input: LoaderInput,
    changes: ReadonlyMap<string, ModuleChanges>,
  ): ReplayHost<ReplayGrounds> {
    const edited = Array.from(changes, ([path, each]) => ({
      instance: this.instanceOf(input.modules.get(path) as LinkedModule),
      changes: each,
    }));
    this.reset(input, changes);
    return {
      prepare: () =>
        edited.forEach((each) => each.instance.hoisted.redefine(each.changes.functions)),
      finish: () => this.reset(this.original),
      withGrounds: (run) => {
        const outer = this.input;
        const questions = new LinkQuestions();
        this.input = { ...input, questions };
        const result = run();
        this.input = outer;
        return { ...result, grounds: new ReplayGrounds(result.footprint, questions, input) };
      },
    };
  }

  /** Loads a module in the middle of a statement. False when it is nested too deeply, or stuck. */
  loadNow(instance: ModuleInstance, site: Span): boolean {
    const { machine } = this;
    const { unit, path, making } = machine;
    const current = unit && this.input.modules.get(unit.id);
    const from = current && this.instanceOf(current);
    const link = this.request(from, instance, machine.frame.scope.file.path, site);
    if (!link && !this.paused.has(instance)) return true;
    if (machine.depth >= LIMITS.callDepth) return false;
    machine.depth++;
    machine.making = undefined;
    machine.memory.permanently(() =>
      link ? this.run(instance, link) : this.resumeUntilDone(instance),
    );
    machine.depth--;
    Object.assign(machine, { unit, path, making });
    return !this.paused.has(instance);
  }

  private makeInstance(path: string): ModuleInstance {
    const first = this.original.modules.get(path) as LinkedModule;
    return backdated(this.runtime.globals, () => {
      const instance = new ModuleInstance(first, this, this.original.groupOf(first));
      this.instances.set(path, instance);
      instance.hoisted.defineAll();
      instance.adopt(this.input.modules.get(path));
      return instance;
    });
  }

  private reset(input: LoaderInput, changes?: ReadonlyMap<string, ModuleChanges>): void {
    this.input = input;
    this.machine = new Machine(this.runtime, input.request.accessors);
    this.log.reset();
    this.paused.reset();
    this.runtime.failedCalls = new WeakSet();
    for (const [path, instance] of this.instances)
      instance.adopt(input.modules.get(path), changes?.get(path));
  }

  private run(root: ModuleInstance, path: Path | undefined): void {
    this.proceed(this.begin(root, path));
    this.resumeUntilDone(root);
  }

  private resumeUntilDone(awaited: ModuleInstance): void {
    while (this.paused.has(awaited)) {
      const loading = this.paused.takeNext();
      if (!loading) return;
      this.proceed(loading);
    }
  }

  /** Runs a module and its imports until each has finished or paused. */
  private proceed(first: Loading): void {
    const { machine } = this;
    const stack = [first];
    for (let loading = stack.at(-1); loading; loading = stack.at(-1)) {
      const { instance } = loading;
      machine.unit = instance.unit;
      machine.path = loading.path;
      if (loading.waitsFor) instance.markLoaded(loading.waitsFor.request, loading.waitsFor);
      loading.waitsFor = undefined;
      const statement = instance.module.topLevel.body[loading.next];
      if (statement?.kind !== "load") {
        if (!this.advance(loading, statement)) stack.pop();
        continue;
      }
      loading.next++;
      loading.waitsFor = statement;
      const target = instance.targetOf(statement.request);
      const link = target && this.request(instance, target, instance.unit.id, statement);
      if (target && link) stack.push(this.begin(target, link));
    }
    machine.unit = machine.path = undefined;
  }

  /** Takes one step in a module's own code. False when the module finishes or pauses. */
  private advance(loading: Loading, statement: Statement | undefined): boolean {
    const { instance } = loading;
    if (!loading.hasBegun) {
      loading.hasBegun = true;
      if (instance.module.format === "esm" && this.paused.waitForImports(loading)) return false;
    }
    const { topLevel } = instance.module;
    if (!topLevel.isAsync) {
      const position = loading.segmentCount++;
      const statements = segmentsOf(topLevel)[position] ?? [];
      this.runStatements(loading, position, statements);
      return loading.next < topLevel.body.length || this.finish(instance);
    }
    this.machine.recorder.inspect(topLevel);
    if (!statement) return this.finish(instance);
    const pause = pauseAround(statement);
    if (pause === "before" && loading.pausedAt !== statement) {
      loading.pausedAt = statement;
    } else {
      this.runStatements(loading, loading.next, [statement]);
      if (pause !== "after") return true;
    }
    this.paused.yieldTurn(loading);
    return false;
  }

  private runStatements(
    loading: Loading,
    position: number,
    statements: readonly Statement[],
  ): void {
    const { machine } = this;
    const { instance } = loading;
    machine.runStretch(instance.stretchKey(position), () => {
      machine.recorder.inspect(instance.module.topLevel);
      instance.frame.hasLoopClosures = false;
      if (!statements.every((each) => this.runStatement(instance, each)))
        write(instance, "hasReturned", true);
    });
    loading.next = instance.hasReturned ? Infinity : loading.next + statements.length;
  }

  private finish(instance: ModuleInstance): false {
    updateUnit(instance.unit, { state: "done" });
    this.machine.emit(this.log.finish, instance.unit);
    this.paused.finish(instance);
    return false;
  }

  /** The path to a module that has yet to run; undefined for one that has begun. */
  private request(
    from: ModuleInstance | undefined,
    target: ModuleInstance,
    file: string,
    span: Span,
  ): Path | undefined {
    const { machine } = this;
    const { unit } = target;
    if (from) machine.emit(this.log.askedBy(from.unit).add, unit.id);
    const state = stateOf(unit);
    if (state === "running")
      noteUnitInProgress(machine, unit, { file, at: span.at, end: span.end });
    if (state !== "waiting") return undefined;
    return {
      outer: machine.path,
      file,
      span,
      verb: "imports",
      actor: from?.unit.name ?? shortName(file),
      object: unit.name,
    };
  }

  private begin(instance: ModuleInstance, path: Path | undefined): Loading {
    this.machine.emit(this.log.begin, instance.unit);
    this.machine.path = path;
    beginUnit(this.machine, instance.unit, { file: instance.unit.id, at: 0, end: 0 });
    // The recorded routine stays right through later edits, for which a replayed run may be kept.
    const { topLevel } = this.original.modules.get(instance.unit.id) as LinkedModule;
    this.machine.recorder.noteRun(topLevel);
    return { instance, next: 0, segmentCount: 0, path };
  }

  /** False when the module returns early, as CommonJS allows. */
  private runStatement(instance: ModuleInstance, statement: Statement): boolean {
    const { machine } = this;
    let goesOn = true;
    machine.runInitializer(instance.frame, () => {
      if (!declareRequiredName(instance, statement))
        goesOn = (execute(machine, statement) & NORMAL) !== 0;
    });
    // A declaration that failed has had its report, and should not cause more.
    if (statement.kind === "declare" && statement.target.kind === "name") {
      const cell = instance.cell(statement.target);
      if (cell?.value === PENDING) cell.value = UNKNOWN;
    }
    // A misplaced brace spills the bodies of functions into the top level, with their returns.
    return goesOn || isHalfTyped(this.input, instance.unit.id);
  }
}

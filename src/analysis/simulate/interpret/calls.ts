import type { Routine, Span } from "../../../model/code";
import { LIMITS } from "../limits";
import type { Machine } from "../machine";
import { actorOf, titleOf } from "../observe/moment";
import type { Path } from "../observe/path";
import { isReentry } from "../observe/reentries";
import { fail, plain } from "../observe/uses";
import { join } from "../values/join";
import { ListValue } from "../values/lists";
import {
  ANY_MORE,
  Choice,
  Closure,
  isNullish,
  Native,
  ObjectValue,
  UNKNOWN,
  type Value,
} from "../values/values";
import { defer } from "./deferred";
import { Frame } from "./frame";
import { Generator } from "./generators";
import { Suspended } from "./interruptions";
import { forEachOption } from "./members";
import { executeBlock, NORMAL } from "./statements";
import { escape, isWorthRunning, needsSummary, recordOf, skipCall, summarize } from "./summaries";

/** The result of an async function: what it resolves to, as far as that is known. */
export class Promised extends ObjectValue {
  constructor(
    readonly result: Value,
    /** Some of the work behind it has yet to run. */
    readonly isPending = false,
  ) {
    super(undefined);
    this.rest = UNKNOWN;
  }
}

export interface CallOptions {
  /** Shown in the trace in place of the routine's own name. */
  creates?: string;
  typeArguments?: ReadonlyMap<string, ObjectValue> | undefined;
  /** Receives the frame before the body runs. */
  prepare?: (frame: Frame) => void;
  /** The generator is being enumerated. */
  runsNow?: boolean;
  /** Nothing in the program makes this call, so the trace begins inside it. */
  isFirstStep?: boolean;
}

const VERBS = new Map<Routine["role"], Path["verb"]>([
  ["getter", "reads"],
  ["setter", "sets"],
  ["instance-initializer", "runs"],
]);

export function call(
  machine: Machine,
  callee: Value,
  self: Value,
  args: Value[],
  site: Span,
  name?: string,
): Value {
  if (callee instanceof Closure) return invoke(machine, callee, self, args, site);
  if (callee instanceof Native) return callee.call(machine, self, args, site);
  if (callee instanceof Choice) return callEach(machine, callee, self, args, site, name);
  if (isNullish(plain(callee))) return fail(machine, callee, { kind: "call" });
  machine.branches.possibleThrows++;
  escape(machine, self);
  return machine.runtime.callUnknown(callee, name, args, site);
}

function callEach(
  machine: Machine,
  callee: Choice,
  self: Value,
  args: Value[],
  site: Span,
  name?: string,
): Value {
  return forEachOption(machine, callee, (option) => call(machine, option, self, args, site, name));
}

export function invoke(
  machine: Machine,
  closure: Closure,
  self: Value,
  args: Value[],
  site: Span,
  options?: CallOptions,
): Value {
  const { routine } = closure;
  if (!routine) return UNKNOWN;
  if (routine.isGenerator && !options?.runsNow)
    return new Generator({ closure, self, args, options: { ...options, runsNow: true } });
  machine.step();
  const record = recordOf(machine, closure);
  if (record.active > 0 && isReentry(machine, site)) return UNKNOWN;
  if (machine.unit && !machine.isAdrift) machine.recorder.noteRun(routine);
  const isTooDeep = machine.depth >= LIMITS.callDepth;
  if (isTooDeep && record.active === 0)
    machine.giveUp(machine.frame, "nests too deeply to simulate");
  if (isTooDeep || !isWorthRunning(machine, record, args))
    return skipCall(machine, closure, record, self, args);

  const { frame: caller, path, making, steps, handlers, handlerFrame } = machine;
  const outerDoubt = record.doubt;
  const region = needsSummary(record) ? machine.memory.open() : undefined;
  const frame = enter(closure, routine, self, args, options);
  frame.caller = caller;
  frame.doubtOnEntry = record.doubt = machine.branches.depth;
  caller.callSite = site;
  if (!options?.isFirstStep) machine.path = pathTo(machine, routine, site, options?.creates);
  machine.frame = frame;
  machine.depth++;
  record.active++;
  record.callsThisTurn++;
  try {
    const result = runBody(machine, frame, routine);
    return routine.isAsync && !(result instanceof Promised) ? new Promised(result) : result;
  } catch (error) {
    if (!(error instanceof Suspended && routine.isAsync)) throw error;
    defer(machine, { callee: closure, self, args, options }, site);
    return new Promised(UNKNOWN, true);
  } finally {
    machine.frame = caller;
    machine.path = path;
    machine.making = making;
    machine.handlers = handlers;
    machine.handlerFrame = handlerFrame;
    machine.depth--;
    // A closure may keep this frame, and should not keep the whole stack with it.
    frame.caller = undefined;
    record.active--;
    record.doubt = outerDoubt;
    record.steps += machine.steps - steps;
    if (region) summarize(record, machine.memory.keep(region));
  }
}

function enter(
  closure: Closure,
  routine: Routine,
  self: Value,
  args: Value[],
  options?: CallOptions,
): Frame {
  const { outer } = closure;
  const frame = new Frame(outer.scope, routine, outer);
  const isLambda = routine.role === "lambda";
  frame.self = isLambda ? outer.self : self;
  frame.callee = isLambda ? outer.callee : closure;
  frame.typeArguments = options?.typeArguments ?? outer.typeArguments;
  const fixed = routine.parameterCount - (routine.hasRest ? 1 : 0);
  const spread = args.at(-1) === ANY_MORE ? UNKNOWN : undefined;
  const given = spread ? args.slice(0, -1) : args;
  for (let slot = 0; slot < fixed; slot++)
    frame.local(0, slot).value = slot < given.length ? given[slot] : spread;
  if (routine.hasRest) frame.local(0, fixed).value = new ListValue(given.slice(fixed), spread);
  if (routine.argumentsSlot !== undefined)
    frame.local(0, routine.argumentsSlot).value = new ListValue(given, spread);
  options?.prepare?.(frame);
  return frame;
}

function runBody(machine: Machine, frame: Frame, routine: Routine): Value {
  const completion = executeBlock(machine, routine.body);
  if (!frame.returned) return undefined;
  const { value } = frame.returned;
  return completion & NORMAL ? join(value, undefined, machine.branches.latest) : value;
}

function pathTo(machine: Machine, routine: Routine, span: Span, creates: string | undefined): Path {
  const verb = creates ? "creates" : (VERBS.get(routine.role) ?? "calls");
  const actor = actorOf(machine);
  const current = machine.frame.routine;
  const isPartOfActor =
    routine !== current &&
    (routine.name === actor || routine.name === current?.name) &&
    routine.role !== "constructor";
  const part = routine.role === "instance-initializer" ? "its field initializers" : "its callback";
  const object = creates ?? (isPartOfActor ? part : titleOf(routine));
  return { outer: machine.path, file: machine.frame.scope.file.path, span, verb, actor, object };
}

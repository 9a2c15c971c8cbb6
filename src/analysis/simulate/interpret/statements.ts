import type { If, Lock, Return, Statement, Switch, Try } from "../../../model/code";
import type { Machine } from "../machine";
import { noteCrash } from "../observe/captures";
import { noteHazard } from "../observe/hazards";
import { afterProbe, fail, plain, use } from "../observe/uses";
import { join } from "../values/join";
import { INPUT, isNullish, UNKNOWN, Unknown, type Value } from "../values/values";
import { declare } from "./assignments";
import { decide } from "./conditions";
import { evaluate } from "./expressions";
import { Thrown } from "./interruptions";
import { executeEach, executeLoop } from "./loops";
import { compare } from "./operators";

/** The ways in which a statement can end, as a set: after an undecided branch there are several. */
export type Completion = number;
export const NORMAL = 1;
export const BREAK = 2;
export const CONTINUE = 4;
export const RETURN = 8;
export const LABELLED_BREAK = 16;
export const LABELLED_CONTINUE = 32;

const NOTHING: Statement[] = [];

export function executeBlock(machine: Machine, body: readonly Statement[], from = 0): Completion {
  for (let index = from; index < body.length; index++) {
    const completion = execute(machine, body[index] as Statement);
    if (completion === NORMAL) continue;
    if (!(completion & NORMAL) || index === body.length - 1) return completion;
    return (completion & ~NORMAL) | executeInDoubt(machine, body, index + 1);
  }
  return NORMAL;
}

function executeInDoubt(machine: Machine, body: readonly Statement[], from: number): Completion {
  const { branches } = machine;
  return branches.maybe(branches.latest, () => executeBlock(machine, body, from)) ?? 0;
}

export function execute(machine: Machine, node: Statement): Completion {
  machine.step();
  switch (node.kind) {
    case "evaluate":
      evaluate(machine, node.value);
      return NORMAL;
    case "declare":
      declare(machine, node);
      return NORMAL;
    case "if":
      return executeIf(machine, node);
    case "return":
      return executeReturn(machine, node);
    case "loop":
      return executeLoop(machine, node);
    case "each":
      return executeEach(machine, node);
    case "switch":
      return leave(executeSwitch(machine, node), BREAK);
    case "labelled": {
      const completion = executeBlock(machine, node.body);
      return machine.frame.label === node.label ? leave(completion, LABELLED_BREAK) : completion;
    }
    case "break":
    case "continue":
      if (node.label === undefined) return node.kind === "break" ? BREAK : CONTINUE;
      machine.frame.label = node.label;
      return node.kind === "break" ? LABELLED_BREAK : LABELLED_CONTINUE;
    case "throw":
      noteCrash(machine);
      if (node.value) evaluate(machine, node.value);
      noteHazard(machine, "throw", "throw", node);
      throw new Thrown();
    case "try":
      return executeTry(machine, node);
    case "lock":
      return executeLock(machine, node);
    case "load":
      // The start-up model takes these itself.
      return NORMAL;
  }
}

/** Turns one way of ending into a normal end, at the statement that it jumps out of. */
export function leave(completion: Completion, jump: Completion): Completion {
  return completion & jump ? (completion & ~jump) | NORMAL : completion;
}

function anyOf(machine: Machine, doubt: Unknown, alternatives: (() => Completion)[]): Completion {
  return machine.branches.either(doubt, alternatives).reduce((all, completion) => all | completion);
}

function executeIf(machine: Machine, { test, then, otherwise = NOTHING }: If): Completion {
  const truth = decide(machine, test);
  if (truth instanceof Unknown)
    return anyOf(machine, truth, [runnerOf(machine, then), runnerOf(machine, otherwise)]);
  const { probe } = machine.recorder;
  const chosen = truth ? then : otherwise;
  return probe
    ? afterProbe(machine, probe, runnerOf(machine, chosen))
    : executeBlock(machine, chosen);
}

function runnerOf(machine: Machine, body: readonly Statement[]): () => Completion {
  return () => executeBlock(machine, body);
}

function executeReturn(machine: Machine, node: Return): Completion {
  const { frame, branches } = machine;
  const value = node.value && evaluate(machine, node.value);
  const doubt = branches.blindDepth > 0 ? UNKNOWN : INPUT;
  frame.returned = { value: frame.returned ? join(frame.returned.value, value, doubt) : value };
  return RETURN;
}

function executeSwitch(machine: Machine, { subject, cases }: Switch): Completion {
  const value: Value = evaluate(machine, subject);
  const runFrom = (first: number) => (): Completion =>
    first < 0
      ? NORMAL
      : executeBlock(
          machine,
          cases.slice(first).flatMap(({ body }) => body),
        );
  const alternatives: (() => Completion)[] = [];
  let doubt: Unknown | undefined;
  let last = cases.findIndex(({ test }) => !test);
  for (const [index, { test, body }] of cases.entries()) {
    const matches = test ? compare(machine, value, evaluate(machine, test)) : false;
    if (matches === true) {
      last = index;
      break;
    }
    if (matches === false) continue;
    doubt ??= matches;
    if (body.length > 0) alternatives.push(runFrom(index));
  }
  return doubt ? anyOf(machine, doubt, [...alternatives, runFrom(last)]) : runFrom(last)();
}

function executeTry(machine: Machine, { body, handler, finalizer }: Try): Completion {
  const { frame, path, making } = machine;
  const finish = (): Completion => (finalizer ? executeBlock(machine, finalizer) : NORMAL);
  let completion: Completion;
  try {
    completion = handler ? executeGuarded(machine, body, handler) : executeBlock(machine, body);
  } catch (error) {
    if (!(error instanceof Thrown)) throw error;
    Object.assign(machine, { frame, path, making });
    finish();
    throw error;
  }
  const last = finish();
  return last & NORMAL ? completion | (last & ~NORMAL) : last;
}

function executeGuarded(machine: Machine, body: Statement[], handler: Statement[]): Completion {
  const { frame, path, making, handlers, handlerFrame, branches } = machine;
  const throwsBefore = branches.possibleThrows;
  let outcome: Completion | Thrown;
  machine.handlers++;
  machine.handlerFrame = frame;
  try {
    outcome = executeBlock(machine, body);
  } catch (error) {
    if (!(error instanceof Thrown)) throw error;
    outcome = error;
  } finally {
    Object.assign(machine, { frame, path, making, handlers, handlerFrame });
  }
  if (outcome instanceof Thrown) return executeHandler(machine, handler, outcome);
  if (branches.possibleThrows === throwsBefore) return outcome;
  // Handlers are for the unexpected, so what only a handler does is no evidence of a fault.
  const handled = branches.maybe(UNKNOWN, () => executeBlock(machine, handler)) ?? 0;
  return outcome | handled;
}

/** A handler excuses the read that threw, unless it throws in turn. */
function executeHandler(machine: Machine, handler: Statement[], { read }: Thrown): Completion {
  if (read) read.wasCaught = true;
  try {
    return executeBlock(machine, handler);
  } catch (error) {
    if (error instanceof Thrown && read) {
      read.wasCaught = machine.handlers > 0;
      error.read ??= read;
    }
    throw error;
  }
}

function executeLock(machine: Machine, { gate, body }: Lock): Completion {
  const value = evaluate(machine, gate);
  if (isNullish(plain(value))) fail(machine, value, { kind: "lock" });
  else use(machine, value);
  return executeBlock(machine, body);
}

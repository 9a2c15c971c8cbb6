/** Calls of the methods and constructors that the sources declare. */
import { invoke, type CallOptions } from "../../../analysis/simulate/interpret/calls";
import { unlessEmpty } from "../../../analysis/simulate/interpret/conditions";
import { evaluate, evaluateArguments } from "../../../analysis/simulate/interpret/expressions";
import { forEachOption } from "../../../analysis/simulate/interpret/members";
import { fail, plain, use } from "../../../analysis/simulate/observe/uses";
import { Choice, UNKNOWN, type Value } from "../../../analysis/simulate/values/values";
import type { Create, Invoke } from "../../../model/bound-code";
import type { Routine, Span } from "../../../model/code";
import { createExternal } from "./library";
import type { Process } from "./process";
import { Instance, type RuntimeType } from "./runtime-types";
import { touch } from "./type-initializer";

interface RoutineCall {
  routine: Routine;
  owner: RuntimeType | undefined;
  typeArguments?: readonly RuntimeType[];
  self: Value;
  args: Value[];
  site: Span;
}

export function evaluateInvoke(process: Process, node: Invoke): Value {
  const { machine, types } = process;
  const scope = machine.frame.typeArguments;
  const run = (receiver: Value): Value => {
    const args = evaluateArguments(machine, node.args);
    if (plain(receiver) === null)
      return fail(machine, receiver, { kind: "member", key: node.target.name });
    const owner = types.close(node.owner, scope);
    const typeArguments = node.typeArguments.map((reference) => types.close(reference, scope));
    const callOn = (self: Value): Value => {
      const call = { routine: node.target, owner, typeArguments, self, args, site: node };
      return node.isVirtual ? callOverride(process, call) : callRoutine(process, call);
    };
    const self = use(machine, receiver);
    return self instanceof Choice && node.isVirtual
      ? forEachOption(machine, self, callOn)
      : callOn(self);
  };
  const receiver = node.receiver && evaluate(machine, node.receiver);
  return node.optional ? unlessEmpty(machine, receiver, run) : run(receiver);
}

export function evaluateCreate(process: Process, node: Create): Value {
  const { machine, types } = process;
  const type = types.close(node.type, machine.frame.typeArguments);
  const args = evaluateArguments(machine, node.args);
  if (!type.linked) return createExternal(process, type, args, node);
  const isByParameter = node.type.kind === "parameter";
  return createInstance(
    process,
    type,
    isByParameter ? type.linked.defaultConstructor : node.target,
    args,
    node,
  );
}

export function createInstance(
  process: Process,
  type: RuntimeType,
  routine: Routine | undefined,
  args: Value[],
  site: Span,
): Value {
  const self = new Instance(type);
  if (routine)
    callRoutine(process, { routine, owner: type, self, args, site }, { creates: type.name });
  else process.callUnknown(UNKNOWN, undefined, args);
  return self;
}

export function callRoutine(process: Process, call: RoutineCall, options: CallOptions = {}): Value {
  const { routine, owner, self, args, site } = call;
  const { graph, machine } = process;
  if (!graph.hasBody(routine)) return process.callUnknown(UNKNOWN, undefined, args);
  // Only a static constructor ties initialization to calls; otherwise it waits for a field.
  const isTrigger =
    routine.isStatic || routine.role === "constructor" || owner?.linked?.isValueType;
  if (owner?.linked?.staticConstructor && isTrigger)
    touch(process, owner, options.isFirstStep ? undefined : site);
  const names = graph.typeParametersOf(routine);
  const own = names.flatMap((name, index) => {
    const argument = call.typeArguments?.[index];
    return argument ? [[name, argument] as const] : [];
  });
  const typeArguments =
    own.length > 0 ? new Map([...(owner?.typeArguments ?? []), ...own]) : owner?.typeArguments;
  return invoke(machine, process.closureOf(routine), self, args, site, {
    ...options,
    typeArguments,
  });
}

/** Which override runs is known only for an object that the run itself created. */
function callOverride(process: Process, call: RoutineCall): Value {
  const { self } = call;
  const symbol = self instanceof Instance ? self.type.linked?.symbol : undefined;
  const routine = symbol && process.graph.dispatch(symbol, call.routine);
  if (!routine || !(self instanceof Instance))
    return process.callUnknown(UNKNOWN, undefined, call.args);
  const owner = process.types
    .lineage(self.type)
    .find(({ linked }) => linked?.symbol.id === routine.owner);
  return callRoutine(process, { ...call, routine, owner });
}

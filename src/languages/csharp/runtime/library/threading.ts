import { referenceTo } from "../../../../analysis/simulate/interpret/references";
import { call, Promised } from "../../../../analysis/simulate/interpret/calls";
import { shortCircuit } from "../../../../analysis/simulate/interpret/conditions";
import { evaluateArguments } from "../../../../analysis/simulate/interpret/expressions";
import { compare } from "../../../../analysis/simulate/interpret/operators";
import { noteHazard } from "../../../../analysis/simulate/observe/hazards";
import { isReentry } from "../../../../analysis/simulate/observe/reentries";
import { probe, use } from "../../../../analysis/simulate/observe/uses";
import {
  Choice,
  isCallable,
  UNKNOWN,
  type Value,
} from "../../../../analysis/simulate/values/values";
import type { LibraryCall } from "../../../../model/bound-code";
import type { Process } from "../process";
import type { LibraryUse } from "./library-call";

const ATOMIC = /^(?:Interlocked|Volatile|LazyInitializer)\./;
const WAITS =
  /^(?:Thread\.Join|(?:Value)?Task\.(?:Wait|WaitAll|WaitAny|Result)|\w*\.GetResult|Parallel\.(?:For|ForEach|Invoke)|(?:ManualResetEventSlim|CountdownEvent)\.Wait|(?:ManualResetEvent|AutoResetEvent|EventWaitHandle)\.WaitOne)$/;

/** Members that take a variable by reference. */
export function accessAtomically({ machine }: Process, node: LibraryCall): Value {
  const [target, ...others] = node.args;
  if (!target || !ATOMIC.test(node.operation)) return undefined;
  const variable = referenceTo(machine, target);
  const args = evaluateArguments(machine, others);
  const [value = UNKNOWN, expected] = args;
  const store = (stored: Value): Value => (variable.write(stored, false), stored);
  switch (node.operation) {
    case "Volatile.Read":
      return variable.read() ?? null;
    case "Volatile.Write":
      return store(value);
    case "Interlocked.Exchange": {
      const old = probe(machine, variable.read());
      store(value);
      return old ?? null;
    }
    case "Interlocked.CompareExchange": {
      const old = probe(machine, variable.read());
      const matches = compare(machine, old, expected);
      if (matches === true) store(value);
      else if (matches !== false) machine.branches.maybe(matches, () => store(value));
      return old ?? null;
    }
    case "LazyInitializer.EnsureInitialized": {
      const factory = args.findLast(isCallable);
      const create = (): Value =>
        store(
          factory && !isReentry(machine, node)
            ? call(machine, factory, undefined, [], node)
            : UNKNOWN,
        );
      return shortCircuit(machine, "??", variable.read(), create) ?? UNKNOWN;
    }
    default:
      use(machine, variable.read());
      variable.write(UNKNOWN, true);
      return UNKNOWN;
  }
}

export function useThreading({ machine, node, member, args: [task] }: LibraryUse): Value {
  if (node.operation === "Task.FromResult" || node.operation === "Task.CompletedTask")
    return new Promised(task ?? null);
  if (member === "Run" || member === "StartNew")
    return /Task/.test(node.operation) ? new Promised(UNKNOWN, true) : undefined;
  const mayBeComplete = isCompleteBehindGap(task);
  if (
    (task instanceof Promised || mayBeComplete) &&
    (member === "GetAwaiter" || member === "ConfigureAwait")
  )
    return task;
  const isOnTask = task instanceof Promised && /^(?:Wait|Result|GetResult)$/.test(member);
  // A task that is already complete has nothing to wait for.
  if (isOnTask && !task.isPending) return task.result ?? null;
  if (isOnTask || (WAITS.test(node.operation) && !mayBeComplete))
    noteHazard(
      machine,
      "wait",
      node.operation.replace(/^\w*\.GetResult$|^\./, (found) =>
        found === "." ? "Task." : "GetAwaiter().GetResult()",
      ),
      node,
    );
  return undefined;
}

/** A method has a fast path that needs no wait, and the simulation cannot tell that it is not taken. */
function isCompleteBehindGap(task: Value): boolean {
  return (
    task instanceof Choice &&
    !task.doubt.isInput &&
    task.options.some((option) => option instanceof Promised && !option.isPending)
  );
}

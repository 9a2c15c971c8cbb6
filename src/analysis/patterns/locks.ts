/** Ways to take a lock other than the `lock` statement. They are known by their names alone. */
import type { LibraryCall } from "../../model/bound-code";
import type { Expression, Span } from "../../model/code";
import { lastName } from "./locals";

const LIBRARY_LOCK = /\.(?:(?:Try)?Enter\w*|Wait(?:One|Async)?|AcquireWriterLock)$/;
/** Compare-exchange on a flag lets one thread through, as a lock does. */
const EXCHANGE = /^Interlocked\..*Exchange$/;
const WRAPPED_LOCK =
  /(?:^|\.)(?:Enter|Acquire|WaitAsync|(?!Exit|Release|Create)\w*Lock(?:er|Scope|Guard)?)(?:Async)?$/;
const AWAITED_LOCK = /^(?:acquire\w*|lock|waitForUnlock)$/;
const RUNS_EXCLUSIVELY = /exclusive|lock|mutex|queue|serial|acquire|synchroni[sz]e/i;

export function isLibraryLock({ operation }: LibraryCall): boolean {
  return LIBRARY_LOCK.test(operation) || EXCHANGE.test(operation);
}

/** Where a statement's value takes a lock, as `Guard.Enter(gate)` or `new WriteLock(gate)` does. */
export function findWrappedLock(value: Expression): Span | undefined {
  switch (value.kind) {
    case "await":
      return findWrappedLock(value.value);
    case "invoke":
      return value.target.role !== "getter" && WRAPPED_LOCK.test(value.target.name)
        ? value
        : undefined;
    case "library":
      return WRAPPED_LOCK.test(value.operation) ? value : undefined;
    case "create": {
      const { type, args } = value;
      const name = type.kind === "declared" ? type.type.name : type.name;
      return args.length > 0 && WRAPPED_LOCK.test(name) ? value : undefined;
    }
    default:
      return undefined;
  }
}

export function isAwaitedLock(value: Expression): boolean {
  return value.kind === "call" && AWAITED_LOCK.test(lastName(value.callee) ?? "");
}

/** A function of this name runs the callbacks that it is given one at a time. */
export function runsExclusively(name: string): boolean {
  return RUNS_EXCLUSIVELY.test(name);
}

import type { Machine } from "../../../../analysis/simulate/machine";
import type { Value } from "../../../../analysis/simulate/values/values";
import type { LibraryCall } from "../../../../model/bound-code";
import type { Process } from "../process";

/** A use of the class library, with its arguments evaluated. */
export interface LibraryUse {
  process: Process;
  machine: Machine;
  node: LibraryCall;
  /** Empty when the receiver's type is not known. */
  type: string;
  member: string;
  args: Value[];
}

/** Gives `undefined`, which is no C# value, for a use that it does not model. */
export type LibraryModel = (use: LibraryUse) => Value;

import type { BoundExpression, StaticAccess } from "../../model/bound-code";
import type { Primitive, Span } from "../../model/code";
import type { StaticSymbol } from "../../model/program";
import type { Unit, Variable } from "./observe/units";
import type { Cell, Items } from "./values/cell";
import type { Value } from "./values/values";

/** What a language adds to the simulator: its library, its statics and its words for failures. */
export interface Runtime {
  /** A member that the value has without the program defining it. */
  builtinMember(receiver: Value, key: string): Value | undefined;
  /** Calls a function that the sources do not define; `name` is the method's, if it is one. */
  callUnknown(callee: Value, name: string | undefined, args: Value[], site: Span): Value;
  /** What a loop over the value meets. Queries and generators run now, as far as is `wanted`. */
  enumerate(source: Value, site: Span, wanted: number): Items;
  /** The error for using an empty value in this way. */
  failure(use: Use, seen: Primitive, name: string): string | undefined;
  /** An empty value, as a message names it. */
  show(empty: Primitive): string;
  /** Why a variable is not ready, as a clause, where its own module or type is not the reason. */
  explainWait(variable: Variable, reader: Unit | undefined): string;
  /** An `await` of work that is complete carries on at once, where JavaScript always yields. */
  awaitsInPlace?: boolean;
  createPattern?(written: string): Value;
  findStatic?(id: string): StaticSymbol | undefined;
  evaluateBound?(node: BoundExpression): Value;
  staticCell?(node: StaticAccess): Cell | undefined;
}

export type Use =
  | { kind: "member" | "store"; key: string }
  | { kind: "call" | "new" | "extends" | "instanceof" | "enumerate" | "lock" | "argument" };

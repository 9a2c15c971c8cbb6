/** Nodes that the link step of a statically typed language puts in place of names and calls. */
import type { Expression, Routine, Span } from "./code";
import type { StaticSymbol, TypeSymbol } from "./program";

export type BoundExpression = StaticAccess | Invoke | Create | LibraryCall;

export type TypeReference =
  | { kind: "declared"; type: TypeSymbol; args: TypeReference[] }
  | { kind: "parameter"; name: string }
  | { kind: "external"; name: string; args: TypeReference[] };

/** A static's storage, read or, as the target of an assignment, written. Spans the name. */
export interface StaticAccess extends Span {
  kind: "static";
  symbol: StaticSymbol;
  /** The declaring type with its type arguments: each closed generic type has its own copy. */
  owner: TypeReference;
  implicit?: boolean;
  /** A reference to it is taken, through which it may be written: for one call or store, or for good. */
  lent?: "briefly" | "for good";
}

/** A call of a method, accessor, operator or base constructor in the sources. Spans the name. */
export interface Invoke extends Span {
  kind: "invoke";
  target: Routine;
  owner: TypeReference;
  typeArguments: TypeReference[];
  receiver?: Expression;
  args: Expression[];
  /** The receiver's own type chooses the override. */
  isVirtual?: boolean;
  optional?: boolean;
}

/** Spans from `new` to the end of the type name. */
export interface Create extends Span {
  kind: "create";
  type: TypeReference;
  /** The constructor, when the type is declared in the sources. */
  target?: Routine;
  args: Expression[];
}

/** A use of the standard library that the analysis understands. Spans the member's name. */
export interface LibraryCall extends Span {
  kind: "library";
  /** "Type.Member", such as "Lazy.Value" or "Interlocked.CompareExchange"; "typeof" for a type. */
  operation: string;
  typeArguments: TypeReference[];
  /** The first argument is an instance member's receiver, so it must not be null. */
  hasReceiver?: boolean;
  /** The receiver comes first. An argument passed by reference is the variable itself. */
  args: Expression[];
}

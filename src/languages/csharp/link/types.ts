/** The types that binding works with. Each is also a `TypeReference`. */
import type { SourceType } from "./source-type";

export type Type = DeclaredType | ExternalType | TypeVariable;

export interface DeclaredType {
  kind: "declared";
  type: SourceType;
  /** Those of the outer types come first. */
  args: Type[];
}

/** A type from outside the sources, by its simple name. Arrays and tuples are among them. */
export interface ExternalType {
  kind: "external";
  name: string;
  args: Type[];
  /** A tuple's element names. */
  labels?: (string | undefined)[];
}

/** Compared by identity, so a caller's `T` is never taken for its callee's. */
export interface TypeVariable {
  kind: "parameter";
  name: string;
  /** `class` and `struct` stand among them as external types. */
  constraints(): Type[];
}

export type TypeBindings = Map<TypeVariable, Type>;

export function external(name: string, ...args: Type[]): ExternalType {
  return { kind: "external", name, args };
}

export const UNKNOWN = external("?");
export const NULL = external("null");
export const VOID = external("Void");
export const OBJECT = external("Object");
export const STRING = external("String");
export const BOOLEAN = external("Boolean");
export const INT = external("Int32");

export function isNamed(type: Type, name: string): boolean {
  return type.kind === "external" && type.name === name;
}

export function nameOf(type: Type): string {
  return type.kind === "declared" ? type.type.name : type.name;
}

export function argumentsOf(type: Type | undefined): Type[] {
  return !type || type.kind === "parameter" ? [] : type.args;
}

export function withoutNullable(type: Type): Type {
  return isNamed(type, "Nullable") ? (argumentsOf(type)[0] ?? UNKNOWN) : type;
}

export function isDeclaredAs(type: Type, form: SourceType["form"]): boolean {
  return type.kind === "declared" && type.type.form === form;
}

/** The same class or interface, whatever its type arguments. */
export function haveSameDefinition(left: Type, right: Type): boolean {
  if (left.kind === "declared") return right.kind === "declared" && left.type === right.type;
  if (left.kind === "parameter" || right.kind !== "external") return left === right;
  return left.name === right.name && left.args.length === right.args.length;
}

export function isSameType(left: Type, right: Type): boolean {
  if (left === right) return true;
  if (!haveSameDefinition(left, right)) return false;
  const others = argumentsOf(right);
  return argumentsOf(left).every((type, index) => isSameType(type, others[index] ?? UNKNOWN));
}

export function isFullyKnown(type: Type): boolean {
  return type !== UNKNOWN && argumentsOf(type).every(isFullyKnown);
}

/** Past this many nodes a type is unknown: `var b = (a, a)` doubles a type's size with each line. */
const LARGEST_TYPE = 200;

export function limitSize(type: Type): Type {
  let budget = LARGEST_TYPE;
  const fits = (part: Type): boolean => budget-- > 0 && argumentsOf(part).every(fits);
  return fits(type) ? type : UNKNOWN;
}

export function substitute(type: Type, bindings: ReadonlyMap<TypeVariable, Type>): Type {
  if (type.kind === "parameter") return bindings.get(type) ?? type;
  if (type.args.length === 0 || bindings.size === 0) return type;
  return { ...type, args: type.args.map((argument) => substitute(argument, bindings)) };
}

export function bindVariables(variables: readonly TypeVariable[], args: Type[]): TypeBindings {
  const bindings: TypeBindings = new Map();
  variables.forEach((variable, index) => bindings.set(variable, args[index] ?? UNKNOWN));
  return bindings;
}

/** A type that is written in terms of its declaring type's parameters, as `owner` has it. */
export function asSeenIn(owner: DeclaredType, type: Type): Type {
  if (owner.args.length === 0 || owner === owner.type.self) return type;
  return limitSize(substitute(type, bindVariables(owner.type.variables, owner.args)));
}

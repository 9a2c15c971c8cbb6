import { classifyStandard } from "./conversions";
import { findAncestor } from "./hierarchy";
import { argumentsOf, isNamed, NULL, substitute, UNKNOWN, VOID, withoutNullable } from "./types";
import type { Type, TypeBindings, TypeVariable } from "./types";

/** Learns what a method's type parameters stand for from one argument's type. */
export function infer(
  parameter: Type,
  argument: Type,
  variables: readonly TypeVariable[],
  bindings: TypeBindings,
): void {
  if (variables.length === 0 || argument === UNKNOWN || argument === NULL) return;
  if (parameter.kind === "parameter") {
    if (!variables.includes(parameter) || isNamed(argument, VOID.name)) return;
    const known = bindings.get(parameter);
    if (!known || classifyStandard(known, argument) === "implicit")
      bindings.set(parameter, argument);
    return;
  }
  if (parameter.args.length === 0) return;
  if (isNamed(parameter, "Nullable")) {
    return infer(withoutNullable(parameter), withoutNullable(argument), variables, bindings);
  }
  const isSpanOfArray =
    parameter.kind === "external" && /Span$/.test(parameter.name) && isNamed(argument, "Array");
  const actual = argumentsOf(isSpanOfArray ? argument : findAncestor(argument, parameter));
  parameter.args.forEach((inner, index) =>
    infer(inner, actual[index] ?? UNKNOWN, variables, bindings),
  );
}

/** The type with what is inferred so far; a parameter that is still open becomes unknown. */
export function applyInferred(
  type: Type,
  variables: readonly TypeVariable[],
  bindings: TypeBindings,
): Type {
  if (variables.every((variable) => bindings.has(variable))) return substitute(type, bindings);
  const complete = new Map(bindings);
  for (const variable of variables) if (!complete.has(variable)) complete.set(variable, UNKNOWN);
  return substitute(type, complete);
}

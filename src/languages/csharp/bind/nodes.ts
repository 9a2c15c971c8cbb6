/** Small makers of bound code. */
import type { Expression, Local, Primitive, Span, Statement } from "../../../model/code";
import { UNKNOWN, type Type } from "../link/types";
import type { Body } from "./body";

export interface Value {
  code: Expression;
  type: Type;
}

/** Bound code is most of what a large project keeps in memory, so its commonest parts are shared. */
const COMMON_LITERALS = new Map<Primitive, Expression>(
  [null, true, false, 0, 1, ""].map((value) => [value, { kind: "literal", value }]),
);
const NONE: never[] = [];

export const THIS: Expression = { kind: "this" };

/** A list that has grown has room to spare, which a copy does not. */
export function compact<Item>(items: Item[]): Item[] {
  return items.length === 0 ? NONE : items.slice();
}

export function literal(value: Primitive): Expression {
  return COMMON_LITERALS.get(value) ?? { kind: "literal", value };
}

export function opaque(...operands: Expression[]): Expression {
  return { kind: "opaque", operands };
}

export function unknownOf(values: readonly Value[], type: Type = UNKNOWN): Value {
  return { code: { kind: "opaque", operands: values.map(({ code }) => code) }, type };
}

export function library(
  { at, end }: Span,
  operation: string,
  args: Expression[],
  typeArguments: Type[] = [],
  hasReceiver = false,
): Expression {
  return {
    kind: "library",
    at,
    end,
    operation,
    typeArguments: compact(typeArguments),
    hasReceiver,
    args: compact(args),
  };
}

export function compareWithNull(operator: "===" | "!==", left: Expression): Expression {
  return { kind: "binary", operator, left, right: literal(null) };
}

export function both(left: Expression, right: Expression): Expression {
  if (left.kind === "literal" && left.value === true) return right;
  if (right.kind === "literal" && right.value === true) return left;
  return { kind: "logical", operator: "&&", left, right };
}

export function negate(operand: Expression): Expression {
  if (operand.kind !== "binary" || !/^[=!]==$/.test(operand.operator)) {
    return { kind: "unary", operator: "!", operand };
  }
  return { ...operand, operator: operand.operator === "===" ? "!==" : "===" };
}

export function evaluate(value: Expression): Statement {
  return { kind: "evaluate", value };
}

export function declare(target: Local, value: Expression): Statement {
  return { kind: "declare", target, value };
}

export function sequence(steps: Statement[], value: Expression): Expression {
  return steps.length === 0 ? value : { kind: "sequence", steps: compact(steps), value };
}

/** For a value that lowering needs more than once: `first` must run before any `again`. */
export function share(body: Body, code: Expression): { first: Expression; again: Expression } {
  if (code.kind === "static") return { first: code, again: { ...code, implicit: true } };
  if (code.kind === "local" || code.kind === "this" || code.kind === "literal") {
    return { first: code, again: code };
  }
  const temporary = body.temporary();
  return { first: sequence([declare(temporary, code)], temporary), again: temporary };
}

/** Builders for the nodes that lowering makes up. */
import type {
  Assign,
  Call,
  Expression,
  Literal,
  Member,
  Name,
  Opaque,
  Primitive,
  Span,
  Statement,
  This,
} from "../../../model/code";

// Nodes without a position are shared, which saves a good part of the memory.
export const UNDEFINED: Literal = { kind: "literal" };
export const UNKNOWN: Opaque = { kind: "opaque", operands: [] };
export const UNKNOWN_OBJECT: Opaque = { kind: "opaque", operands: [], isObject: true };
export const THIS: This = { kind: "this" };

export function literal(value: Primitive): Expression {
  if (value === undefined) return UNDEFINED;
  // JSON has no way to write these.
  if (typeof value === "number" && (!Number.isFinite(value) || Object.is(value, -0))) {
    return UNKNOWN;
  }
  return { kind: "literal", value };
}

export function implicitName(name: string, { at, end }: Span): Name {
  return { kind: "name", name, at, end, implicit: true };
}

export function member(object: Expression, name: string, { at, end }: Span): Member {
  return { kind: "member", object, name, at, end };
}

export function implicitMember(object: Expression, name: string, { at, end }: Span): Member {
  return { kind: "member", object, name, at, end, implicit: true };
}

export function call(callee: Expression, args: Expression[], { at, end }: Span): Call {
  return { kind: "call", callee, args, at, end };
}

export function assign(target: Expression, value: Expression, { at, end }: Span): Assign {
  return { kind: "assign", target, value, at, end };
}

export function evaluate(value: Expression): Statement {
  return { kind: "evaluate", value };
}

export function sequence(steps: Statement[], value: Expression): Expression {
  return steps.length === 0 ? value : { kind: "sequence", steps, value };
}

export function objectOf(entries: Record<string, Expression>): Expression {
  return {
    kind: "object",
    properties: Object.entries(entries).map(([key, value]) => ({ role: "value", key, value })),
  };
}

export function isUndefined(value: Expression): Expression {
  return { kind: "binary", operator: "===", left: value, right: UNDEFINED };
}

/** A second mention of `a.b.c`, which is no dependent. */
export function implicitCopy(expression: Expression): Expression {
  if (expression.kind === "name") return implicitName(expression.name, expression);
  if (expression.kind !== "member") return expression;
  return implicitMember(implicitCopy(expression.object), expression.name, expression);
}

/** Imports and exports written as code are no more dependents than `import` and `export` are. */
export function markImplicit(expression: Expression): void {
  let link = expression;
  for (; link.kind === "member"; link = link.object) link.implicit = true;
  if (link.kind === "name") link.implicit = true;
}

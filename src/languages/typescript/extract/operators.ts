import type { Assign, Expression, Span, Statement, Unary } from "../../../model/code";
import { destructure, isAssignmentPattern } from "./destructuring";
import { type Label, lowerExpression, lowerNamed } from "./expressions";
import { CHAIN_LIMIT, type Lowering } from "./lowering";
import { assign, evaluate, literal, sequence, UNDEFINED } from "./nodes";
import {
  isBinary,
  isIdentifier,
  isPropertyAccess,
  Kind,
  nameSpan,
  operatorText,
  type ts,
  unwrap,
} from "./syntax";
import { noteAssigned } from "./variables";

const ONE = literal(1);

export function lowerBinary(lowering: Lowering, node: ts.BinaryExpression): Expression {
  if (isAssignment(node)) return lowerAssignment(lowering, node);
  const links = [node];
  let first = node.left;
  for (; isBinary(first) && !isAssignment(first); first = first.left) links.push(first);

  const steps: Statement[] = [];
  let value = lowerExpression(lowering, first);
  let length = 0;
  for (const { operatorToken, right } of links.reverse()) {
    if (operatorToken.kind === Kind.CommaToken) {
      steps.push(evaluate(value));
      value = lowerExpression(lowering, right);
      continue;
    }
    if (++length % CHAIN_LIMIT === 0) value = lowering.temporary(value, steps);
    const operator = operatorText(operatorToken.kind) ?? "";
    value = combine(operator, value, lowerExpression(lowering, right));
  }
  return sequence(steps, value);
}

function combine(operator: string, left: Expression, right: Expression): Expression {
  return operator === "&&" || operator === "||" || operator === "??"
    ? { kind: "logical", operator, left, right }
    : { kind: "binary", operator, left, right };
}

export function lowerTemplate(lowering: Lowering, node: ts.TemplateExpression): Expression {
  const steps: Statement[] = [];
  let value = literal(node.head.text);
  node.templateSpans.forEach((span, position) => {
    if ((position + 1) % (CHAIN_LIMIT / 2) === 0) value = lowering.temporary(value, steps);
    value = combine("+", value, lowerExpression(lowering, span.expression));
    if (span.literal.text !== "") value = combine("+", value, literal(span.literal.text));
  });
  return sequence(steps, value);
}

function isAssignment({ operatorToken: { kind } }: ts.BinaryExpression): boolean {
  return kind >= Kind.FirstAssignment && kind <= Kind.LastAssignment;
}

function lowerAssignment(lowering: Lowering, node: ts.BinaryExpression): Expression {
  const left = unwrap(node.left);
  if (isAssignmentPattern(left)) {
    const steps: Statement[] = [];
    const value = lowering.temporary(lowerExpression(lowering, node.right), steps);
    destructure(lowering, left, value, steps);
    return sequence(steps, value);
  }
  if (isExportPlaceholder(node)) return lowerExportPlaceholders(lowering, node);
  const { kind } = node.operatorToken;
  const operator = kind === Kind.EqualsToken ? undefined : operatorText(kind)?.slice(0, -1);
  const label = isDefinition(node.right) ? labelOf(left) : undefined;
  return lowerWrite(lowering, left, lowerNamed(lowering, node.right, label), operator);
}

/** `exports.a = exports.b = void 0`, which tsc writes up to 50 to a statement and others without end. */
function isExportPlaceholder(node: ts.BinaryExpression): boolean {
  if (!isBinary(node.right)) return false;
  let link: ts.Expression = node;
  for (; isBinary(link); link = link.right) {
    const { left, operatorToken } = link;
    if (operatorToken.kind !== Kind.EqualsToken || !isPropertyAccess(left)) return false;
    if (!isIdentifier(left.expression) || left.expression.text !== "exports") return false;
  }
  return link.kind === Kind.VoidExpression;
}

function lowerExportPlaceholders(lowering: Lowering, node: ts.BinaryExpression): Expression {
  const steps: Statement[] = [];
  for (let link: ts.Expression = node; isBinary(link); link = link.right) {
    steps.push(evaluate(lowerWrite(lowering, link.left, UNDEFINED, undefined)));
  }
  return sequence(steps.reverse(), UNDEFINED);
}

function isDefinition({ kind }: ts.Expression): boolean {
  return (
    kind === Kind.FunctionExpression || kind === Kind.ArrowFunction || kind === Kind.ClassExpression
  );
}

/** "Shape.area" for `Shape.prototype.area`, "load" for `exports.load`. */
function labelOf(target: ts.Expression): Label | undefined {
  if (isIdentifier(target)) return { name: target.text, ...nameSpan(target) };
  if (!isPropertyAccess(target)) return undefined;
  let owner: ts.Expression = target.expression;
  if (isPropertyAccess(owner) && owner.name.text === "prototype") owner = owner.expression;
  const prefix = isIdentifier(owner) && owner.text !== "exports" ? `${owner.text}.` : "";
  return { name: prefix + target.name.text, ...nameSpan(target.name) };
}

/** Assigns to a variable, a property or a pattern. */
export function assignTo(
  lowering: Lowering,
  written: ts.Expression,
  value: Expression,
  out: Statement[],
): void {
  const target = unwrap(written);
  if (isAssignmentPattern(target)) destructure(lowering, target, value, out);
  else out.push(evaluate(lowerWrite(lowering, target, value, undefined)));
}

function lowerWrite(
  lowering: Lowering,
  node: ts.Expression,
  value: Expression,
  operator: string | undefined,
): Expression {
  if (isIdentifier(node)) noteAssigned(lowering, node);
  const target = lowerExpression(lowering, node);
  let span: Span;
  if (target.kind === "local") span = lowering.span(node);
  else if (target.kind === "name" || target.kind === "member" || target.kind === "index") {
    span = target;
  } else return { kind: "opaque", operands: [target, value] };

  const write: Assign = assign(target, value, span);
  if (operator) write.operator = operator;
  if (target.kind === "member" || target.kind === "index") {
    lowering.propertyWrites.push({ write, routine: lowering.frame.routine });
  }
  return write;
}

export function lowerUnary(
  lowering: Lowering,
  node:
    | ts.PrefixUnaryExpression
    | ts.PostfixUnaryExpression
    | ts.TypeOfExpression
    | ts.VoidExpression
    | ts.DeleteExpression,
): Expression {
  switch (node.kind) {
    case Kind.TypeOfExpression:
      return unary("typeof", lowerExpression(lowering, node.expression));
    case Kind.VoidExpression:
      return unary("void", lowerExpression(lowering, node.expression));
    case Kind.DeleteExpression:
      return unary("delete", lowerExpression(lowering, node.expression));
  }
  if (node.operator === Kind.PlusPlusToken || node.operator === Kind.MinusMinusToken) {
    const operator = node.operator === Kind.PlusPlusToken ? "+" : "-";
    const write = lowerWrite(lowering, unwrap(node.operand), ONE, operator);
    if (write.kind === "assign" && node.kind === Kind.PostfixUnaryExpression) {
      write.yieldsOld = true;
    }
    return write;
  }
  const operator = operatorText(node.operator) as Unary["operator"];
  return unary(operator, lowerExpression(lowering, node.operand));
}

function unary(operator: Unary["operator"], operand: Expression): Expression {
  if (operand.kind === "literal") {
    if (operator === "void") return UNDEFINED;
    if (operator === "-" && typeof operand.value === "number") {
      return literal(-operand.value);
    }
  }
  return { kind: "unary", operator, operand };
}

/** Patterns, in declarations and in assignments, become reads of members and items. */
import type { Expression, Span, Statement } from "../../../model/code";
import { lowerExpression } from "./expressions";
import type { Lowering } from "./lowering";
import { call, evaluate, implicitMember, isUndefined, literal, member } from "./nodes";
import { lowerKey } from "./objects";
import { assignTo } from "./operators";
import { isBinary, isIdentifier, Kind, type ts, unwrap } from "./syntax";
import { bindName } from "./variables";

type Pattern = ts.BindingPattern | ts.AssignmentPattern;

interface Part {
  key?: ts.PropertyName;
  target: ts.BindingName | ts.Expression;
  fallback?: ts.Expression;
  isRest: boolean;
}

export function isAssignmentPattern(node: ts.Node): node is ts.AssignmentPattern {
  return node.kind === Kind.ObjectLiteralExpression || node.kind === Kind.ArrayLiteralExpression;
}

export function destructure(
  lowering: Lowering,
  pattern: Pattern,
  value: Expression,
  out: Statement[],
): void {
  lowering.descend();
  const isList =
    pattern.kind === Kind.ArrayBindingPattern || pattern.kind === Kind.ArrayLiteralExpression;
  // Any iterable will do for a list pattern.
  const parts = partsOf(pattern);
  const wanted = parts.at(-1)?.isRest ? {} : { count: parts.length };
  const whole: Expression =
    isList && value.kind !== "list"
      ? { kind: "list", items: [{ kind: "spread", value, ...wanted }] }
      : value;
  const source = whole.kind === "local" ? whole : lowering.temporary(whole, out);
  const takenKeys: (string | Expression)[] = [];
  parts.forEach((part, position) => {
    if (!part) return;
    const span = lowering.span(part.key ?? part.target);
    let taken: Expression;
    if (part.isRest) {
      taken = isList
        ? call(implicitMember(source, "slice", span), [literal(position)], span)
        : remainder(lowering, source, takenKeys, span, out);
    } else {
      const written = part.key ? lowerKey(lowering, part.key) : literal(position);
      const key =
        typeof written === "string" || isList ? written : lowering.temporary(written, out);
      takenKeys.push(key);
      taken = access(source, key, span);
    }
    if (part.fallback) taken = withFallback(lowering, taken, part.fallback, out);
    if (isAssignmentPattern(pattern)) assignTo(lowering, part.target as ts.Expression, taken, out);
    else bindName(lowering, part.target as ts.BindingName, taken, out);
  });
  lowering.ascend();
}

function access(object: Expression, key: string | Expression, span: Span): Expression {
  return typeof key === "string"
    ? member(object, key, span)
    : { kind: "index", object, key, ...span };
}

function withFallback(
  lowering: Lowering,
  value: Expression,
  fallback: ts.Expression,
  out: Statement[],
): Expression {
  const kept = lowering.temporary(value, out);
  const then = lowerExpression(lowering, fallback);
  return { kind: "conditional", test: isUndefined(kept), then, otherwise: kept };
}

function remainder(
  lowering: Lowering,
  source: Expression,
  takenKeys: readonly (string | Expression)[],
  span: Span,
  out: Statement[],
): Expression {
  const copy: Expression = { kind: "object", properties: [{ role: "spread", value: source }] };
  const rest = lowering.temporary(copy, out);
  for (const key of takenKeys) {
    out.push(evaluate({ kind: "unary", operator: "delete", operand: access(rest, key, span) }));
  }
  return rest;
}

/** A hole in a list pattern is undefined. */
function partsOf(pattern: Pattern): (Part | undefined)[] {
  switch (pattern.kind) {
    case Kind.ObjectBindingPattern:
      return pattern.elements.map(({ propertyName, name, initializer, dotDotDotToken }) => ({
        key: propertyName ?? (isIdentifier(name) ? name : undefined),
        target: name,
        fallback: initializer,
        isRest: dotDotDotToken !== undefined,
      }));
    case Kind.ArrayBindingPattern:
      return pattern.elements.map((element) =>
        element.kind === Kind.BindingElement
          ? {
              target: element.name,
              fallback: element.initializer,
              isRest: element.dotDotDotToken !== undefined,
            }
          : undefined,
      );
    case Kind.ArrayLiteralExpression:
      return pattern.elements.map((element) => {
        if (element.kind === Kind.OmittedExpression) return undefined;
        if (element.kind !== Kind.SpreadElement) return assignedPart(element);
        return { target: (element as ts.SpreadElement).expression, isRest: true };
      });
    case Kind.ObjectLiteralExpression:
      return pattern.properties.map(assignedProperty);
  }
}

function assignedProperty(property: ts.ObjectLiteralElementLike): Part | undefined {
  switch (property.kind) {
    case Kind.PropertyAssignment:
      return { ...assignedPart(property.initializer), key: property.name };
    case Kind.ShorthandPropertyAssignment: {
      const { name, objectAssignmentInitializer } = property;
      return { key: name, target: name, fallback: objectAssignmentInitializer, isRest: false };
    }
    case Kind.SpreadAssignment:
      return { target: property.expression, isRest: true };
    default:
      return undefined;
  }
}

function assignedPart(element: ts.Expression): Part {
  const node = unwrap(element);
  return isBinary(node) && node.operatorToken.kind === Kind.EqualsToken
    ? { target: node.left, fallback: node.right, isRest: false }
    : { target: node, isRest: false };
}

import type { Expression, Property } from "../../../model/code";
import { type Label, lowerExpression, lowerNamed } from "./expressions";
import { functionLiteral, lowerFunction, methodRole } from "./functions";
import type { Lowering } from "./lowering";
import { constantKey, Kind, type ts } from "./syntax";

export function lowerObject(
  lowering: Lowering,
  node: ts.ObjectLiteralExpression,
  label: Label | undefined,
): Expression {
  const properties = node.properties.map((element) => {
    const property = lowerProperty(lowering, element, label);
    // Any of these may turn out to be a CommonJS export.
    if (element.name && lowering.mentionsExports && lowering.frame.depth === 0) {
      lowering.keySpans.set(property, lowering.span(element.name));
    }
    return property;
  });
  return { kind: "object", properties };
}

function lowerProperty(
  lowering: Lowering,
  node: ts.ObjectLiteralElementLike,
  owner: Label | undefined,
): Property {
  if (node.kind === Kind.SpreadAssignment) {
    return { role: "spread", value: lowerExpression(lowering, node.expression) };
  }
  const key = lowerKey(lowering, node.name);
  if (node.kind === Kind.ShorthandPropertyAssignment) {
    return { role: "value", key, value: lowerExpression(lowering, node.name) };
  }
  const labelOf = (): Label => {
    const name = keyText(lowering, node.name);
    return { name: owner ? `${owner.name}.${name}` : name, ...lowering.span(node.name) };
  };
  if (node.kind === Kind.PropertyAssignment) {
    const { kind } = node.initializer;
    // A function in an options object is a callback like any other.
    const isMethod = kind === Kind.FunctionExpression || kind === Kind.ArrowFunction;
    const label = (isMethod && owner) || kind === Kind.ClassExpression ? labelOf() : undefined;
    return { role: "value", key, value: lowerNamed(lowering, node.initializer, label) };
  }
  const role = methodRole(node);
  const routine = lowerFunction(lowering, node, role, labelOf());
  return {
    role: role === "method" ? "value" : role,
    key,
    value: functionLiteral(lowering, routine),
  };
}

export function lowerKey(lowering: Lowering, name: ts.PropertyName): string | Expression {
  return (
    constantKey(name) ?? lowerExpression(lowering, (name as ts.ComputedPropertyName).expression)
  );
}

/** A key as people know it: `area`, `[Symbol.iterator]`. */
export function keyText(lowering: Lowering, name: ts.PropertyName): string {
  return constantKey(name) ?? name.getText(lowering.source).replace(/\s+/g, "");
}

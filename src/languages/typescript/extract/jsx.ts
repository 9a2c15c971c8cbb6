import type { Expression } from "../../../model/code";
import { lowerExpression } from "./expressions";
import type { Lowering } from "./lowering";
import { isIdentifier, Kind, type ts } from "./syntax";

type Element = ts.JsxElement | ts.JsxSelfClosingElement | ts.JsxFragment;

/** An element reads its component and its values, and renders nothing yet. */
export function lowerJsx(lowering: Lowering, node: Element): Expression {
  const factory = lowering.scope.find(lowering.options.jsxFactory);
  if (factory?.kind === "import") {
    lowering.noteUse(factory.fact.request, factory.fact.imported, "value");
  }
  const parts: (ts.Node | undefined)[] = [];
  if (node.kind !== Kind.JsxFragment) {
    const { tagName, attributes } = node.kind === Kind.JsxElement ? node.openingElement : node;
    if (isComponent(tagName)) parts.push(tagName);
    for (const attribute of attributes.properties) {
      parts.push(
        attribute.kind === Kind.JsxAttribute ? attribute.initializer : attribute.expression,
      );
    }
  }
  const children = node.kind === Kind.JsxSelfClosingElement ? [] : node.children;
  const operands = [...parts, ...children].flatMap((part) => {
    const value = part?.kind === Kind.JsxExpression ? (part as ts.JsxExpression).expression : part;
    const isText = !value || value.kind === Kind.JsxText || value.kind === Kind.StringLiteral;
    return isText ? [] : [lowerExpression(lowering, value as ts.Expression)];
  });
  return { kind: "opaque", operands, isObject: true };
}

function isComponent(tag: ts.JsxTagNameExpression): boolean {
  return isIdentifier(tag) ? !/^[a-z]|-/.test(tag.text) : tag.kind !== Kind.JsxNamespacedName;
}

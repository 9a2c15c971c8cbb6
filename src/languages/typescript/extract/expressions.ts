import type { Expression, Member, Span } from "../../../model/code";
import { lowerCall, lowerNew, lowerTaggedTemplate } from "./calls";
import { lowerClassExpression } from "./classes";
import { lowerFunctionExpression } from "./functions";
import { lowerJsx } from "./jsx";
import type { Lowering } from "./lowering";
import { literal, THIS, UNDEFINED, UNKNOWN, UNKNOWN_OBJECT } from "./nodes";
import { lowerObject } from "./objects";
import { lowerBinary, lowerTemplate, lowerUnary } from "./operators";
import { isIdentifier, isStringLike, Kind, NodeFlags, type ts, unwrap } from "./syntax";
import { lowerIdentifier } from "./variables";

/** The name that a function or class takes from what it is assigned to. */
export interface Label extends Span {
  name: string;
}

type ExpressionNode =
  | ts.Identifier
  | ts.PropertyAccessExpression
  | ts.ElementAccessExpression
  | ts.CallExpression
  | ts.NewExpression
  | ts.ThisExpression
  | ts.SuperExpression
  | ts.BinaryExpression
  | ts.StringLiteralLike
  | ts.NumericLiteral
  | ts.BooleanLiteral
  | ts.NullLiteral
  | ts.RegularExpressionLiteral
  | ts.PrefixUnaryExpression
  | ts.PostfixUnaryExpression
  | ts.TypeOfExpression
  | ts.VoidExpression
  | ts.DeleteExpression
  | ts.ArrowFunction
  | ts.FunctionExpression
  | ts.ClassExpression
  | ts.ObjectLiteralExpression
  | ts.ArrayLiteralExpression
  | ts.ConditionalExpression
  | ts.TemplateExpression
  | ts.TaggedTemplateExpression
  | ts.AwaitExpression
  | ts.YieldExpression
  | ts.OmittedExpression
  | ts.JsxElement
  | ts.JsxSelfClosingElement
  | ts.JsxFragment;

const TRUE = literal(true);
const FALSE = literal(false);
const NULL = literal(null);

export function lowerExpression(lowering: Lowering, node: ts.Expression): Expression {
  return lowerNamed(lowering, node, undefined);
}

export function lowerNamed(
  lowering: Lowering,
  node: ts.Expression,
  label: Label | undefined,
): Expression {
  if (isIdentifier(node)) return lowerIdentifier(lowering, node);
  lowering.descend();
  const lowered = lowerNode(lowering, node as ExpressionNode, label);
  lowering.ascend();
  return lowered;
}

/** The cases stand roughly in order of frequency. */
function lowerNode(lowering: Lowering, node: ExpressionNode, label: Label | undefined): Expression {
  switch (node.kind) {
    case Kind.PropertyAccessExpression: {
      const { text, end } = node.name;
      return lowerMember(lowering, node, text, end - text.length, end);
    }
    case Kind.CallExpression:
      return lowerCall(lowering, node);
    case Kind.ThisKeyword: {
      const { routine } = lowering.receiverFrame();
      if (routine.role === "function") lowering.routinesUsingThis.add(routine);
      return THIS;
    }
    case Kind.BinaryExpression:
      return lowerBinary(lowering, node);
    case Kind.NumericLiteral:
      return literal(Number(node.text));
    case Kind.StringLiteral:
    case Kind.NoSubstitutionTemplateLiteral:
      return literal(node.text);
    case Kind.PrefixUnaryExpression:
    case Kind.PostfixUnaryExpression:
    case Kind.TypeOfExpression:
    case Kind.VoidExpression:
    case Kind.DeleteExpression:
      return lowerUnary(lowering, node);
    case Kind.ArrowFunction:
    case Kind.FunctionExpression:
      return lowerFunctionExpression(lowering, node, label);
    case Kind.NewExpression:
      return lowerNew(lowering, node);
    case Kind.ObjectLiteralExpression:
      return lowerObject(lowering, node, label);
    case Kind.ElementAccessExpression:
      return lowerElementAccess(lowering, node);
    case Kind.ArrayLiteralExpression:
      return { kind: "list", items: lowerItems(lowering, node.elements) };
    case Kind.TrueKeyword:
      return TRUE;
    case Kind.FalseKeyword:
      return FALSE;
    case Kind.NullKeyword:
      return NULL;
    case Kind.ConditionalExpression:
      return {
        kind: "conditional",
        test: lowerExpression(lowering, node.condition),
        then: lowerExpression(lowering, node.whenTrue),
        otherwise: lowerExpression(lowering, node.whenFalse),
      };
    case Kind.TemplateExpression:
      return lowerTemplate(lowering, node);
    case Kind.SuperKeyword:
      return lowering.frame.routine.owner === undefined ? UNKNOWN : { kind: "super" };
    case Kind.AwaitExpression: {
      const value = lowerExpression(lowering, node.expression);
      lowering.noteAwait();
      return { kind: "await", value, ...lowering.keywordSpan(node, "await") };
    }
    case Kind.RegularExpressionLiteral:
      return { ...UNKNOWN_OBJECT, pattern: node.text };
    case Kind.ClassExpression:
      return lowerClassExpression(lowering, node, label);
    case Kind.TaggedTemplateExpression:
      return lowerTaggedTemplate(lowering, node);
    case Kind.YieldExpression: {
      const value = node.expression ? lowerExpression(lowering, node.expression) : UNDEFINED;
      return { kind: "opaque", operands: [value], yields: node.asteriskToken ? "all" : "one" };
    }
    case Kind.OmittedExpression:
      return UNDEFINED;
    case Kind.JsxElement:
    case Kind.JsxSelfClosingElement:
    case Kind.JsxFragment:
      return lowerJsx(lowering, node);
    default: {
      const inner = unwrap(node);
      return inner === node ? UNKNOWN : lowerNamed(lowering, inner, label);
    }
  }
}

export function lowerItems(lowering: Lowering, items: readonly ts.Expression[]): Expression[] {
  return items.map((item) =>
    item.kind === Kind.SpreadElement
      ? { kind: "spread", value: lowerExpression(lowering, (item as ts.SpreadElement).expression) }
      : lowerExpression(lowering, item),
  );
}

function lowerMember(
  lowering: Lowering,
  node: ts.AccessExpression,
  name: string,
  at: number,
  end: number,
): Member {
  const object = isIdentifier(node.expression)
    ? lowerIdentifier(lowering, node.expression, name)
    : lowerExpression(lowering, node.expression);
  return isOptional(node)
    ? { kind: "member", object, name, at, end, optional: true }
    : { kind: "member", object, name, at, end };
}

function lowerElementAccess(lowering: Lowering, node: ts.ElementAccessExpression): Expression {
  const argument = unwrap(node.argumentExpression);
  const { at, end } = lowering.span(argument);
  if (isStringLike(argument)) {
    return lowerMember(lowering, node, argument.text, at + 1, Math.max(at + 1, end - 1));
  }
  const object = lowerExpression(lowering, node.expression);
  const key = lowerExpression(lowering, argument);
  return isOptional(node)
    ? { kind: "index", object, key, at, end, optional: true }
    : { kind: "index", object, key, at, end };
}

export function isOptional(node: ts.Node): boolean {
  return (node.flags & NodeFlags.OptionalChain) !== 0;
}

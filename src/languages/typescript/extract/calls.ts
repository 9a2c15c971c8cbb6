import type { Expression, Require, Span } from "../../../model/code";
import { calleeName } from "../name-chains";
import { isOptional, lowerExpression, lowerItems } from "./expressions";
import { addRequest } from "./imports";
import type { Lowering } from "./lowering";
import { call, implicitName, literal } from "./nodes";
import {
  isBinary,
  isIdentifier,
  isPropertyAccess,
  isStringLike,
  Kind,
  nameSpan,
  type ts,
  unwrap,
} from "./syntax";

export function lowerCall(lowering: Lowering, node: ts.CallExpression): Expression {
  const written = calleeOf(node);
  const loaded = lowerModuleLoad(lowering, written, node.arguments[0]);
  if (loaded) return loaded;
  const callee =
    written.kind === Kind.ImportKeyword
      ? implicitName("import", lowering.span(written))
      : lowerExpression(lowering, written);
  const lowered = call(callee, lowerItems(lowering, node.arguments), calleeSpan(lowering, written));
  if (isOptional(node)) lowered.optional = true;
  return lowered;
}

/** Compilers write a call of an import as `(0, module.name)()`. */
function calleeOf(node: ts.CallExpression): ts.Expression {
  if (isPropertyAccess(node.expression)) return node.expression;
  const callee = unwrap(node.expression);
  const isDetached =
    isBinary(callee) &&
    callee.operatorToken.kind === Kind.CommaToken &&
    callee.left.kind === Kind.NumericLiteral;
  return isDetached ? callee.right : callee;
}

function calleeSpan(lowering: Lowering, callee: ts.Expression): Span {
  if (isPropertyAccess(callee)) return nameSpan(callee.name);
  if (isIdentifier(callee) || callee.kind === Kind.SuperKeyword) return lowering.span(callee);
  if (callee.kind === Kind.ElementAccessExpression) {
    return lowering.span((callee as ts.ElementAccessExpression).argumentExpression);
  }
  if (callee.kind === Kind.CallExpression) {
    return calleeSpan(lowering, calleeOf(callee as ts.CallExpression));
  }
  return lowering.span(callee);
}

function lowerModuleLoad(
  lowering: Lowering,
  callee: ts.Expression,
  specifier: ts.Expression | undefined,
): Require | undefined {
  if (!specifier || !isStringLike(specifier)) return undefined;
  const isImport = callee.kind === Kind.ImportKeyword;
  if (!isImport && !isRequireFunction(lowering, callee)) return undefined;
  const request = addRequest(lowering, specifier.text, { isRequire: !isImport, isKept: true });
  const load: Require = { kind: "require", request, ...lowering.span(specifier) };
  if (isImport) load.deferred = true;
  else lowering.usesCommonJs = true;
  return load;
}

/** A bundle's or an AMD module's own `require` loads something else. */
function isRequireFunction(lowering: Lowering, callee: ts.Expression): boolean {
  if (!isIdentifier(callee) || callee.text !== "require") return false;
  const variable = lowering.scope.find("require");
  if (variable?.kind !== "own") return variable === undefined;
  const value = lowering.declared.get(variable.binding);
  return value?.kind === "call" && calleeName(value) === "createRequire";
}

export function lowerNew(lowering: Lowering, node: ts.NewExpression): Expression {
  return {
    kind: "new",
    callee: lowerExpression(lowering, node.expression),
    args: lowerItems(lowering, node.arguments ?? []),
    at: node.getStart(lowering.source),
    end: node.expression.end,
  };
}

export function lowerTaggedTemplate(
  lowering: Lowering,
  { tag, template }: ts.TaggedTemplateExpression,
): Expression {
  const callee = lowerExpression(lowering, tag);
  const isPlain = template.kind === Kind.NoSubstitutionTemplateLiteral;
  const spans = isPlain ? [] : template.templateSpans;
  const texts = [isPlain ? template : template.head, ...spans.map((span) => span.literal)];
  const strings: Expression = { kind: "list", items: texts.map(({ text }) => literal(text)) };
  const values = spans.map((span) => lowerExpression(lowering, span.expression));
  return call(callee, [strings, ...values], calleeSpan(lowering, unwrap(tag)));
}

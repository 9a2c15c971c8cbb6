import type { Expression } from "../../../model/code";
import { classifyStandard } from "../link/conversions";
import {
  argumentsOf,
  BOOLEAN,
  external,
  isNamed,
  NULL,
  OBJECT,
  STRING,
  UNKNOWN,
  withoutNullable,
  type Type,
} from "../link/types";
import { isValueType } from "../link/value-types";
import type { ExpressionOf, ExpressionSyntax } from "../syntax";
import { read } from "./access";
import { bindAssignment, bindStep, bindTarget } from "./assignments";
import type { Body } from "./body";
import { bindCall } from "./calls";
import { bindArray, bindCollection, bindRecord } from "./collections";
import { bindCast, convert, defaultOf, toText } from "./conversions";
import { bindCreation, bindWith } from "./creation";
import { bindLambda } from "./lambdas";
import { bindAccess, thisValue } from "./names";
import {
  compareWithNull,
  library,
  literal,
  opaque,
  sequence,
  share,
  THIS,
  unknownOf,
  type Value,
} from "./nodes";
import { bindBinary, bindUnary } from "./operators";
import { bindIs } from "./patterns";
import { bindSwitchExpression } from "./switches";

/** `expected` serves the expressions that take their type from where they stand. */
export function bindExpression(
  body: Body,
  syntax: ExpressionSyntax,
  expected: Type = UNKNOWN,
): Value {
  switch (syntax.kind) {
    case "name":
    case "member":
    case "index":
    case "type":
      return read(body, bindAccess(body, syntax, "value"), expected);
    case "literal":
      return {
        code: literal(syntax.value),
        type: syntax.value === null ? NULL : body.scope.resolve(syntax.type),
      };
    case "call":
      return bindCall(body, syntax);
    case "this":
      return thisValue(body);
    case "base":
      return { code: THIS, type: body.type.baseType ?? OBJECT };
    case "when-present":
      return bindWhenPresent(body, syntax);
    case "present":
      return body.present ?? unknownOf([]);
    case "new":
      return bindCreation(body, syntax, expected);
    case "with":
      return bindWith(body, syntax);
    case "array":
      return bindArray(body, syntax);
    case "collection":
    case "braces":
      return bindCollection(body, syntax, expected);
    case "spread":
      return unknownOf([bindExpression(body, syntax.value)]);
    case "tuple":
    case "anonymous":
      return bindRecord(body, syntax, expected);
    case "variable":
      return read(body, bindTarget(body, syntax, expected));
    case "lambda":
      return bindLambda(body, syntax, expected);
    case "assign":
      return bindAssignment(body, syntax, true);
    case "step":
      return bindStep(body, syntax);
    case "binary":
      return bindBinary(body, syntax, expected);
    case "unary":
      return bindUnary(body, syntax);
    case "cast":
    case "as":
      return bindCast(body, syntax);
    case "is":
      return bindIs(body, syntax);
    case "conditional":
      return bindConditional(body, syntax, expected);
    case "switch":
      return bindSwitchExpression(body, syntax, expected);
    case "await":
    case "throw": {
      const { at, end } = syntax;
      const { code: value, type } = bindExpression(body, syntax.value);
      if (syntax.kind === "await")
        return { code: { kind: "await", at, end, value }, type: awaitedType(type) };
      return { code: sequence([{ kind: "throw", at, end, value }], opaque()), type: NULL };
    }
    case "typeof":
      return {
        code: library(syntax, "typeof", [], [body.scope.resolve(syntax.type)]),
        type: external("Type"),
      };
    case "default":
      return defaultOf(syntax.type === undefined ? expected : body.scope.resolve(syntax.type));
    case "interpolation": {
      const operands = syntax.holes.map((hole) =>
        toText(body, bindExpression(body, hole), body.place),
      );
      return { code: { kind: "opaque", operands }, type: STRING };
    }
    case "other": {
      const operands = syntax.operands.map((operand) => bindExpression(body, operand));
      return unknownOf(
        operands,
        syntax.type === undefined ? UNKNOWN : body.scope.resolve(syntax.type),
      );
    }
  }
}

/** Binds an expression that must have this type. */
export function bindAs(body: Body, syntax: ExpressionSyntax, type: Type): Expression {
  return convert(body, bindExpression(body, syntax, type), type);
}

export function bindTest(body: Body, syntax: ExpressionSyntax): Expression {
  return bindAs(body, syntax, BOOLEAN);
}

/** Binds an expression whose value nothing uses. */
export function bindEffect(body: Body, syntax: ExpressionSyntax): Expression {
  return (
    syntax.kind === "assign" ? bindAssignment(body, syntax, false) : bindExpression(body, syntax)
  ).code;
}

export function awaitedType(type: Type): Type {
  return isNamed(type, "Task") || isNamed(type, "ValueTask")
    ? (argumentsOf(type)[0] ?? UNKNOWN)
    : UNKNOWN;
}

/** The type that all of the values convert to. */
export function commonType(values: readonly Value[]): Type {
  let best: Type | undefined;
  for (const { type } of values) {
    if (type === UNKNOWN) return UNKNOWN;
    if (type !== NULL && (!best || (best !== type && classifyStandard(best, type) === "implicit")))
      best = type;
  }
  return best ?? UNKNOWN;
}

function bindWhenPresent(body: Body, syntax: ExpressionOf<"when-present">): Value {
  const subject = bindExpression(body, syntax.subject);
  const { first, again } = share(body, subject.code);
  const outer = body.present;
  body.present = { code: again, type: withoutNullable(subject.type) };
  const rest = bindExpression(body, syntax.rest);
  body.present = outer;
  const isLifted = isValueType(rest.type) && !isNamed(rest.type, "Nullable");
  return {
    code: {
      kind: "conditional",
      test: compareWithNull("===", first),
      then: literal(null),
      otherwise: rest.code,
    },
    type: isLifted ? external("Nullable", rest.type) : rest.type,
  };
}

function bindConditional(body: Body, syntax: ExpressionOf<"conditional">, expected: Type): Value {
  const test = bindTest(body, syntax.test);
  const then = bindExpression(body, syntax.then, expected);
  const otherwise = bindExpression(
    body,
    syntax.otherwise,
    expected === UNKNOWN && then.type !== NULL ? then.type : expected,
  );
  const type = commonType([then, otherwise]);
  return {
    code: {
      kind: "conditional",
      test,
      then: convert(body, then, type),
      otherwise: convert(body, otherwise, type),
    },
    type,
  };
}

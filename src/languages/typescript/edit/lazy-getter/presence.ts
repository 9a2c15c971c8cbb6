/** Whether a value can be `null` or `undefined`, and so be mistaken for "not made yet". */
import { ts } from "ts-morph";
import { outlineOf } from "../../../../analysis/patterns/locals";
import { walk } from "../../../../analysis/walk";
import type { Expression, Routine } from "../../../../model/code";
import type { Program, StaticSymbol } from "../../../../model/program";
import { unwrap } from "../syntax";

const STANDARD_MAKER =
  /^(String|Number|Boolean|BigInt|RegExp|parse(Int|Float)|Symbol(\.for)?|Math\.\w+|Date\.now|Array\.(from|of)|Promise\.\w+|Object\.(create|assign|keys|values|entries|fromEntries))$/;
const MAX_CALL_DEPTH = 3;

/** Whatever it is given, the expression itself makes a value. */
export function isCertainlyPresent(expression: ts.Expression): boolean {
  const value = unwrap(expression);
  if (ts.isConditionalExpression(value)) {
    return isCertainlyPresent(value.whenTrue) && isCertainlyPresent(value.whenFalse);
  }
  if (ts.isBinaryExpression(value)) {
    const operator = value.operatorToken.getText();
    if (["??", "||", ",", "=", "??=", "||="].includes(operator))
      return isCertainlyPresent(value.right);
    return !operator.startsWith("&&");
  }
  if (ts.isCallExpression(value)) {
    const callee = value.expression.getText();
    if (callee === "Object.freeze") return value.arguments.some(isCertainlyPresent);
    return STANDARD_MAKER.test(callee) || callee.endsWith(".bind");
  }
  return (
    ts.isNewExpression(value) ||
    ts.isLiteralExpression(value) ||
    ts.isTemplateExpression(value) ||
    ts.isObjectLiteralExpression(value) ||
    ts.isArrayLiteralExpression(value) ||
    ts.isFunctionLike(value) ||
    ts.isClassExpression(value) ||
    ts.isPrefixUnaryExpression(value) ||
    value.kind === ts.SyntaxKind.TrueKeyword ||
    value.kind === ts.SyntaxKind.FalseKeyword
  );
}

/** The initializer calls one of the program's own functions, which makes a value on every path. */
export function callsMaker(program: Program, { initializer }: StaticSymbol): boolean {
  const makesValue = (value: Expression, routine: Routine, depth: number): boolean => {
    if (value.kind === "literal") return (value.value ?? null) !== null;
    if (value.kind !== "call")
      return ["new", "object", "list", "function", "binary"].includes(value.kind);
    const callee = value.optional ? undefined : program.resolve(value.callee, routine);
    if (callee?.kind !== "routine" || depth >= MAX_CALL_DEPTH) return false;
    const called = callee.routine;
    const last = called.body.at(-1);
    let hasBareReturn = false;
    walk(called.body, (node) => (hasBareReturn ||= node.kind === "return" && !node.value));
    return (
      called.role !== "getter" &&
      last?.kind === "return" &&
      !hasBareReturn &&
      outlineOf(called).returned.every((result) => makesValue(result, called, depth + 1))
    );
  };
  return (
    initializer?.value.kind === "call" && makesValue(initializer.value, initializer.routine, 0)
  );
}

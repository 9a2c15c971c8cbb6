import type { Expression, Span } from "../../../model/code";
import { classifyStandard } from "../link/conversions";
import { delegateSignatureOf } from "../link/delegates";
import { findMembers, type Found } from "../link/hierarchy";
import type { Method } from "../link/members";
import {
  BOOLEAN,
  external,
  INT,
  isDeclaredAs,
  isNamed,
  NULL,
  STRING,
  UNKNOWN,
  withoutNullable,
  type Type,
} from "../link/types";
import { isNumeric, isPrimitive, isValueType } from "../link/value-types";
import type { ExpressionOf } from "../syntax";
import { valueAccess, write } from "./access";
import type { Body } from "./body";
import { invoke } from "./calls";
import { convert, toText } from "./conversions";
import { bindExpression, bindTest } from "./expressions";
import { library, literal, opaque, unknownOf, type Value } from "./nodes";
import { candidateOf, selectOverload } from "./overloads";
import { lend } from "./references";

const LONG = external("Int64");
const PROMOTIONS = ["Decimal", "Double", "Single", "UInt64", "Int64", "UInt32"];
/** For each type, the prefix of its arithmetic operators in bound code. The others are not computed. */
const ARITHMETIC: Record<string, string> = { Int32: "int ", Int64: "long ", Double: "" };

export function bindBinary(body: Body, syntax: ExpressionOf<"binary">, expected: Type): Value {
  const { operator } = syntax;
  if (operator === "&&" || operator === "||") {
    const [left, right] = [bindTest(body, syntax.left), bindTest(body, syntax.right)];
    return { code: { kind: "logical", operator, left, right }, type: BOOLEAN };
  }
  const left = bindExpression(body, syntax.left, operator === "??" ? expected : UNKNOWN);
  if (operator !== "??")
    return operate(body, operator, left, bindExpression(body, syntax.right, left.type), syntax);
  const present = withoutNullable(left.type);
  const right = bindExpression(body, syntax.right, present === UNKNOWN ? expected : present);
  const isWider = classifyStandard(present, right.type) === "implicit";
  const code: Expression = { kind: "logical", operator, left: left.code, right: right.code };
  return { code, type: isWider ? right.type : present };
}

export function operate(
  body: Body,
  operator: string,
  left: Value,
  right: Value,
  span: Span,
): Value {
  const overloaded = callOperator(body, operator, [left, right], span);
  if (overloaded) return overloaded;
  const direct = (spelling = operator): Expression => ({
    kind: "binary",
    operator: spelling,
    left: left.code,
    right: right.code,
  });
  const unknown = (type: Type): Value => unknownOf([left, right], type);
  const types = [left.type, right.type];

  if (operator === "==" || operator === "!=") {
    const isIdentity = types.includes(NULL) || types.every(comparesByIdentity);
    return isIdentity ? { code: direct(`${operator}=`), type: BOOLEAN } : unknown(BOOLEAN);
  }
  if (/^[<>]=?$/.test(operator)) {
    const areNumbers = types.every((type) => type === UNKNOWN || isPrimitive(type));
    return areNumbers ? { code: direct(), type: BOOLEAN } : unknown(BOOLEAN);
  }
  if (operator === "..") return unknown(external("Range"));
  if (operator === "+" && types.some((type) => isNamed(type, "String")))
    return concatenate(body, left, right, span);
  if (delegateSignatureOf(left.type)) {
    const operation = operator === "+" ? "Delegate.Combine" : "Delegate.Remove";
    return { code: library(span, operation, [left.code, right.code]), type: left.type };
  }
  if (types.every(isNumeric)) {
    const operands = /^(<<|>>>?)$/.test(operator) ? [left.type] : types;
    const name = PROMOTIONS.find((each) => operands.some((type) => isNamed(type, each))) ?? "Int32";
    const type = name === "Int32" ? INT : external(name);
    const prefix = /^[-+*/%]$/.test(operator) ? ARITHMETIC[name] : undefined;
    if (prefix !== undefined) return { code: direct(prefix + operator), type };
    return type === INT && operator !== ">>>" ? { code: direct(), type } : unknown(type);
  }
  if (!/^[&|^]$/.test(operator)) return unknown(UNKNOWN);
  // Flags, also a library's: the simulator reads `BindingFlags.Static | BindingFlags.Public`.
  const isFlags = ({ code, type }: Value): boolean =>
    isDeclaredAs(type, "enum") ||
    (!isPrimitive(type) && (code.kind === "library" || code.kind === "binary")) ||
    isNamed(type, "BindingFlags");
  return isFlags(left) && isFlags(right) ? { code: direct(), type: left.type } : unknown(left.type);
}

/** Records, tuples and many library types define `==` as something else. */
function comparesByIdentity(type: Type): boolean {
  const plain = withoutNullable(type);
  if (plain === UNKNOWN || plain.kind === "parameter" || isPrimitive(plain)) return true;
  if (plain.kind === "declared") return !plain.type.has("record") && !plain.type.isValueType;
  return (
    !isValueType(plain) && /^(Object|Type|Array|I[A-Z][a-z]\w*|List|Dictionary)$/.test(plain.name)
  );
}

/** JavaScript would spell null and booleans differently, so only two literals are joined. */
function concatenate(body: Body, left: Value, right: Value, span: Span): Value {
  const [first, second] = [toText(body, left, span), toText(body, right, span)];
  if (
    first.kind === "literal" &&
    second.kind === "literal" &&
    typeof first.value === "string" &&
    typeof second.value === "string"
  ) {
    return { code: literal(first.value + second.value), type: STRING };
  }
  return { code: opaque(first, second), type: STRING };
}

export function bindUnary(body: Body, syntax: ExpressionOf<"unary">): Value {
  const { operator } = syntax;
  const value = bindExpression(body, syntax.value);
  if (operator === "ref" || operator === "&") {
    const type = operator === "ref" ? value.type : UNKNOWN;
    // Writes through the reference are not followed, so from here on a variable is unknown.
    const isLocal = value.code.kind === "local";
    if (isLocal) return { code: write(valueAccess(value), opaque(), syntax), type };
    lend(body, value, "for good");
    return operator === "ref" ? value : unknownOf([value]);
  }
  const overloaded = callOperator(body, operator, [value], syntax);
  if (overloaded) return overloaded;
  const { code: operand, type } = value;
  if (operator === "!" && !isNamed(type, "Nullable")) {
    return {
      code: { kind: "unary", operator, operand: convert(body, value, BOOLEAN) },
      type: BOOLEAN,
    };
  }
  if (operator === "-" && operand.kind === "literal" && typeof operand.value === "number") {
    const negated = isNamed(type, "UInt32") ? (operand.value === 2 ** 31 ? INT : LONG) : type;
    return { code: literal(0 - operand.value), type: negated };
  }
  if (
    (operator === "-" || operator === "~") &&
    (isNamed(type, "Int32") || isDeclaredAs(type, "enum"))
  ) {
    return { code: { kind: "unary", operator, operand }, type };
  }
  if (operator === ".." || operator === "^")
    return unknownOf([value], external(operator === "^" ? "Index" : "Range"));
  return unknownOf([value], operator === "*" ? UNKNOWN : type);
}

export function callOperator(
  body: Body,
  operator: string,
  operands: Value[],
  span: Span,
): Value | undefined {
  const found: Found<Method>[] = [];
  for (const { type } of operands) {
    for (const { member, owner } of findMembers(
      withoutNullable(type),
      `operator ${operator}`,
      body.type,
    )) {
      if (member.kind === "method" && found.every((each) => each.member !== member))
        found.push({ member, owner });
    }
  }
  if (found.length === 0) return undefined;
  const args = operands.map((value) => ({ value }));
  const matches = selectOverload(found.map(candidateOf), args, []);
  // `"text" + x` and `x == null` on a struct need no operator of the type's own.
  return matches.length > 0 ? invoke(body, matches, args, span) : undefined;
}

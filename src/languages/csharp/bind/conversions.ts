import type { Expression, Span } from "../../../model/code";
import { classifyStandard, findUserConversion } from "../link/conversions";
import { findMembers } from "../link/hierarchy";
import {
  isDeclaredAs,
  isNamed,
  isSameType,
  NULL,
  UNKNOWN,
  withoutNullable,
  type Type,
} from "../link/types";
import {
  defaultValueOf,
  isFractional,
  isNumeric,
  isValueType,
  widensTo,
} from "../link/value-types";
import type { ExpressionOf } from "../syntax";
import type { Body } from "./body";
import { callMethod } from "./calls";
import { bindExpression } from "./expressions";
import { compareWithNull, library, literal, opaque, share, type Value } from "./nodes";

/** The value as the target type has it, through a conversion operator if it takes one. */
export function convert(body: Body, value: Value, target: Type, isCast = false): Expression {
  const { code, type } = value;
  if (type === target || type === UNKNOWN || target === UNKNOWN) return code;
  if (type.kind !== "declared" && withoutNullable(target).kind !== "declared") return code;
  if (classifyStandard(type, target) !== "none") return code;
  const found = findUserConversion(type, target, isCast);
  if (!found) {
    const isUnresolved = [type, target].some(
      (each) => each.kind === "declared" && each.type.members.has("operator implicit"),
    );
    return isUnresolved && classifyStandard(target, type) === "none" ? opaque(code) : code;
  }
  const { at, end } = "at" in code ? code : body.place;
  return {
    kind: "invoke",
    at,
    end,
    target: found.member.routine,
    owner: found.owner,
    typeArguments: [],
    args: [code],
  };
}

export function bindCast(body: Body, syntax: ExpressionOf<"cast" | "as">): Value {
  const type = body.scope.resolve(syntax.type);
  const value = bindExpression(body, syntax.value, type);
  body.place = syntax;
  if (syntax.kind === "cast") {
    return {
      code: changesValue(value, withoutNullable(type))
        ? opaque(value.code)
        : convert(body, value, type, true),
      type,
    };
  }
  const isCertain =
    value.code.kind === "this" || value.code.kind === "library" || isUpcast(value.type, type);
  return { code: isCertain ? value.code : library(syntax, "as", [value.code], [type]), type };
}

export function isUpcast(from: Type, to: Type): boolean {
  return (
    !(isNumeric(from) && widensTo(from, to)) &&
    ["identity", "implicit"].includes(classifyStandard(from, to))
  );
}

function changesValue({ code, type }: Value, target: Type): boolean {
  const from = withoutNullable(type);
  if (!isNumeric(target) || isSameType(from, target) || widensTo(from, target)) return false;
  if (
    code.kind === "literal" &&
    typeof code.value === "number" &&
    code.value === (code.value & 127)
  )
    return false;
  if (isDeclaredAs(from, "enum"))
    return !isNamed(target, "Int32") && !isNamed(target, "Int64") && !isFractional(target);
  return from === UNKNOWN || isNumeric(from);
}

export function defaultOf(type: Type): Value {
  const isOpen =
    type.kind === "parameter" &&
    !type.constraints().some((bound) => isNamed(bound, "class") || isDeclaredAs(bound, "class"));
  const value = isOpen ? undefined : defaultValueOf(type);
  return { code: value === undefined ? opaque() : literal(value), type };
}

/** Turning a value into text calls its `ToString`, which matters when the sources override that. */
export function toText(body: Body, value: Value, span: Span): Expression {
  const { type } = value;
  if (
    type === NULL ||
    findMembers(type, "ToString", body.type).every(({ member }) => !member.has("override"))
  ) {
    return value.code;
  }
  if (isValueType(type)) return callMethod(body, value, "ToString", [], span).code;
  const { first, again } = share(body, value.code);
  const text = callMethod(body, { code: again, type }, "ToString", [], span).code;
  return {
    kind: "conditional",
    test: compareWithNull("===", first),
    then: opaque(again),
    otherwise: text,
  };
}

import type { Expression } from "../../../model/code";
import { elementTypeOf } from "../link/hierarchy";
import {
  argumentsOf,
  external,
  isNamed,
  limitSize,
  NULL,
  UNKNOWN,
  withoutNullable,
  type Type,
} from "../link/types";
import type { ArgumentSyntax, ExpressionOf, ExpressionSyntax } from "../syntax";
import type { Body } from "./body";
import { convert } from "./conversions";
import { create, initialize } from "./creation";
import { bindAs, bindExpression, commonType } from "./expressions";
import { evaluate, library, sequence, type Value } from "./nodes";

export function bindArray(body: Body, syntax: ExpressionOf<"array">): Value {
  const sizes = syntax.sizes.map((size) => bindExpression(body, size).code);
  if (syntax.type === undefined) {
    const values = (syntax.items ?? []).map((item) => bindExpression(body, item));
    const items = values.map(({ code }) => code);
    return { code: { kind: "list", items }, type: external("Array", commonType(values)) };
  }
  const type = body.scope.resolve(syntax.type);
  if (!syntax.items) return { code: library(syntax, "Array.new", sizes, argumentsOf(type)), type };
  const list = bindItems(body, syntax.items, elementTypeOf(type));
  const hasNamedSize = sizes.some(({ kind }) => kind !== "literal");
  return { code: hasNamedSize ? sequence(sizes.map(evaluate), list) : list, type };
}

export function bindCollection(
  body: Body,
  syntax: ExpressionOf<"collection" | "braces">,
  expected: Type,
): Value {
  const type = withoutNullable(expected);
  if (type.kind === "declared" && type.type.form !== "interface") {
    return initialize(body, { code: create(body, type, [], syntax), type }, syntax.items, syntax);
  }
  return { code: bindItems(body, syntax.items, elementTypeOf(type)), type };
}

function bindItems(body: Body, syntax: readonly ExpressionSyntax[], element: Type): Expression {
  const items = syntax.map((item): Expression => {
    if (item.kind === "spread")
      return { kind: "spread", value: bindExpression(body, item.value).code };
    // The rows of a rectangular array run together, as they do when it is enumerated.
    if (item.kind === "braces")
      return { kind: "spread", value: bindItems(body, item.items, element) };
    return bindAs(body, item, element);
  });
  return { kind: "list", items };
}

/** A tuple or an anonymous object. */
export function bindRecord(
  body: Body,
  syntax: ExpressionOf<"tuple" | "anonymous">,
  expected: Type,
): Value {
  const wanted = isNamed(expected, "ValueTuple") ? argumentsOf(expected) : [];
  const values = syntax.items.map(({ value }, index) => bindExpression(body, value, wanted[index]));
  const items = values.map((value, index) => convert(body, value, wanted[index] ?? UNKNOWN));
  const labels = syntax.items.map(labelOf);
  const args = values.map(({ type }) => (type === NULL ? UNKNOWN : type));
  const name = syntax.kind === "tuple" ? "ValueTuple" : "<anonymous>";
  const type = limitSize({ kind: "external", name, args, labels });
  if (syntax.kind === "tuple") return { code: { kind: "list", items }, type };
  const properties = items.map((value, index) => ({
    role: "value" as const,
    key: labels[index] ?? "",
    value,
  }));
  return { code: { kind: "object", properties }, type };
}

function labelOf({ name, value }: ArgumentSyntax): string | undefined {
  if (name === undefined && value.kind === "when-present") return labelOf({ value: value.rest });
  return name ?? (value.kind === "name" || value.kind === "member" ? value.name : undefined);
}

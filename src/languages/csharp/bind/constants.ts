import type { Expression, Span } from "../../../model/code";
import type { Field } from "../link/members";
import type { Scope } from "../link/scope";
import type { SourceType } from "../link/source-type";
import type { Type } from "../link/types";
import type { ExpressionSyntax } from "../syntax";
import { Body } from "./body";
import { bindExpression } from "./expressions";
import { literal, opaque } from "./nodes";

const enumValues = new WeakMap<SourceType, Map<string, number | undefined>>();

export function enumValueOf({ owner, name }: Field): Expression {
  let values = enumValues.get(owner);
  if (!values) enumValues.set(owner, (values = computeEnum(owner)));
  const value = values.get(name);
  return value === undefined ? opaque() : literal(value);
}

/** A member whose value takes more than its own enum to work out stays unknown. */
function computeEnum(type: SourceType): Map<string, number | undefined> {
  const values = new Map<string, number | undefined>();
  const compute = (syntax: ExpressionSyntax): number => {
    if (syntax.kind === "literal") return typeof syntax.value === "number" ? syntax.value : NaN;
    if (syntax.kind === "name") return values.get(syntax.name) ?? NaN;
    if (syntax.kind === "unary" && syntax.operator === "-") return -compute(syntax.value);
    if (syntax.kind !== "binary") return NaN;
    const [left, right] = [compute(syntax.left), compute(syntax.right)];
    if (syntax.operator === "+") return left + right;
    if (syntax.operator === "<<") return left * 2 ** right;
    const areSmall = left === (left | 0) && right === (right | 0);
    return syntax.operator === "|" && areSmall ? left | right : NaN;
  };
  let value = -1;
  for (const member of type.parts[0]?.syntax.members ?? []) {
    value = member.kind === "field" && member.value ? compute(member.value) : value + 1;
    // Larger ones would not survive JavaScript's 32-bit `|` and `&`.
    values.set(member.name, value === (value | 0) ? value : undefined);
  }
  return values;
}

/** A parameter's default is written at the callee, so it is moved to the span of the call. */
export function bindDefaultArgument(
  syntax: ExpressionSyntax,
  type: Type,
  callee: { owner: SourceType; scope: Scope },
  { at, end }: Span,
): Expression {
  const isSimple = (part: ExpressionSyntax): boolean =>
    part.kind === "member"
      ? isSimple(part.object)
      : part.kind === "unary"
        ? isSimple(part.value)
        : ["literal", "default", "name", "type"].includes(part.kind);
  if (!isSimple(syntax)) return opaque();
  const heading = {
    file: "",
    index: 0,
    at,
    end,
    name: "",
    role: "method",
    isStatic: true,
  } as const;
  const scratch = { ...heading, parameterCount: 0, slotCount: 0, body: [] };
  const { code } = bindExpression(new Body(scratch, callee.owner, callee.scope), syntax, type);
  if (code.kind === "static") return { ...code, at, end, implicit: true };
  if (code.kind === "library" && code.args.length === 0) return { ...code, at, end };
  return code.kind === "literal" ? code : opaque();
}

import type { Expression, Span, Statement } from "../../../model/code";
import { findMembers } from "../link/hierarchy";
import {
  argumentsOf,
  asSeenIn,
  INT,
  isNamed,
  isSameType,
  NULL,
  UNKNOWN,
  withoutNullable,
  type Type,
} from "../link/types";
import type { ExpressionOf, ExpressionSyntax } from "../syntax";
import {
  callAccessor,
  changesStruct,
  isVariable,
  read,
  typeOfAccess,
  valueAccess,
  write,
  type Access,
} from "./access";
import { prepareArguments } from "./arguments";
import type { Body } from "./body";
import { callMethod } from "./calls";
import { convert } from "./conversions";
import { bindAs, bindExpression } from "./expressions";
import { bindAccess } from "./names";
import { declare, evaluate, literal, opaque, sequence, share, type Value } from "./nodes";
import { callOperator, operate } from "./operators";
import { lend } from "./references";

export function bindAssignment(body: Body, syntax: ExpressionOf<"assign">, isUsed: boolean): Value {
  const { target, operator } = syntax;
  if (target.kind === "tuple" || isDiscard(body, target)) {
    const value = bindExpression(body, syntax.value);
    return { code: sequence(assignParts(body, target, value), opaque()), type: UNKNOWN };
  }
  const access = bindAccess(body, target, "value");
  const span = body.place;
  const type = typeOfAccess(access);
  if (operator === undefined) {
    return { code: store(body, access, bindAs(body, syntax.value, type), span, isUsed), type };
  }
  const value = bindExpression(body, syntax.value, type);
  if (access.kind === "property" && access.member.routines.has("add")) {
    const accessor = access.member.routines.get(operator === "+" ? "add" : "remove");
    return { code: callAccessor(access, accessor, [value.code]), type: UNKNOWN };
  }
  if (operator === "??")
    return {
      code: storeIfNull(body, access, convert(body, value, type), span),
      type: withoutNullable(type),
    };
  return update(body, access, span, (current) => operate(body, operator, current, value, span));
}

export function bindStep(body: Body, syntax: ExpressionOf<"step">): Value {
  const { operator, yieldsOld } = syntax;
  const access = bindAccess(body, syntax.target, "value");
  const one: Value = { code: literal(1), type: INT };
  const result = update(
    body,
    access,
    syntax,
    (current) =>
      callOperator(body, operator, [current], syntax) ??
      operate(body, operator.charAt(0), current, one, syntax),
  );
  if (!yieldsOld) return result;
  const { code, type } = result;
  return {
    code:
      code.kind === "assign" && code.operator
        ? { ...code, yieldsOld }
        : sequence([evaluate(code)], opaque()),
    type,
  };
}

export function isDiscard(body: Body, syntax: ExpressionSyntax): boolean {
  if (syntax.kind === "variable") return syntax.name === "_";
  return (
    syntax.kind === "name" && syntax.name === "_" && !body.find("_") && !body.type.members.has("_")
  );
}

/** Somewhere to store a value of this type, which may be a variable that is declared on the spot. */
export function bindTarget(body: Body, syntax: ExpressionSyntax, given: Type): Access {
  if (isDiscard(body, syntax)) return valueAccess({ code: body.temporary(), type: given });
  if (syntax.kind !== "variable") return bindAccess(body, syntax, "value");
  const written = body.scope.resolve(syntax.type);
  const type = written === UNKNOWN && given !== NULL ? given : written;
  return valueAccess({ code: body.declare(syntax.name, type), type });
}

/** Assigns to one target, or takes the value apart for a tuple of them. */
export function assignParts(body: Body, target: ExpressionSyntax, value: Value): Statement[] {
  if (target.kind !== "tuple") {
    const access = bindTarget(body, target, value.type);
    const code = convert(body, value, typeOfAccess(access));
    const isNew = target.kind === "variable" || isDiscard(body, target);
    if (isNew && access.kind === "value" && access.code.kind === "local")
      return [declare(access.code, code)];
    return [evaluate(store(body, access, code, body.place, false))];
  }
  const { items } = target;
  const hasMethod = findMembers(value.type, "Deconstruct", body.type).length > 0;
  if (hasMethod && items.every((item) => item.value.kind !== "tuple")) {
    const args = prepareArguments(
      body,
      items.map((item) => ({ value: item.value, modifier: "out" })),
    );
    return [evaluate(callMethod(body, value, "Deconstruct", args, body.place).code)];
  }
  const whole = body.temporary();
  const steps = items.flatMap((item, index) =>
    assignParts(body, item.value, partOf(body, { code: whole, type: value.type }, index)),
  );
  return [declare(whole, value.code), ...steps];
}

/** One position of a tuple, a key-value pair or a positional record. */
export function partOf(body: Body, { code: object, type }: Value, index: number): Value {
  const { at, end } = body.place;
  const element = argumentsOf(type)[index] ?? UNKNOWN;
  if (isNamed(type, "ValueTuple"))
    return { code: { kind: "index", at, end, object, key: literal(index) }, type: element };
  if (type.kind !== "declared")
    return { code: opaque(object), type: isNamed(type, "KeyValuePair") ? element : UNKNOWN };
  const [primary] = type.type.constructors;
  const parameter = primary?.has("primary") ? primary.signature.parameters[index] : undefined;
  return { code: opaque(object), type: asSeenIn(type, parameter?.type ?? UNKNOWN) };
}

function store(
  body: Body,
  access: Access,
  value: Expression,
  span: Span,
  isUsed: boolean,
): Expression {
  if (changesStruct(body, access)) {
    lend(body, read(body, access), "briefly");
    return write(access, sequence([evaluate(value)], opaque()), span);
  }
  const code = write(access, value, span);
  if (!isUsed || code.kind === "assign") return code;
  const { first, again } = share(body, value);
  return sequence([evaluate(write(access, first, span))], again);
}

function storeIfNull(body: Body, access: Access, value: Expression, span: Span): Expression {
  const direct = write(access, value, span);
  if (direct.kind === "assign" && !changesStruct(body, access))
    return { ...direct, operator: "??" };
  const [first, again] = useTwice(body, access);
  return {
    kind: "logical",
    operator: "??",
    left: read(body, first).code,
    right: store(body, again, value, span, true),
  };
}

/** `target op= value`, as one node where JavaScript's operator gives the same. */
function update(body: Body, access: Access, span: Span, compute: (current: Value) => Value): Value {
  const [first, again] = useTwice(body, access);
  const current = { ...read(body, again) };
  // The source mentions the static once, and that counts as the write.
  if (current.code.kind === "static") current.code = { ...current.code, implicit: true };
  const { code, type } = compute(current);
  const direct = write(access, opaque(), span);
  const isExact = code.kind === "binary" && isSameType(type, current.type);
  if (direct.kind === "assign" && isExact && !changesStruct(body, access)) {
    return { code: { ...direct, operator: code.operator, value: code.right }, type };
  }
  const narrowed = code.kind === "binary" && !isExact ? opaque(code) : code;
  return { code: store(body, first, narrowed, span, true), type: current.type };
}

/** The same place twice over, with its object evaluated only the first time. */
function useTwice(body: Body, access: Access): [Access, Access] {
  if (access.kind === "value") {
    const { code } = access;
    if (code.kind === "static" || code.kind === "local") return [access, access];
    if (!isVariable(code) || !("object" in code)) return [access, { ...access, code: opaque() }];
    const object = share(body, code.object);
    const key = code.kind === "index" ? share(body, code.key) : undefined;
    const at = (turn: "first" | "again"): Access => ({
      ...access,
      code:
        code.kind === "index" && key
          ? { ...code, object: object[turn], key: key[turn] }
          : { ...code, object: object[turn] },
    });
    return [at("first"), at("again")];
  }
  if (access.kind !== "property" && access.kind !== "group") return [access, access];
  const { receiver } = access;
  const object = receiver && share(body, receiver.code);
  const args =
    access.kind === "property" ? access.args.map((argument) => share(body, argument)) : [];
  const at = (turn: "first" | "again"): Access => ({
    ...access,
    ...(receiver && object && { receiver: { code: object[turn], type: receiver.type } }),
    ...(access.kind === "property" && { args: args.map((argument) => argument[turn]) }),
  });
  return [at("first"), at("again")];
}

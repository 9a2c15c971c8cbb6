import type { Expression } from "../../../model/code";
import { elementTypeOf } from "../link/hierarchy";
import { BOOLEAN, external, NULL, UNKNOWN, withoutNullable, type Type } from "../link/types";
import { isPrimitive } from "../link/value-types";
import type { ExpressionOf, ExpressionSyntax, PatternSyntax, ShapePattern } from "../syntax";
import { read } from "./access";
import { partOf } from "./assignments";
import type { Body } from "./body";
import { isUpcast } from "./conversions";
import { bindExpression } from "./expressions";
import { accessMember, bindAccess } from "./names";
import {
  both,
  compareWithNull,
  declare,
  evaluate,
  library,
  literal,
  negate,
  opaque,
  sequence,
  share,
  type Value,
} from "./nodes";

/** Gives the tested value, which is evaluated where it is first asked for. */
interface Subject {
  type: Type;
  next(): Expression;
}

export function bindIs(body: Body, syntax: ExpressionOf<"is">): Value {
  return {
    code: matchPattern(body, bindExpression(body, syntax.value), syntax.pattern),
    type: BOOLEAN,
  };
}

export function matchPattern(body: Body, value: Value, pattern: PatternSyntax): Expression {
  const { first, again } = share(body, value.code);
  let isEvaluated = first === again;
  const next = (): Expression => {
    const code = isEvaluated ? again : first;
    isEvaluated = true;
    return code;
  };
  const test = bindPattern(body, { type: value.type, next }, pattern);
  return isEvaluated ? test : sequence([evaluate(first)], test);
}

function bindPattern(body: Body, subject: Subject, pattern: PatternSyntax): Expression {
  switch (pattern.kind) {
    case "not":
      return negate(bindPattern(body, subject, pattern.pattern));
    case "and":
    case "or": {
      const [left, right] = [
        bindPattern(body, subject, pattern.left),
        bindPattern(body, subject, pattern.right),
      ];
      return { kind: "logical", operator: pattern.kind === "or" ? "||" : "&&", left, right };
    }
    case "relation": {
      const isPresent = isPrimitive(subject.type)
        ? literal(true)
        : compareWithNull("!==", subject.next());
      const [left, right] = [subject.next(), bindExpression(body, pattern.value).code];
      return both(isPresent, { kind: "binary", operator: pattern.operator, left, right });
    }
    case "constant":
      return bindConstant(body, subject, pattern.value);
    case "shape":
      return bindShape(body, subject, pattern);
  }
}

function bindConstant(body: Body, subject: Subject, syntax: ExpressionSyntax): Expression {
  if (syntax.kind === "name" && syntax.name === "_") return literal(true);
  // The grammar reads a few positional patterns as tuples and calls.
  if (syntax.kind === "tuple" || (syntax.kind === "call" && !isNameOf(syntax.callee))) {
    const items = syntax.kind === "call" ? syntax.args : syntax.items;
    const positions = items.map(({ value }): PatternSyntax =>
      value.kind === "variable"
        ? { ...value, at: body.place.at, end: body.place.end, kind: "shape" }
        : { kind: "constant", value },
    );
    const shape = bindShape(body, subject, {
      kind: "shape",
      at: body.place.at,
      end: body.place.end,
      positions,
    });
    return syntax.kind === "call" ? both(opaque(), shape) : shape;
  }
  const access = bindAccess(body, syntax, "value");
  if (access.kind === "type") return testType(body, subject, access.type);
  if (access.kind === "group" && (access.isBare || access.within === UNKNOWN)) {
    return testType(body, subject, external(access.name));
  }
  const left = subject.next();
  return { kind: "binary", operator: "===", left, right: read(body, access, subject.type).code };
}

function isNameOf(callee: ExpressionSyntax): boolean {
  return callee.kind === "name" && callee.name === "nameof";
}

function testType(body: Body, subject: Subject, type: Type): Expression {
  const isPresent = compareWithNull("!==", subject.next());
  if (isUpcast(withoutNullable(subject.type), type)) return isPresent;
  return both(isPresent, library(body.place, "is", [subject.next()], [type]));
}

function bindShape(body: Body, subject: Subject, pattern: ShapePattern): Expression {
  const { name, properties = [], positions = [], elements = [] } = pattern;
  const isAny = pattern.type === "var";
  const written =
    pattern.type === undefined || isAny ? undefined : body.scope.resolve(pattern.type);
  const type = written ?? (isAny ? subject.type : withoutNullable(subject.type));
  body.place = pattern;
  let test = literal(true);
  if (written) test = testType(body, subject, written);
  else if (!isAny) test = compareWithNull("!==", subject.next());

  const whole = (): Value => ({ code: subject.next(), type });
  for (const property of properties)
    test = both(test, matchPath(body, whole(), property.path, property.pattern));
  positions.forEach(
    (inner, index) => (test = both(test, matchPattern(body, partOf(body, whole(), index), inner))),
  );
  if (pattern.elements) test = both(test, opaque());
  for (const inner of elements)
    test = both(test, matchPattern(body, { code: opaque(), type: elementTypeOf(type) }, inner));
  if (name === undefined || name === "_") return test;
  const variable = body.declare(name, type === NULL ? UNKNOWN : type);
  return both(test, sequence([declare(variable, subject.next())], literal(true)));
}

/** `{ A.B: p }` means `{ A: { B: p } }`. */
function matchPath(
  body: Body,
  object: Value,
  path: ExpressionSyntax,
  pattern: PatternSyntax,
): Expression {
  if (path.kind === "name")
    return matchPattern(body, read(body, accessMember(body, object, path, "value")), pattern);
  if (path.kind !== "member") return opaque(object.code);
  const { at, end, name } = path;
  const properties = [{ path: { kind: "name" as const, at, end, name }, pattern }];
  return matchPath(body, object, path.object, { kind: "shape", at, end, properties });
}

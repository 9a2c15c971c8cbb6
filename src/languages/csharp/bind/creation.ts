import type { Expression, Span, Statement } from "../../../model/code";
import { delegateSignatureOf } from "../link/delegates";
import { isAccessible, type Found } from "../link/hierarchy";
import type { Method } from "../link/members";
import { UNKNOWN, withoutNullable, type DeclaredType, type Type } from "../link/types";
import { isPrimitive } from "../link/value-types";
import type { ArgumentSyntax, ExpressionOf, ExpressionSyntax } from "../syntax";
import { read, typeOfAccess, write } from "./access";
import { arrangeArguments, bindInOrder, prepareArguments, type Argument } from "./arguments";
import type { Body } from "./body";
import { callMethod } from "./calls";
import { bindElement } from "./elements";
import { bindAs, bindExpression } from "./expressions";
import { findInLibrary } from "./library-members";
import { accessMember } from "./names";
import { declare, evaluate, opaque, sequence, type Value } from "./nodes";
import { candidateOf, firstLibraryMatch, selectOverload, type Match } from "./overloads";

export function bindCreation(body: Body, syntax: ExpressionOf<"new">, expected: Type): Value {
  const type =
    syntax.type === undefined ? withoutNullable(expected) : body.scope.resolve(syntax.type);
  const [first] = syntax.args;
  if (first && delegateSignatureOf(type)) return { code: bindAs(body, first.value, type), type };
  const created = { code: create(body, type, prepareArguments(body, syntax.args), syntax), type };
  return syntax.items ? initialize(body, created, syntax.items, syntax) : created;
}

/** The copy is not followed, but what is stored in it runs. */
export function bindWith(body: Body, syntax: ExpressionOf<"with">): Value {
  const { code, type } = bindExpression(body, syntax.value);
  return initialize(body, { code: opaque(code), type }, syntax.items, syntax);
}

export function create(body: Body, type: Type, args: Argument[], span: Span): Expression {
  const { at, end } = span;
  if (type.kind === "declared") {
    const [match, ...rivals] = selectConstructor(body, type, args);
    if (match && rivals.length === 0) {
      const { member } = match.candidate.target;
      const bound = arrangeArguments(body, match, args, member, span);
      return bound.finish({
        kind: "create",
        at,
        end,
        type,
        target: member.routine,
        args: bound.args,
      });
    }
  }
  const known = type.kind === "external" ? findInLibrary(type, ".ctor") : [];
  const bound = bindInOrder(body, firstLibraryMatch(known, args, []), args);
  const isObject = type !== UNKNOWN && !isPrimitive(type);
  return bound.finish(
    isObject ? { kind: "create", at, end, type, args: bound.args } : opaque(...bound.args),
  );
}

export function selectConstructor(
  body: Body,
  owner: DeclaredType,
  args: Argument[],
): Match<Found<Method>>[] {
  const usable = owner.type.constructors.filter(
    // `new S()` is a struct's default value even beside `S(int size = 1)`.
    (member) =>
      isAccessible(member, body.type) &&
      !(owner.type.isValueType && args.length === 0 && member.routine.parameterCount > 0),
  );
  return selectOverload(
    usable.map((member) => candidateOf({ member, owner })),
    args,
    [],
  );
}

export function initialize(
  body: Body,
  created: Value,
  items: readonly ExpressionSyntax[],
  span: Span,
): Value {
  const code = body.temporary();
  const { type } = created;
  const steps = items.flatMap((item) => initializeItem(body, { code, type }, item, span));
  return { code: sequence([declare(code, created.code), ...steps], code), type };
}

function initializeItem(
  body: Body,
  object: Value,
  item: ExpressionSyntax,
  outer: Span,
): Statement[] {
  if (
    item.kind !== "assign" ||
    (item.target.kind !== "name" && item.target.kind !== "collection")
  ) {
    const values = item.kind === "braces" ? item.items : [item];
    const args = prepareArguments(body, asArguments(values));
    return [evaluate(callMethod(body, object, "Add", args, "at" in item ? item : outer).code)];
  }
  const { target, value } = item;
  const access =
    target.kind === "name"
      ? accessMember(body, object, target, "value")
      : bindElement(body, object, {
          at: target.at,
          end: target.end,
          args: asArguments(target.items),
        });
  if (value.kind === "braces")
    return [evaluate(initialize(body, read(body, access), value.items, value).code)];
  return [evaluate(write(access, bindAs(body, value, typeOfAccess(access)), target))];
}

function asArguments(values: readonly ExpressionSyntax[]): ArgumentSyntax[] {
  return values.map((value) => ({ value }));
}

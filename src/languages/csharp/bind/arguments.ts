import type { Expression, Span, Statement } from "../../../model/code";
import { delegateSignatureOf } from "../link/delegates";
import { applyInferred, infer } from "../link/inference";
import type { Scope } from "../link/scope";
import type { SourceType } from "../link/source-type";
import { limitSize, UNKNOWN, type Type } from "../link/types";
import type { ArgumentSyntax, ExpressionSyntax } from "../syntax";
import { read, write, type Group } from "./access";
import { bindTarget, isDiscard } from "./assignments";
import type { Body } from "./body";
import { bindDefaultArgument } from "./constants";
import { convert } from "./conversions";
import { bindExpression } from "./expressions";
import { bindAccess } from "./names";
import { declare, evaluate, opaque, sequence, type Value } from "./nodes";
import type { Match } from "./overloads";
import { lend } from "./references";

/** An argument is bound at once, unless what it means depends on its parameter's type. */
export interface Argument {
  name?: string;
  modifier?: "ref" | "out";
  value?: Value;
  pending?: ExpressionSyntax;
  group?: Group;
}

export interface BoundArguments {
  args: Expression[];
  returns: Type;
  typeArguments: Type[];
  /** Adds what the call does to the variables that it takes by reference. */
  finish(call: Expression): Expression;
}

export function prepareArguments(body: Body, args: readonly ArgumentSyntax[]): Argument[] {
  return args.map(({ name, modifier, value: syntax }): Argument => {
    if (isTargetTyped(syntax) || (modifier && isDiscard(body, syntax)))
      return { name, modifier, pending: syntax };
    if (syntax.kind === "variable") {
      const type = body.scope.resolve(syntax.type);
      if (type === UNKNOWN) return { name, modifier, pending: syntax };
      return { name, modifier, value: { code: body.declare(syntax.name, type), type } };
    }
    const access = bindAccess(body, syntax, "value");
    if (access.kind === "group" && access.methods.length > 0)
      return { name, modifier, group: access };
    return { name, modifier, value: read(body, access) };
  });
}

function isTargetTyped(syntax: ExpressionSyntax): boolean {
  if (syntax.kind === "new" || syntax.kind === "default") return syntax.type === undefined;
  if (syntax.kind === "conditional")
    return isTargetTyped(syntax.then) && isTargetTyped(syntax.otherwise);
  return syntax.kind === "lambda" || syntax.kind === "collection";
}

/** For a call whose target is not known. */
export function bindLoosely(body: Body, args: Argument[]): Value[] {
  return args.map((argument) => complete(body, argument, UNKNOWN));
}

/** As they are written. With `keepsReferences` the simulator itself writes to `ref` arguments. */
export function bindInOrder(
  body: Body,
  match: Match | undefined,
  args: Argument[],
  keepsReferences = false,
): BoundArguments {
  const { variables = [], returns = UNKNOWN } = match?.candidate.signature ?? {};
  const expectedAt = (index: number): Type =>
    match ? applyInferred(match.declared[index] ?? UNKNOWN, variables, match.bindings) : UNKNOWN;
  const writes: Statement[] = [];

  const bound = args.map((argument, index) => {
    const value = complete(body, argument, expectedAt(index));
    if (match && !argument.value && variables.length > 0) {
      const wanted = delegateSignatureOf(match.declared[index] ?? UNKNOWN)?.returns;
      const given = delegateSignatureOf(value.type)?.returns;
      if (wanted && given) infer(wanted, given, variables, match.bindings);
    }
    if (!argument.modifier) return convert(body, value, expectedAt(index));
    if (keepsReferences && argument.modifier === "ref") return value.code;
    return passByReference(body, value, argument.modifier, writes);
  });
  return {
    args: bound,
    returns: match ? limitSize(applyInferred(returns, variables, match.bindings)) : UNKNOWN,
    typeArguments: variables.map((variable) => match?.bindings.get(variable) ?? UNKNOWN),
    finish(call) {
      if (writes.length === 0) return call;
      const result = body.temporary();
      return sequence([declare(result, call), ...writes], result);
    },
  };
}

/** One for each parameter, in the parameters' order. */
export function arrangeArguments(
  body: Body,
  match: Match,
  args: Argument[],
  callee: { owner: SourceType; scope: Scope },
  span: Span,
): BoundArguments {
  const bound = bindInOrder(body, match, args);
  const { steps, written } = keepWrittenOrder(body, bound.args, match.positions);
  const { parameters } = match.candidate.signature;
  bound.args = parameters.map(({ fallback, type }, position) => {
    if (match.isExpanded && position === parameters.length - 1) {
      return {
        kind: "list",
        items: written.filter((_, index) => match.positions[index] === position),
      };
    }
    const argument = written[match.positions.indexOf(position)];
    return argument ?? (fallback ? bindDefaultArgument(fallback, type, callee, span) : opaque());
  });
  if (bound.args[0]) bound.args[0] = sequence(steps, bound.args[0]);
  return bound;
}

/** Named arguments run as they are written, whatever the order of their parameters. */
function keepWrittenOrder(
  body: Body,
  args: Expression[],
  positions: readonly number[],
): { steps: Statement[]; written: Expression[] } {
  const steps: Statement[] = [];
  if (positions.every((position, index) => position >= (positions[index - 1] ?? 0)))
    return { steps, written: args };
  const written = args.map((code) => {
    if (code.kind === "literal" || code.kind === "function") return code;
    const held = body.temporary();
    steps.push(declare(held, code));
    return held;
  });
  return { steps, written };
}

function complete(
  body: Body,
  { value, pending, group, modifier }: Argument,
  expected: Type,
): Value {
  if (value) return value;
  if (group) return read(body, group, expected);
  if (!pending) return { code: opaque(), type: UNKNOWN };
  return modifier
    ? read(body, bindTarget(body, pending, expected))
    : bindExpression(body, pending, expected);
}

/** The callee's write is not followed, so afterwards the variable is unknown. */
function passByReference(
  body: Body,
  value: Value,
  modifier: "ref" | "out",
  writes: Statement[],
): Expression {
  const { code, type } = value;
  lend(body, value, "briefly");
  const forget = (target: Expression): Expression =>
    write({ kind: "value", code: target, type }, opaque(), body.place);
  if (code.kind === "local" && modifier === "out") return forget(code);
  if (code.kind === "static" || code.kind === "local") {
    writes.push(evaluate(forget(code)));
    if (code.kind === "local") return code;
    return modifier === "out" ? opaque() : { ...code, implicit: true };
  }
  // Writing later would evaluate the object again.
  return code.kind === "member" || code.kind === "index" ? forget(code) : code;
}

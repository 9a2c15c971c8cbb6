import type { Expression, Span } from "../../../model/code";
import { delegateSignatureOf } from "../link/delegates";
import type { Found } from "../link/hierarchy";
import type { Method, Signature } from "../link/members";
import { BOOLEAN, isNamed, isSameType, STRING, UNKNOWN, type Type } from "../link/types";
import type { ExpressionOf, ExpressionSyntax } from "../syntax";
import { read, type Access, type Group } from "./access";
import { arrangeArguments, bindInOrder, prepareArguments, type Argument } from "./arguments";
import type { Body } from "./body";
import { callExtension, findExtension } from "./extensions";
import { callLibrary } from "./library-members";
import { accessMember, bindAccess } from "./names";
import { compact, literal, opaque, type Value } from "./nodes";
import { candidateOf, matchCandidate, selectOverload, type Match } from "./overloads";
import { lend } from "./references";

export function bindCall(body: Body, syntax: ExpressionOf<"call">): Value {
  const { callee } = syntax;
  if (callee.kind === "name" && callee.name === "nameof") return bindNameOf(syntax.args[0]?.value);
  const access = bindAccess(body, callee, "call");
  const span = callee.kind === "name" || callee.kind === "member" ? callee : syntax;
  return callAccess(body, access, prepareArguments(body, syntax.args), span);
}

/** A call that the compiler makes up, such as `Add` or `Dispose`. */
export function callMethod(
  body: Body,
  receiver: Value,
  name: string,
  args: Argument[],
  { at, end }: Span,
): Value {
  const access = accessMember(body, receiver, { name, at, end }, "call");
  return callAccess(body, access, args, { at, end });
}

function bindNameOf(syntax: ExpressionSyntax | undefined): Value {
  const isNamed = syntax?.kind === "name" || syntax?.kind === "member";
  return { code: isNamed ? literal(syntax.name) : opaque(), type: STRING };
}

function callAccess(body: Body, access: Access, args: Argument[], span: Span): Value {
  if (access.kind === "group") return callGroup(body, access, args);
  return callDelegate(
    body,
    read(body, access),
    args,
    span,
    access.kind === "value" ? access.signature : undefined,
  );
}

export function callGroup(body: Body, group: Group, args: Argument[]): Value {
  const { receiver, name } = group;
  const methods = group.methods.filter(({ member }) => member.isStatic || receiver);
  const matches = selectOverload(methods.map(candidateOf), args, group.typeArguments);
  const [match] = matches;
  if (match) {
    // With an argument of unknown type, the library's `Equals` or an extension may be meant instead.
    const isInDoubt =
      match.fits.includes("unsure") &&
      (name === "Equals"
        ? !match.candidate.target.member.has("override")
        : findExtension(body, group, name, args) !== undefined);
    const rivals = isInDoubt ? [match, match] : matches;
    return invoke(body, rivals, args, group, receiver, group.isBase);
  }
  if (name === "Invoke" && receiver && delegateSignatureOf(receiver.type)) {
    return callDelegate(body, receiver, args, group);
  }
  const [left, right] = args;
  if (name === "ReferenceEquals" && left?.value && right?.value) {
    return {
      code: { kind: "binary", operator: "===", left: left.value.code, right: right.value.code },
      type: BOOLEAN,
    };
  }
  return callExtension(body, group, name, args) ?? callLibrary(body, group, args);
}

/** With more than one match, no body is run: the arguments are used and the result is unknown. */
export function invoke(
  body: Body,
  matches: Match<Found<Method>>[],
  args: Argument[],
  span: Span,
  receiverValue?: Value,
  isBase = false,
): Value {
  const [match] = matches;
  if (!match || matches.length > 1) return callUndecided(body, matches, args, receiverValue);
  const { member, owner } = match.candidate.target;
  const bound = arrangeArguments(body, match, args, member, span);
  // A struct's method that gives nothing is there to change it.
  if (receiverValue && owner.type.isValueType && isNamed(bound.returns, "Void"))
    lend(body, receiverValue, "briefly");
  const call = bound.finish({
    kind: "invoke",
    at: span.at,
    end: span.end,
    target: member.routine,
    owner,
    typeArguments: compact(bound.typeArguments),
    receiver: member.isStatic ? undefined : receiverValue?.code,
    args: compact(bound.args),
    isVirtual: member.isVirtual && !isBase,
  });
  if (!isLeftOut(body, member)) return { code: call, type: bound.returns };
  // It stays in the code, because the statics in its arguments have a dependent in other builds.
  const code: Expression = {
    kind: "conditional",
    test: literal(false),
    then: call,
    otherwise: opaque(),
  };
  return { code, type: bound.returns };
}

/** The compiler drops such a call, and its arguments with it. */
function isLeftOut(body: Body, method: Method): boolean {
  const { conditions, body: statements } = method.syntax;
  if (conditions)
    return !conditions.some((symbol) => body.scope.file.facts.defines.includes(symbol));
  // With an access modifier it must have a body, which a source generator supplies.
  return !statements && method.has("partial") && method.isPrivate && !method.has("private");
}

function callUndecided(
  body: Body,
  matches: Match[],
  args: Argument[],
  receiver: Value | undefined,
): Value {
  const [first] = matches;
  const agree = (pick: (match: Match) => Type | undefined): boolean =>
    matches.every((match) => first && isSameType(pick(match) ?? UNKNOWN, pick(first) ?? UNKNOWN));
  const common = first && {
    ...first,
    declared: first.declared.map((type, index) =>
      agree(({ types }) => types[index]) ? type : UNKNOWN,
    ),
  };
  const bound = bindInOrder(body, common, args);
  const code = bound.finish(opaque(...(receiver ? [receiver.code] : []), ...bound.args));
  return {
    code,
    type: agree(({ candidate }) => candidate.signature.returns) ? bound.returns : UNKNOWN,
  };
}

/** A delegate, or a local function, whose signature may have names and defaults. */
function callDelegate(
  body: Body,
  callee: Value,
  args: Argument[],
  span: Span,
  declared?: Signature,
): Value {
  const shape = delegateSignatureOf(callee.type);
  const signature =
    declared ??
    (shape && {
      variables: [],
      parameters: shape.parameters.map((type, index) => ({
        name: "",
        type,
        modifier: args[index]?.modifier,
      })),
      returns: shape.returns,
    });
  const match =
    signature && matchCandidate({ target: callee, signature, bindings: new Map() }, args, []);
  const bound = match
    ? arrangeArguments(body, match, args, { owner: body.type, scope: body.scope }, span)
    : bindInOrder(body, undefined, args);
  const { at, end } = span;
  // Arguments that fit no known parameter list could land in the wrong parameters.
  const isMisplaced = !match && args.some(({ name }) => name !== undefined);
  const given = isMisplaced
    ? [opaque(...bound.args), ...bound.args.slice(1).map(() => opaque())]
    : bound.args;
  return {
    code: bound.finish({ kind: "call", at, end, callee: callee.code, args: given }),
    type: bound.returns,
  };
}

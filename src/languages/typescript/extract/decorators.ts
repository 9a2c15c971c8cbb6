/**
 * Decorators become calls, at the time when the compiled code makes them. What a class decorator
 * returns is not used: nearly all keep the class, and one from a package would leave it unknown.
 */
import type { ClassLiteral, Expression, Local, Span, Statement } from "../../../model/code";
import { staticInitializer } from "./class-members";
import { lowerExpression } from "./expressions";
import { methodRole, runtimeParameters } from "./functions";
import type { Lowering } from "./lowering";
import { lowerMetadata, namesGivenLazily } from "./metadata";
import {
  assign,
  call,
  evaluate,
  implicitMember,
  literal,
  objectOf,
  THIS,
  UNDEFINED,
  UNKNOWN,
  UNKNOWN_OBJECT,
} from "./nodes";
import { constantKey, decoratorsOf, isPrivate, isStatic, Kind, type ts } from "./syntax";

interface Evaluated {
  decorator: Local;
  span: Span;
}

export function hasDecorators(node: ts.ClassLikeDeclaration): boolean {
  return [node, ...node.members].some((part) => decoratorsOf(part).length > 0);
}

/** `experimentalDecorators`: after the class, for instance members, static members, then the class. */
export function lowerLegacyDecorators(
  lowering: Lowering,
  node: ts.ClassDeclaration,
  self: Expression,
  out: Statement[],
): void {
  const givenLazily = namesGivenLazily(node);
  const members = node.members.filter(({ kind }) => kind !== Kind.Constructor);
  for (const member of [
    ...members.filter((each) => !isStatic(each)),
    ...members.filter(isStatic),
  ]) {
    const { own, ofParameters } = evaluateLegacy(lowering, member, member, givenLazily, out);
    if (!member.name || own.length + ofParameters.length === 0) continue;
    const span = lowering.span(member.name);
    const target = isStatic(member) ? self : implicitMember(self, "prototype", span);
    const name = constantKey(member.name);
    const key = name === undefined ? UNKNOWN : literal(name);
    applyToParameters(ofParameters, target, key, out);
    if (member.kind === Kind.MethodDeclaration && name !== undefined && own.length > 0) {
      applyToMethod(lowering, own, target, name, span, out);
    } else {
      const descriptor = member.kind === Kind.PropertyDeclaration ? UNDEFINED : UNKNOWN_OBJECT;
      apply(own, [target, key, descriptor], out);
    }
  }
  const constructor = node.members.findLast(({ kind }) => kind === Kind.Constructor);
  const { own, ofParameters } = evaluateLegacy(lowering, node, constructor, givenLazily, out);
  applyToParameters(ofParameters, self, UNDEFINED, out);
  apply(own, [self], out);
}

function evaluateLegacy(
  lowering: Lowering,
  decorated: ts.Node,
  member: ts.ClassElement | undefined,
  givenLazily: ReadonlySet<string>,
  out: Statement[],
): { own: Evaluated[]; ofParameters: [Evaluated, number][] } {
  const own = evaluateAll(lowering, decorated, out);
  const parameters =
    member && "parameters" in member ? runtimeParameters(member as ts.MethodDeclaration) : [];
  const ofParameters = parameters.flatMap((parameter, position) =>
    evaluateAll(lowering, parameter, out).map((each): [Evaluated, number] => [each, position]),
  );
  if (member && own.length + ofParameters.length > 0 && lowering.options.emitDecoratorMetadata) {
    lowerMetadata(lowering, member, givenLazily, out);
  }
  return { own, ofParameters };
}

function applyToParameters(
  decorators: readonly [Evaluated, number][],
  target: Expression,
  key: Expression,
  out: Statement[],
): void {
  for (const [each, position] of decorators.toReversed()) {
    apply([each], [target, key, literal(position)], out);
  }
}

/** A decorator may replace the method, with one that puts off its work for instance. */
function applyToMethod(
  lowering: Lowering,
  decorators: readonly Evaluated[],
  target: Expression,
  name: string,
  nameSpan: Span,
  out: Statement[],
): void {
  const method = implicitMember(target, name, nameSpan);
  let descriptor = lowering.temporary(objectOf({ value: method }), out);
  for (const { decorator, span } of decorators.toReversed()) {
    const left = call(decorator, [target, literal(name), descriptor], span);
    descriptor = lowering.temporary(
      { kind: "logical", operator: "||", left, right: descriptor },
      out,
    );
  }
  out.push(evaluate(assign(method, implicitMember(descriptor, "value", nameSpan), nameSpan)));
}

/** Standard decorators are applied while the class is made, before its static fields. */
export function lowerStandardDecorators(
  lowering: Lowering,
  node: ts.ClassLikeDeclaration,
  value: ClassLiteral,
  before: Statement[],
): void {
  const ofClass = evaluateAll(lowering, node, before).map(({ decorator, span }) => ({
    decorator: { ...decorator, up: 1 },
    span,
  }));
  const { index } = staticInitializer(lowering, value, value, (out) => {
    const members = node.members.map((member) => ({
      member,
      decorators: evaluateAll(lowering, member, out),
    }));
    members.sort((left, right) => applicationRank(left.member) - applicationRank(right.member));
    for (const { member, decorators } of members) {
      if (!member.name || decorators.length === 0) continue;
      const name = constantKey(member.name);
      const span = lowering.span(member.name);
      const isField = member.kind === Kind.PropertyDeclaration;
      const holder = isStatic(member) ? THIS : implicitMember(THIS, "prototype", span);
      const context = contextOf(isField ? "field" : methodRole(member), name, member);
      if (member.kind === Kind.MethodDeclaration && name !== undefined) {
        const method = implicitMember(holder, name, span);
        for (const { decorator, span: callSpan } of decorators.toReversed()) {
          const left = call(decorator, [method, context], callSpan);
          const replaced: Expression = { kind: "logical", operator: "??", left, right: method };
          out.push(evaluate(assign(method, replaced, span)));
        }
      } else {
        apply(decorators, [isField ? UNDEFINED : UNKNOWN_OBJECT, context], out);
      }
    }
    apply(ofClass, [THIS, contextOf("class", value.name, node)], out);
  });
  value.statics.push({ routine: index, at: value.at, end: value.end });
}

/** Static methods, instance methods, static fields, instance fields. */
function applicationRank(member: ts.ClassElement): number {
  return (member.kind === Kind.PropertyDeclaration ? 2 : 0) + (isStatic(member) ? 0 : 1);
}

function contextOf(kind: string, name: string | undefined, node: ts.Node): Expression {
  return objectOf({
    kind: literal(kind),
    name: name === undefined ? UNKNOWN : literal(name),
    static: literal(isStatic(node)),
    private: literal(isPrivate(node)),
    access: UNKNOWN_OBJECT,
    metadata: UNKNOWN_OBJECT,
    addInitializer: UNKNOWN_OBJECT,
  });
}

function evaluateAll(lowering: Lowering, node: ts.Node, out: Statement[]): Evaluated[] {
  return decoratorsOf(node).map(({ expression }) => {
    const value = lowerExpression(lowering, expression);
    const span = "at" in value ? { at: value.at, end: value.end } : lowering.span(expression);
    return { decorator: lowering.temporary(value, out), span };
  });
}

/** The decorator nearest to the declaration is applied first. */
function apply(decorators: readonly Evaluated[], args: Expression[], out: Statement[]): void {
  for (const { decorator, span } of decorators.toReversed()) {
    out.push(evaluate(call(decorator, args, span)));
  }
}

import type { Expression, Routine, Statement } from "../../../model/code";
import type { Method, Property, Storage } from "../link/members";
import type { SourceType, TypePart } from "../link/source-type";
import { VOID } from "../link/types";
import { accessStorage, write } from "./access";
import { bindInOrder, prepareArguments } from "./arguments";
import { Body } from "./body";
import { invoke } from "./calls";
import { defaultOf } from "./conversions";
import { selectConstructor } from "./creation";
import { bindAs } from "./expressions";
import { bindRoutineBody } from "./lambdas";
import { thisValue } from "./names";
import { evaluate, library, opaque } from "./nodes";

/** Fills the routines of one declaration of a type. */
export function bindPart(type: SourceType, part: TypePart): void {
  for (const member of part.members) {
    if (member.kind === "method") bindMethod(member);
    else if (member.initializer) bindStaticInitializer(member, member.initializer);
    if (member.kind === "property") bindAccessors(member);
  }
  if (part.instanceInitializer) bindInstanceInitializer(type, part, part.instanceInitializer);
}

function bindMethod(method: Method): void {
  const { routine, syntax, signature, owner } = method;
  if (!syntax.body) return;
  const body = new Body(routine, owner, method.scope);
  for (const { name, type } of signature.parameters) body.declare(name, type);
  const start = routine.role === "constructor" ? bindConstructorStart(body, method) : [];
  routine.body = [...start, ...bindRoutineBody(body, syntax.body, signature.returns)];
  if (method.has("[Synchronized]")) {
    const gate = method.isStatic
      ? library(syntax, "typeof", [], [owner.self])
      : thisValue(body).code;
    routine.body = [{ kind: "lock", at: syntax.at, end: syntax.end, gate, body: routine.body }];
  }
}

/** Before its own statements: the field initializers, then the base constructor; or a sibling. */
function bindConstructorStart(body: Body, constructor: Method): Statement[] {
  const { syntax, owner } = constructor;
  const { at, end, chain } = syntax;
  const receiver = thisValue(body);
  const steps: Expression[] = [];
  if (constructor.has("primary")) {
    syntax.parameters.forEach(({ name }, slot) => {
      const [member] = owner.members.get(`<${name}>`) ?? [];
      if (member?.kind !== "field") return;
      const field = accessStorage({ member, owner: owner.self }, receiver, syntax);
      steps.push(write(field, { kind: "local", up: 0, slot }, syntax));
    });
  }
  for (const { instanceInitializer: target } of chain?.to === "this" ? [] : owner.parts) {
    if (!target) continue;
    steps.push({
      kind: "invoke",
      at,
      end,
      target,
      owner: owner.self,
      typeArguments: [],
      receiver: receiver.code,
      args: [],
    });
  }
  const next = chain?.to === "this" ? owner.self : owner.baseType;
  const args = prepareArguments(body, chain?.args ?? []);
  if (next?.kind === "declared") {
    const matches = selectConstructor(body, next, args).filter(
      ({ candidate }) => candidate.target.member !== constructor,
    );
    steps.push(invoke(body, matches, args, chain ?? syntax, receiver).code);
  } else if (args.length > 0) {
    const bound = bindInOrder(body, undefined, args);
    steps.push(bound.finish(opaque(...bound.args)));
  }
  return steps.map(evaluate);
}

function bindStaticInitializer(member: Storage, routine: Routine): void {
  if (!member.syntax.value) return;
  const value = bindAs(
    new Body(routine, member.owner, member.scope),
    member.syntax.value,
    member.type,
  );
  routine.body = [{ kind: "return", value }];
}

function bindInstanceInitializer(type: SourceType, part: TypePart, routine: Routine): void {
  const body = new Body(routine, type, part.scope);
  body.prefersParameters = true;
  routine.body = part.members.flatMap((member) => {
    if (member.kind === "method" || member.isStatic || !member.hasStorage || member.has("primary"))
      return [];
    const { syntax } = member;
    body.place = syntax;
    const field = accessStorage({ member, owner: type.self }, thisValue(body), syntax);
    const given = syntax.value;
    if (!given && field.code.kind === "member") field.code.implicit = true;
    const value = given
      ? body.inBlock(() => bindAs(body, given, member.type))
      : defaultOf(member.type).code;
    return evaluate(write(field, value, syntax));
  });
}

function bindAccessors(property: Property): void {
  const { syntax, owner, type } = property;
  for (const accessor of syntax.accessors) {
    const routine = property.routines.get(accessor.role === "init" ? "set" : accessor.role);
    if (!routine || (!accessor.body && !property.hasStorage)) continue;
    const body = new Body(routine, owner, property.scope);
    body.property = property;
    for (const parameter of property.signature.parameters)
      body.declare(parameter.name, parameter.type);
    const value = accessor.role === "get" ? undefined : body.declare("value", type);
    if (accessor.body) {
      routine.body = bindRoutineBody(body, accessor.body, value ? VOID : type);
    } else {
      const field = accessStorage({ member: property, owner: owner.self }, thisValue(body), syntax);
      routine.body = [
        value ? evaluate(write(field, value, syntax)) : { kind: "return", value: field.code },
      ];
    }
  }
}

import type { ClassLiteral, Expression, Routine, Statement, StaticStep } from "../../../model/code";
import type { ClassFact } from "../facts";
import { type InstanceField, lowerConstruction } from "./construction";
import { type Label, lowerNamed } from "./expressions";
import { functionLiteral, joinType, lowerBody, lowerFunction, methodRole } from "./functions";
import { describeContents } from "./holdings";
import type { Lowering } from "./lowering";
import { keyText, lowerKey } from "./objects";
import { hasModifier, isAmbient, isPrivate, isStatic, Kind, type ts } from "./syntax";

/** A class while its members are being lowered. */
export interface ClassParts {
  fact: ClassFact;
  value: ClassLiteral;
  /** Runs just before the class is made. */
  before: Statement[];
}

type MemberNode =
  | ts.MethodDeclaration
  | ts.AccessorDeclaration
  | ts.PropertyDeclaration
  | ts.ConstructorDeclaration
  | ts.ClassStaticBlockDeclaration;

export function lowerMembers(
  lowering: Lowering,
  node: ts.ClassLikeDeclaration,
  parts: ClassParts,
): void {
  const fields: InstanceField[] = [];
  let constructor: ts.ConstructorDeclaration | undefined;
  for (const member of node.members as readonly ts.Node[] as readonly MemberNode[]) {
    switch (member.kind) {
      case Kind.MethodDeclaration:
      case Kind.GetAccessor:
      case Kind.SetAccessor:
        if (member.body) lowerMethod(lowering, member, parts);
        break;
      case Kind.PropertyDeclaration:
        if (isStatic(member)) lowerStaticField(lowering, member, parts);
        else if (isEmitted(lowering, member)) fields.push(instanceField(lowering, member, parts));
        break;
      case Kind.Constructor:
        if (member.body) constructor = member;
        break;
      case Kind.ClassStaticBlockDeclaration: {
        const label = { name: parts.fact.name, ...lowering.keywordSpan(member, "static") };
        const { index } = staticInitializer(lowering, parts.value, label, (body) => {
          lowerBody(lowering, member.body.statements, body);
        });
        parts.value.statics.push({ routine: index, at: label.at, end: label.end });
      }
    }
  }
  lowerConstruction(lowering, constructor, fields, parts);
}

export function staticInitializer(
  lowering: Lowering,
  { type }: ClassLiteral,
  label: Label,
  fill: (body: Statement[]) => void,
): Routine {
  return lowering.inRoutine(label.name, "static-initializer", label, (routine) => {
    joinType(routine, { owner: type, isStatic: true });
    fill(routine.body);
  });
}

function memberLabel(lowering: Lowering, name: ts.PropertyName, fact: ClassFact): Label {
  const key = keyText(lowering, name);
  return { name: `${fact.name}${key.startsWith("[") ? "" : "."}${key}`, ...lowering.span(name) };
}

function lowerMethod(
  lowering: Lowering,
  member: ts.MethodDeclaration | ts.AccessorDeclaration,
  { fact, value }: ClassParts,
): void {
  const key = lowerKey(lowering, member.name);
  const role = methodRole(member);
  const membership = { owner: fact.id, isStatic: isStatic(member), isPrivate: isPrivate(member) };
  const label = memberLabel(lowering, member.name, fact);
  const routine = lowerFunction(lowering, member, role, label, membership);
  (membership.isStatic ? value.staticMethods : value.methods).push({
    role: role === "method" ? "value" : role,
    key,
    value: functionLiteral(lowering, routine),
  });
  if (typeof key !== "string") return;
  fact.methods.push({ name: key, routine: routine.index, isStatic: membership.isStatic });
}

/** Whether the field is defined at run time, rather than only given a type. */
function isEmitted(lowering: Lowering, field: ts.PropertyDeclaration): boolean {
  if (isAmbient(field) || hasModifier(field, Kind.AbstractKeyword)) return false;
  return (
    field.initializer !== undefined ||
    field.name.kind === Kind.PrivateIdentifier ||
    lowering.options.useDefineForClassFields
  );
}

function instanceField(
  lowering: Lowering,
  { name, initializer }: ts.PropertyDeclaration,
  { fact, before }: ClassParts,
): InstanceField {
  const key = lowerKey(lowering, name);
  return {
    // A computed key is worked out once, with the class.
    key: typeof key === "string" ? key : lowering.temporary(key, before),
    label: memberLabel(lowering, name, fact),
    initializer,
  };
}

function lowerStaticField(
  lowering: Lowering,
  field: ts.PropertyDeclaration,
  { fact: owner, value: ownerValue }: ClassParts,
): void {
  const key = lowerKey(lowering, field.name);
  const label = memberLabel(lowering, field.name, owner);
  const { name, at, end } = label;
  const ownerName = owner.id.slice(lowering.facts.path.length + 1);
  const fact = lowering.addStatic({
    id: lowering.uniqueId("static", ownerName + name.slice(owner.name.length)),
    name,
    at,
    end,
    home: "type",
    owner: owner.id,
    key: keyText(lowering, field.name),
    origin: "field",
    holds: "unknown",
    isReadonly: hasModifier(field, Kind.ReadonlyKeyword),
    isPrivate: isPrivate(field),
  });
  const step: StaticStep = { key, static: fact.id, at, end };
  let value: Expression | undefined;
  const { initializer } = field;
  if (initializer) {
    fact.routine = step.routine = staticInitializer(lowering, ownerValue, label, (body) => {
      value = lowerNamed(lowering, initializer, label);
      body.push({ kind: "return", value });
    }).index;
  }
  describeContents(lowering, fact, value, field.type);
  // A field that only narrows the type of an inherited one must not hide its value.
  const isRetyped = isAmbient(field) || hasModifier(field, Kind.OverrideKeyword);
  if (!isRetyped || isEmitted(lowering, field)) ownerValue.statics.push(step);
}

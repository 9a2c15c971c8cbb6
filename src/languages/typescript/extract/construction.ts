/** What `new` runs for a class: its instance fields, parameter properties and constructor. */
import type { Expression, Local, Statement } from "../../../model/code";
import { ES2022 } from "../options";
import type { ClassParts } from "./class-members";
import { type Label, lowerNamed } from "./expressions";
import { joinType, lowerFunction } from "./functions";
import type { Lowering } from "./lowering";
import { assign, evaluate, implicitMember, THIS, UNDEFINED } from "./nodes";
import { Scope } from "./scope";
import { hasModifier, isIdentifier, Kind, nameSpan, type ts } from "./syntax";
import { lowerIdentifier } from "./variables";

export interface InstanceField {
  /** A computed key is kept in a slot of the routine around the class. */
  key: string | Local;
  label: Label;
  initializer: ts.Expression | undefined;
}

export function lowerConstruction(
  lowering: Lowering,
  constructor: ts.ConstructorDeclaration | undefined,
  fields: readonly InstanceField[],
  { fact, value }: ClassParts,
): void {
  const { target, useDefineForClassFields } = lowering.options;
  const name = `new ${fact.name}`;
  const properties = constructor ? parameterProperties(constructor) : [];
  // Unless fields are left to the runtime, they are assigned after the parameter properties.
  const followsProperties = properties.length > 0 && !(useDefineForClassFields && target >= ES2022);
  if (fields.length > 0 && !followsProperties) {
    value.fields = lowering.inRoutine(name, "instance-initializer", fact, (routine) => {
      joinType(routine, { owner: fact.id });
      routine.body = fields.map((field) => lowerField(lowering, field));
    }).index;
  }
  if (!constructor) return;

  const isPrivate = hasModifier(constructor, Kind.PrivateKeyword);
  const classScope = lowering.scope;
  const label = { name, ...constructorSpan(lowering, constructor) };
  value.construct = lowerFunction(lowering, constructor, "constructor", label, {
    owner: fact.id,
    isStatic: false,
    isPrivate,
    finish: (routine, bodyStart) => {
      const assignments = properties.map((parameter) => {
        const property = implicitMember(THIS, parameter.text, nameSpan(parameter));
        return evaluate(assign(property, lowerIdentifier(lowering, parameter), property));
      });
      if (followsProperties) {
        const lowerAll = (): Statement[] => fields.map((field) => lowerField(lowering, field));
        assignments.push(...lowering.inScope(lowerAll, new Scope(classScope)));
      }
      const afterBase = routine.body.findIndex(isBaseCall) + 1;
      routine.body.splice(Math.max(afterBase, bodyStart), 0, ...assignments);
    },
  }).index;
}

function constructorSpan(
  lowering: Lowering,
  node: ts.ConstructorDeclaration,
): { at: number; end: number } {
  const at = lowering.source.text.indexOf(
    "constructor",
    node.modifiers?.end ?? node.getStart(lowering.source),
  );
  return at < 0 ? lowering.keywordSpan(node, "") : { at, end: at + "constructor".length };
}

function parameterProperties(constructor: ts.ConstructorDeclaration): ts.Identifier[] {
  return constructor.parameters.flatMap(({ name, modifiers }) =>
    isIdentifier(name) && modifiers?.some(({ kind }) => kind !== Kind.Decorator) ? [name] : [],
  );
}

function isBaseCall(statement: Statement): boolean {
  return (
    statement.kind === "evaluate" &&
    statement.value.kind === "call" &&
    statement.value.callee.kind === "super"
  );
}

function lowerField(lowering: Lowering, { key, label, initializer }: InstanceField): Statement {
  const { at, end } = label;
  const target: Expression =
    typeof key === "string"
      ? implicitMember(THIS, key, label)
      : { kind: "index", object: THIS, key: { kind: "local", up: 1, slot: key.slot }, at, end };
  const value = initializer ? lowerNamed(lowering, initializer, label) : UNDEFINED;
  return evaluate(assign(target, value, label));
}

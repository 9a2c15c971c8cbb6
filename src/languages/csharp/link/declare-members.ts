import type { Routine, RoutineRole, Span } from "../../../model/code";
import type { MemberDeclaration, MethodDeclaration, PropertyDeclaration } from "../facts";
import { Field, Method, Property, type Member, type Storage } from "./members";
import { append } from "./namespace";
import type { SourceType, TypePart } from "./source-type";
import { createStaticSymbol } from "./static-symbol";

/** Gives a type its members, each with the routines that binding will fill. */
export function declareMembers(type: SourceType): void {
  for (const part of type.parts) {
    for (const syntax of memberDeclarations(type, part)) {
      if (!isImplementedElsewhere(type, syntax)) declareMember(type, part, syntax);
    }
    const hasState = part.members.some(
      (member) => member.kind !== "method" && !member.isStatic && member.hasStorage,
    );
    if (hasState) {
      const name = `${type.name}.${type.name}`;
      part.instanceInitializer = addRoutine(type, part, part.syntax, name, "instance-initializer");
    }
  }
}

/** Those that are written, then those that the compiler adds. */
function memberDeclarations(type: SourceType, part: TypePart): MemberDeclaration[] {
  const { members, at, end } = part.syntax;
  const [first] = members;
  if (first?.kind === "method" && first.modifiers.includes("primary")) {
    return [...members, ...primaryMembers(type, first)];
  }
  const isConstructor = ({ name, modifiers }: MemberDeclaration): boolean =>
    name === ".ctor" && !modifiers.includes("static");
  const needsConstructor =
    type.form === "class" &&
    part === type.parts[0] &&
    !type.has("static") &&
    !type.parts.some(({ syntax }) => syntax.members.some(isConstructor));
  if (!needsConstructor) return members;
  const heading = { kind: "method", name: ".ctor", at, end, returns: "void" } as const;
  return [
    ...members,
    { ...heading, modifiers: ["public"], typeParameters: [], parameters: [], body: [] },
  ];
}

/** A primary constructor's parameters live on in hidden fields; a record's also become properties. */
function primaryMembers(type: SourceType, constructor: MethodDeclaration): MemberDeclaration[] {
  const { at, end } = constructor;
  return constructor.parameters.flatMap(({ name, type: text = "var" }): MemberDeclaration[] => {
    const field: MemberDeclaration = {
      kind: "field",
      name: `<${name}>`,
      at,
      end,
      modifiers: ["primary"],
      type: text,
    };
    const isWritten = type.parts.some(({ syntax }) =>
      syntax.members.some((each) => each.name === name),
    );
    if (!type.has("record") || isWritten) return [field];
    const property: PropertyDeclaration = {
      kind: "property",
      name,
      at,
      end,
      modifiers: ["public", "positional"],
      type: text,
      parameters: [],
      accessors: [{ role: "get" }, { role: "init" }],
      value: { kind: "name", name, at, end },
    };
    return [field, property];
  });
}

/** A partial member is declared once without a body, and perhaps again with one. */
function isImplementedElsewhere(type: SourceType, syntax: MemberDeclaration): boolean {
  if (syntax.kind === "field" || !syntax.modifiers.includes("partial")) return false;
  const hasBody = (member: MethodDeclaration | PropertyDeclaration): boolean =>
    member.kind === "method" ? Boolean(member.body) : member.accessors.some(({ body }) => body);
  const shape = (member: MethodDeclaration | PropertyDeclaration): string =>
    member.parameters.map((parameter) => parameter.type).join();
  const implementsIt = (other: MemberDeclaration): boolean =>
    other.name === syntax.name &&
    other.kind !== "field" &&
    hasBody(other) &&
    shape(other) === shape(syntax);
  return !hasBody(syntax) && type.parts.some((part) => part.syntax.members.some(implementsIt));
}

function declareMember(type: SourceType, part: TypePart, syntax: MemberDeclaration): void {
  const member =
    syntax.kind === "method" ? declareMethod(type, part, syntax) : declareValue(type, part, syntax);
  part.members.push(member);
  if (member.kind === "method" && member.name === ".ctor") {
    if (member.isStatic) type.staticConstructor ??= member;
    else type.constructors.push(member);
    return;
  }
  const isExplicit = syntax.kind !== "field" && syntax.explicitInterface !== undefined;
  append(type.members, isExplicit ? explicitName(member.name) : member.name, member);
  const namespace = part.headingScope.level.namespace;
  if (member.kind === "method" && member.isExtension && namespace) {
    append(namespace.extensionMethods, member.name, member);
    namespace.extensionNames.add(member.name);
  }
}

/** An explicit interface implementation cannot be named in code. */
export function explicitName(name: string): string {
  return `<explicit>${name}`;
}

function declareMethod(type: SourceType, part: TypePart, syntax: MethodDeclaration): Method {
  const isConstructor = syntax.name === ".ctor";
  const isStatic = syntax.modifiers.includes("static");
  const role = !isConstructor ? "method" : isStatic ? "static-initializer" : "constructor";
  const name = `${type.name}.${isConstructor ? type.name : syntax.name.replace("<Main>", "Main")}`;
  const routine = addRoutine(type, part, syntax, name, role, syntax.parameters.length);
  const method = new Method(syntax, type, part.scope, routine);
  describe(routine, method);
  return method;
}

function declareValue(type: SourceType, part: TypePart, syntax: Storage["syntax"]): Storage {
  const member =
    syntax.kind === "field"
      ? new Field(syntax, type, part.scope)
      : new Property(syntax, type, part.scope);
  if (type.form === "enum") return member;
  const name = `${type.name}.${member.name}`;
  if (member.kind === "property") declareAccessors(member, part, name);
  if (member.isStatic && member.hasStorage) {
    member.symbol = createStaticSymbol(member);
    type.statics.push(member);
    if (syntax.value) {
      member.initializer = addRoutine(type, part, syntax, name, "static-initializer");
      describe(member.initializer, member);
    }
  }
  return member;
}

function declareAccessors(property: Property, part: TypePart, name: string): void {
  const { owner, syntax } = property;
  const mayBeDispatchedTo =
    !property.isStatic &&
    (property.isVirtual || owner.parts.some((each) => each.syntax.bases.length > 0));
  for (const { role, body } of syntax.accessors) {
    if (!body && property.hasStorage && !mayBeDispatchedTo) continue;
    const count = syntax.parameters.length + (role === "get" ? 0 : 1);
    const routine = addRoutine(
      owner,
      part,
      syntax,
      name,
      role === "get" ? "getter" : "setter",
      count,
    );
    describe(routine, property);
    property.routines.set(role === "init" ? "set" : role, routine);
  }
}

function addRoutine(
  type: SourceType,
  part: TypePart,
  { at, end }: Span,
  name: string,
  role: RoutineRole,
  parameterCount = 0,
): Routine {
  return part.scope.file.addRoutine({ at, end, name, role, owner: type.id, parameterCount });
}

function describe(routine: Routine, member: Member): void {
  const isExplicit = member.kind !== "field" && member.syntax.explicitInterface !== undefined;
  routine.isStatic = member.isStatic;
  routine.isPrivate = member.isPrivate && !isExplicit;
  routine.isAsync = member.has("async");
}

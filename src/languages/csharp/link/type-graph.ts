import { compareText } from "../../../analysis/locations";
import type { Routine } from "../../../model/code";
import type { FileFacts } from "../../../model/facts";
import type { TypeSymbol } from "../../../model/program";
import type { LinkedType, TypeGraph } from "../../../model/types";
import { dispatch, hasBody } from "./dispatch";
import type { Method, Property } from "./members";
import type { SourceType } from "./source-type";

/** The view of the linked program that the simulator works with. */
export function createTypeGraph(
  all: ReadonlyMap<string, SourceType>,
  listed: readonly SourceType[],
  file: (path: string) => FileFacts | undefined,
): TypeGraph {
  const members = new Map<Routine, Method | Property>();
  const entries: Routine[] = [];
  const moduleInitializers: Method[] = [];
  const linkedTypes = new Map<TypeSymbol, LinkedType>();
  for (const type of all.values()) {
    linkedTypes.set(type, describeType(type));
    for (const member of type.parts.flatMap((part) => part.members)) {
      if (member.kind === "property") {
        for (const routine of member.routines.values()) members.set(routine, member);
      } else if (member.kind === "method") {
        members.set(member.routine, member);
        if (isEntryPoint(member)) entries.push(member.routine);
        if (member.has("[ModuleInitializer]")) moduleInitializers.push(member);
      }
    }
  }
  const linked = (type: TypeSymbol): LinkedType => {
    const found = linkedTypes.get(type);
    if (!found) throw new Error(`The type ${type.name} belongs to another program.`);
    return found;
  };
  return {
    types: listed.toSorted((left, right) => compareText(left.id, right.id)).map(linked),
    entries,
    moduleInitializersOf(type) {
      const projects = [...(all.get(type.id)?.projects ?? [])];
      return moduleInitializers
        .filter(({ owner }) => projects.some((project) => owner.projects.has(project)))
        .map(({ routine }) => routine);
    },
    linked,
    file,
    dispatch(type, routine) {
      const [source, member] = [all.get(type.id), members.get(routine)];
      return source && member && dispatch(source, member, routine);
    },
    typeParametersOf: (routine) =>
      members.get(routine)?.signature.variables.map(({ name }) => name) ?? [],
    hasBody(routine) {
      const member = members.get(routine);
      return !member || hasBody(member, routine);
    },
  };
}

function describeType(type: SourceType): LinkedType {
  return {
    symbol: type,
    fullName: type.fullName,
    typeParameters: type.variables.map(({ name }) => name),
    base: type.baseType,
    isValueType: type.isValueType,
    isPrivate: type.isPrivate,
    fields: type.statics.flatMap((member) => {
      const { symbol, initializer } = member;
      if (!symbol || symbol.isInlined) return [];
      const isProperty = member.kind === "property" || member.has("event");
      const libraryType = member.type.kind === "external" ? member.type.name : undefined;
      return { symbol, initializer, isPublic: member.has("public"), isProperty, libraryType };
    }),
    staticConstructor: type.staticConstructor?.routine,
    defaultConstructor: type.constructors.find(({ routine }) => routine.parameterCount === 0)
      ?.routine,
  };
}

function isEntryPoint({ name, isStatic, owner, syntax }: Method): boolean {
  if (name === "<Main>") return true;
  const { parameters } = syntax;
  const takesArguments =
    parameters.length === 1 && /^(System\.)?string ?\[/i.test(parameters[0]?.type ?? "");
  return (
    name === "Main" &&
    isStatic &&
    owner.variables.length === 0 &&
    (parameters.length === 0 || takesArguments)
  );
}

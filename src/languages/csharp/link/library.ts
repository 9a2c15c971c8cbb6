import { LIBRARY_TYPES } from "./library-types";
import type { Signature, TypedParameter } from "./members";
import { append } from "./namespace";
import { parseType } from "./type-text";
import { bindVariables, external, substitute, UNKNOWN } from "./types";
import type { ExternalType, Type, TypeBindings, TypeVariable } from "./types";

export interface LibraryMember {
  /** A property has no parameters and `returns` its type. */
  signature: Signature;
  isProperty: boolean;
  /** The type arguments of the type that declares it. */
  bindings: TypeBindings;
}

interface LibraryType {
  variables: TypeVariable[];
  bases: Type[];
  members: Map<string, Omit<LibraryMember, "bindings">[]>;
  /** Of its members and the inherited ones. */
  names: Set<string>;
}

const TYPE = /^(\w+)(?:<([^>]*)>)?(?: : (.*))?$/;
const MEMBER = /^(\(\)|[\w.|[\]]+)(?:<([^>]*)>)?(?:\((.*?)\))? (.+)$/;
const ANY_ARGUMENTS: TypedParameter = {
  name: "",
  type: external("Array", UNKNOWN),
  modifier: "params",
};

/** By name, then by the number of type parameters. Each is parsed when it is first asked for. */
const descriptions = new Map<string, (() => LibraryType)[]>();
for (const [heading, members] of Object.entries(LIBRARY_TYPES)) {
  const [, name = "", variables, bases] = TYPE.exec(heading) ?? [];
  const byArity = descriptions.get(name) ?? [];
  let known: LibraryType | undefined;
  byArity[splitList(variables).length] = () =>
    (known ??= readDescription(variables, bases, members));
  descriptions.set(name, byArity);
}

/** Its bases are all known, so what is not among them is certainly no base of it. */
export function isLibraryType(type: ExternalType): boolean {
  return describe(type) !== undefined;
}

export function libraryBasesOf(type: ExternalType): Type[] {
  const known = describe(type);
  if (!known?.bases.length) return [];
  const bindings = bindVariables(known.variables, type.args);
  return known.bases.map((base) => substitute(base, bindings));
}

/** Its own members of that name, then the inherited ones. */
export function findLibraryMembers(type: ExternalType, name: string): LibraryMember[] {
  const known = describe(type);
  if (!known?.names.has(name)) return [];
  const bindings = bindVariables(known.variables, type.args);
  const found = (known.members.get(name) ?? []).map(({ signature, isProperty }) => ({
    signature,
    isProperty,
    bindings,
  }));
  for (const base of libraryBasesOf(type)) {
    if (base.kind === "external") found.push(...findLibraryMembers(base, name));
  }
  return found;
}

function describe({ name, args }: ExternalType): LibraryType | undefined {
  return descriptions.get(name)?.[args.length]?.();
}

function readDescription(
  variableList: string | undefined,
  baseList: string | undefined,
  memberList: string,
): LibraryType {
  const variables = readVariables(variableList);
  const bases = splitList(baseList).map((text) => readType(text, variables));
  const members = readMembers(memberList, variables);
  const inherited = bases.flatMap((base) => [
    ...((base.kind === "external" && describe(base)?.names) || []),
  ]);
  return { variables, bases, members, names: new Set([...members.keys(), ...inherited]) };
}

function readMembers(text: string, outer: TypeVariable[]): LibraryType["members"] {
  const members: LibraryType["members"] = new Map();
  for (const member of text === "" ? [] : text.split("; ")) {
    const [, names = "", variableList, parameterList, result = ""] = MEMBER.exec(member) ?? [];
    const variables = readVariables(variableList);
    const inScope = [...variables, ...outer];
    const parameters = splitList(parameterList).map((type) =>
      type === "..." ? ANY_ARGUMENTS : { name: "", type: readType(type, inScope) },
    );
    const signature = { variables, parameters, returns: readType(result, inScope) };
    for (const name of names.split("|")) {
      append(members, name, { signature, isProperty: parameterList === undefined });
    }
  }
  return members;
}

function readVariables(list: string | undefined): TypeVariable[] {
  return splitList(list).map((name) => ({ kind: "parameter", name, constraints: () => [] }));
}

function readType(text: string, variables: TypeVariable[]): Type {
  return parseType(text, ([{ name, args } = { name: "?", args: [] }]) => {
    return variables.find((variable) => variable.name === name) ?? external(name, ...args);
  });
}

/** Splits at the commas that stand outside angle brackets. */
function splitList(list = ""): string[] {
  const items: string[] = [];
  let depth = 0;
  for (const piece of list === "" ? [] : list.split(", ")) {
    items.push(depth > 0 ? `${items.pop()}, ${piece}` : piece);
    depth += piece.split("<").length - piece.split(">").length;
  }
  return items;
}

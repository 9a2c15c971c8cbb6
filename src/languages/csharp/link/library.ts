import { LIBRARY_TYPES } from "./library-types";
import type { Signature, TypedParameter } from "./members";
import { append, typeKey } from "./namespace";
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
}

const TYPE = /^(\w+)(?:<([^>]*)>)?(?: : (.*))?$/;
const MEMBER = /^(\(\)|[\w.|[\]]+)(?:<([^>]*)>)?(?:\((.*?)\))? (.+)$/;
const ANY_ARGUMENTS: TypedParameter = {
  name: "",
  type: external("Array", UNKNOWN),
  modifier: "params",
};

const descriptions = new Map(
  Object.entries(LIBRARY_TYPES).map(([heading, members]) => {
    const [, name = "", variables, bases] = TYPE.exec(heading) ?? [];
    return [typeKey(name, splitList(variables).length), { variables, bases, members }];
  }),
);
const parsed = new Map<string, LibraryType>();

/** Its bases are all known, so what is not among them is certainly no base of it. */
export function isLibraryType(type: ExternalType): boolean {
  return descriptions.has(typeKey(type.name, type.args.length));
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
  if (!known) return [];
  const own = known.members.get(name) ?? [];
  return [
    ...own.map((member) => ({ ...member, bindings: bindVariables(known.variables, type.args) })),
    ...libraryBasesOf(type).flatMap((base) =>
      base.kind === "external" ? findLibraryMembers(base, name) : [],
    ),
  ];
}

function describe(type: ExternalType): LibraryType | undefined {
  const key = typeKey(type.name, type.args.length);
  const description = descriptions.get(key);
  if (!description) return undefined;
  let known = parsed.get(key);
  if (!known) {
    const variables = readVariables(description.variables);
    const bases = splitList(description.bases).map((text) => readType(text, variables));
    known = { variables, bases, members: readMembers(description.members, variables) };
    parsed.set(key, known);
  }
  return known;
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

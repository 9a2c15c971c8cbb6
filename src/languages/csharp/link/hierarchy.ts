import { libraryBasesOf } from "./library";
import type { Member } from "./members";
import { typeKey } from "./namespace";
import type { SourceType } from "./source-type";
import { argumentsOf, asSeenIn, haveSameDefinition, UNKNOWN } from "./types";
import type { DeclaredType, Type } from "./types";

/** A member, with its declaring type as the type that it was looked up in inherits it. */
export interface Found<Kind extends Member = Member> {
  member: Kind;
  owner: DeclaredType;
}

/** The type itself, its base classes and its interfaces, as far as they are known. */
export function ancestorsOf(type: Type): Type[] {
  if (type.kind === "external") {
    const all: Type[] = [type];
    for (const base of libraryBasesOf(type)) all.push(...ancestorsOf(base));
    return all;
  }
  if (type.kind === "declared") {
    const { ancestors } = type.type;
    return type.args.length === 0 ? ancestors : ancestors.map((each) => asSeenIn(type, each));
  }
  const bounds = new Set<Type>([type]);
  for (const bound of bounds) {
    if (bound.kind === "parameter") for (const next of bound.constraints()) bounds.add(next);
  }
  return [...bounds].flatMap((bound) => (bound.kind === "parameter" ? bound : ancestorsOf(bound)));
}

export function findAncestor(type: Type, like: Type): Type | undefined {
  if (haveSameDefinition(type, like)) return type;
  return ancestorsOf(type).find((ancestor) => haveSameDefinition(ancestor, like));
}

/** The `T` of the `IEnumerable<T>` that a type is. */
export function elementTypeOf(type: Type): Type {
  const sequence = ancestorsOf(type).find(
    (ancestor) =>
      ancestor.kind === "external" &&
      ancestor.args.length === 1 &&
      /^(I(Async)?Enumera(ble|tor)|ReadOnlySpan)$/.test(ancestor.name),
  );
  return argumentsOf(sequence)[0] ?? UNKNOWN;
}

/** The members of that name that code in `from` may use, from the most derived type on. */
export function findMembers(type: Type, name: string, from: SourceType): Found[] {
  const found: Found[] = [];
  if (type.kind === "external") return found;
  const isClass = type.kind === "declared" && type.type.form !== "interface";
  for (const ancestor of type.kind === "declared" ? type.type.ancestors : ancestorsOf(type)) {
    if (ancestor.kind !== "declared" || (isClass && ancestor.type.form === "interface")) continue;
    const members = ancestor.type.members.get(name);
    if (!members) continue;
    const owner = type.kind === "declared" ? asSeenIn(type, ancestor) : ancestor;
    if (owner.kind !== "declared") continue;
    for (const member of members) if (isAccessible(member, from)) found.push({ member, owner });
  }
  return found;
}

export function isAccessible(member: Member, from: SourceType): boolean {
  if (from.isWithin(member.owner)) return true;
  if (member.isPrivate) return false;
  if (!member.has("protected") || member.has("internal")) return true;
  for (let type: SourceType | undefined = from; type; type = type.outer) {
    if (findAncestor(type.self, member.owner.self)) return true;
  }
  return false;
}

export function findNestedType(outer: DeclaredType, name: string, args: Type[]): Type | undefined {
  const key = typeKey(name, args.length);
  // Its own come first, so that `class A : Base<A.B>` needs no bases to be resolved.
  for (const ancestor of outer.type.nested.has(key) ? [outer.type.self] : outer.type.ancestors) {
    const type = ancestor.kind === "declared" ? ancestor.type.nested.get(key)?.[0] : undefined;
    // A base's private type is not inherited; code inside that base finds it in a scope further out.
    if (type && (!type.isPrivate || type.outer === outer.type))
      return instantiate(type, [...argumentsOf(asSeenIn(outer, ancestor)), ...args]);
  }
  return undefined;
}

export function instantiate(type: SourceType, args: Type[]): DeclaredType {
  return args.length === 0 ? type.self : { kind: "declared", type, args };
}

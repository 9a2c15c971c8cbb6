import type { Routine } from "../../../model/code";
import { explicitName } from "./declare-members";
import { findAncestor } from "./hierarchy";
import type { Method, Property, Signature } from "./members";
import type { SourceType } from "./source-type";
import {
  asSeenIn,
  bindVariables,
  haveSameDefinition,
  isSameType,
  substitute,
  UNKNOWN,
} from "./types";
import type { DeclaredType } from "./types";

type Callable = Method | Property;

interface Seen {
  member: Callable;
  owner: DeclaredType;
}

/** The routine that an object of `type` runs when `routine`, of a virtual `member`, is called on it. */
export function dispatch(
  type: SourceType,
  member: Callable,
  routine: Routine,
): Routine | undefined {
  const owner = findAncestor(type.self, member.owner.self);
  if (owner?.kind !== "declared") return undefined;
  // The classes from the root down to the type itself.
  const chain = type.ancestors
    .filter(
      (each): each is DeclaredType => each.kind === "declared" && each.type.form !== "interface",
    )
    .reverse();
  const slot =
    member.owner.form === "interface"
      ? findImplementation(chain, { member, owner })
      : { member, owner };
  if (!slot) return hasBody(member, routine) ? routine : undefined;

  let chosen = routineLike(slot.member, member, routine);
  const start = chain.findIndex((each) => each.type === slot.owner.type);
  for (const derived of slot.member.isVirtual ? chain.slice(start + 1) : []) {
    const match = findMatch(derived, slot.member.name, slot);
    if (!match || match.isPrivate) continue;
    if (!match.has("override")) break;
    chosen = routineLike(match, member, routine) ?? chosen;
  }
  return chosen;
}

export function hasBody(member: Callable, routine: Routine): boolean {
  if (member.kind === "method") return member.syntax.body !== undefined;
  return (
    member.hasStorage ||
    member.syntax.accessors.some(
      ({ role, body }) => body && member.routines.get(role === "init" ? "set" : role) === routine,
    )
  );
}

export function haveSameParameters(left: Seen, right: Seen): boolean {
  const own: Signature = left.member.signature;
  const other = right.member.signature;
  if (own.parameters.length !== other.parameters.length) return false;
  if (own.variables.length !== other.variables.length) return false;
  const renamed = bindVariables(other.variables, [...own.variables]);
  return own.parameters.every(({ type, modifier }, index) => {
    const twin = other.parameters[index];
    const twinType = asSeenIn(right.owner, substitute(twin?.type ?? UNKNOWN, renamed));
    const isByReference = (text?: string): boolean => text === "ref" || text === "out";
    return (
      isByReference(modifier) === isByReference(twin?.modifier) &&
      isSameType(asSeenIn(left.owner, type), twinType)
    );
  });
}

/** The search starts at the last class that lists the interface, and goes up from there. */
function findImplementation(chain: DeclaredType[], wanted: Seen): Seen | undefined {
  const last = chain.findLastIndex(({ type }) =>
    type.bases.some((base) => base !== type.baseType && findAncestor(base, wanted.owner)),
  );
  for (const owner of chain.slice(0, last + 1).reverse()) {
    const explicit = findMatch(owner, explicitName(wanted.member.name), wanted);
    const member = explicit ?? findMatch(owner, wanted.member.name, wanted);
    if (member && (explicit || member.has("public"))) return { member, owner };
  }
  return undefined;
}

function findMatch(owner: DeclaredType, name: string, wanted: Seen): Callable | undefined {
  for (const member of owner.type.members.get(name) ?? []) {
    if (member.kind === "field" || member.kind !== wanted.member.kind || member.isStatic) continue;
    const { explicitInterface } = member.syntax;
    const isForOther =
      explicitInterface !== undefined &&
      !haveSameDefinition(member.scope.resolve(explicitInterface), wanted.owner);
    if (!isForOther && haveSameParameters({ member, owner }, wanted)) return member;
  }
  return undefined;
}

/** The routine of `member` that plays the part which `routine` plays in `model`. */
function routineLike(member: Callable, model: Callable, routine: Routine): Routine | undefined {
  if (member.kind === "method") return member.routine;
  const role =
    model.kind === "property" && [...model.routines].find((entry) => entry[1] === routine)?.[0];
  return role ? member.routines.get(role) : undefined;
}

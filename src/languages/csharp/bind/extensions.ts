import { classifyStandard } from "../link/conversions";
import { delegateSignatureOf } from "../link/delegates";
import { findAncestor, isAccessible, type Found } from "../link/hierarchy";
import { isLibraryType } from "../link/library";
import type { Method } from "../link/members";
import type { Scope } from "../link/scope";
import { isNamed, UNKNOWN, type Type } from "../link/types";
import type { Group } from "./access";
import type { Argument } from "./arguments";
import type { Body } from "./body";
import { invoke } from "./calls";
import { isKnownInstanceMethod, isKnownQueryOperator } from "./library-members";
import { literal, type Value } from "./nodes";
import { candidateOf, selectOverload, type Match } from "./overloads";

interface Extension {
  matches: Match<Found<Method>>[];
  /** The receiver comes first. */
  args: Argument[];
}

/** `name` is that of the method which the member compiles to: "get_Size" for a property. */
export function callExtension(
  body: Body,
  group: Group,
  name: string,
  args: Argument[],
): Value | undefined {
  const found = findExtension(body, group, name, args);
  return found && invoke(body, found.matches, found.args, group);
}

/** The nearest scope that has a fitting one decides. */
export function findExtension(
  body: Body,
  group: Group,
  name: string,
  args: Argument[],
): Extension | undefined {
  const receiver = group.receiver ?? { code: literal(null), type: group.within };
  // On a value of unknown type, any method may be its own.
  if (group.isBare || receiver.type === UNKNOWN) return undefined;
  if (!body.scope.file.globalNamespace.extensionNames.has(name)) return undefined;
  const isUsable = (method: Method): boolean =>
    !method.syntax.extendsType === Boolean(group.receiver) && isAccessible(method, body.type);
  for (let scope: Scope | undefined = body.scope; scope; scope = scope.parent) {
    const methods = scope.extensionMethods(name).filter(isUsable);
    if (methods.length === 0) continue;
    if (isKnownInstanceMethod(group, args)) return undefined;
    const all = [{ value: receiver }, ...args];
    const candidates = methods.map((member) => candidateOf({ member, owner: member.owner.self }));
    const matches = selectOverload(candidates, all, group.typeArguments).filter((match) =>
      isMeant(match, receiver.type),
    );
    if (matches.length === 0) continue;
    const isWeak = matches.every(
      ({ fits, types }) =>
        fits.slice(1).includes("unsure") || isNamed(types[0] ?? UNKNOWN, "Object"),
    );
    return isWeak && isKnownQueryOperator(group, all) ? undefined : { matches, args: all };
  }
  return undefined;
}

function isMeant({ fits, types }: Match, receiver: Type): boolean {
  const [wanted = UNKNOWN] = types;
  // No conversion operator applies to a receiver.
  const fit = classifyStandard(receiver, wanted);
  if (fit === "none" || (fit === "unsure" && !findAncestor(receiver, wanted))) return false;
  // The methods of a library's type are not all known, and one of them may fit better.
  return (
    receiver.kind !== "external" ||
    isLibraryType(receiver) ||
    fits.every((each, index) => each !== "unsure" || !delegateSignatureOf(types[index] ?? UNKNOWN))
  );
}

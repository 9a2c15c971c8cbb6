import { ancestorsOf, type Found } from "./hierarchy";
import { isLibraryType } from "./library";
import type { Method } from "./members";
import { isInterface } from "./source-type";
import {
  argumentsOf,
  asSeenIn,
  haveSameDefinition,
  isFullyKnown,
  isNamed,
  isSameType,
  NULL,
  UNKNOWN,
  withoutNullable,
  type Type,
} from "./types";
import { isNumeric, isPrimitive, isValueType, widensTo } from "./value-types";

/** Whether a value converts implicitly; "unsure" when that depends on a type outside the sources. */
export type Fit = "identity" | "implicit" | "unsure" | "none";

export function classifyConversion(from: Type, to: Type): Fit {
  const standard = classifyStandard(from, to);
  return standard === "none" && findUserConversion(from, to, false) ? "implicit" : standard;
}

/** A conversion that runs no code. */
export function classifyStandard(from: Type, to: Type): Fit {
  if (from === UNKNOWN || to === UNKNOWN) return "unsure";
  if (isSameType(from, to)) return isFullyKnown(from) ? "identity" : "unsure";
  if (isNamed(to, "Object")) return "implicit";
  if (isNamed(to, "Nullable")) {
    const inner =
      from === NULL ? "implicit" : classifyStandard(withoutNullable(from), withoutNullable(to));
    return inner === "identity" ? "implicit" : inner;
  }
  if (from === NULL)
    return isValueType(to) && !/Span$/.test(to.kind === "external" ? to.name : "")
      ? "none"
      : "implicit";
  if (isNumeric(from) && isNumeric(to)) return widensTo(from, to) ? "implicit" : "none";
  if (isNamed(from, "Pointer"))
    return isNamed(to, "Pointer") && isNamed(argumentsOf(to)[0] ?? UNKNOWN, "Void")
      ? "implicit"
      : "none";

  const ancestors = ancestorsOf(from);
  const fits = ancestors
    .filter((ancestor) => haveSameDefinition(ancestor, to))
    .map((ancestor) => classifyVariance(ancestor, to));
  if (fits.length > 0)
    return fits.includes("implicit") ? "implicit" : fits.includes("unsure") ? "unsure" : "none";
  if (to.kind !== "external") return "none";
  if (
    /^(ValueType|Enum|Delegate|Array|(ReadOnly)?(Span|Memory))$/.test(to.name) &&
    !isElementary(to)
  ) {
    return "unsure";
  }
  if (ancestors.some((type) => type.kind === "external" && !isWellKnown(type))) {
    // A class of the sources that derives from a package's is still no number, string or array.
    return isElementary(to) && from.kind === "declared" ? "none" : "unsure";
  }
  if (isWellKnown(to)) return "none";
  // Library types have more interfaces than are listed, and other types may convert from them.
  const outside = ancestors.filter((type) => type.kind === "external");
  const isClosed = outside.length === 0 || (outside.every(isInterface) && !/^I[A-Z]/.test(to.name));
  return isClosed && from.kind !== "external" && !isValueType(from) && to.args.length === 0
    ? "none"
    : "unsure";
}

function isElementary(type: Type): boolean {
  return isPrimitive(type) || (isNamed(type, "Array") && argumentsOf(type).length === 1);
}

function isWellKnown(type: Type & { kind: "external" }): boolean {
  return isPrimitive(type) || isLibraryType(type) || type.name === "Func" || type.name === "Action";
}

function classifyVariance(from: Type, to: Type): Fit {
  const targets = argumentsOf(to);
  const isTuple = isNamed(to, "ValueTuple");
  const isCovariant =
    isTuple ||
    (to.kind === "external" && /^(Array|IEnumerable|IReadOnly(List|Collection))$/.test(to.name));
  const mayVary =
    to.kind === "declared"
      ? isInterface(to) || to.type.form === "delegate"
      : isInterface(to) || !isLibraryType({ ...to, kind: "external", args: targets });
  let result: Fit = "implicit";
  for (const [index, argument] of argumentsOf(from).entries()) {
    const target = targets[index] ?? UNKNOWN;
    const fit = classifyStandard(argument, target);
    if (fit === "identity") continue;
    if (!isFullyKnown(argument) || !isFullyKnown(target)) result = "unsure";
    else if (!isTuple && isValueType(argument)) return "none";
    else if (isCovariant ? fit === "none" : !mayVary) return "none";
    else if (!isCovariant || fit === "unsure") result = "unsure";
  }
  return result;
}

/** The one conversion operator that fits, with exact matches preferred. */
export function findUserConversion(
  from: Type,
  to: Type,
  isCast: boolean,
): Found<Method> | undefined {
  if (from.kind !== "declared" && withoutNullable(to).kind !== "declared") return undefined;
  if (isInterface(from) || isInterface(to)) return undefined;
  let best: Found<Method>[] = [];
  let bestScore = 0;
  for (const owner of new Set([...ancestorsOf(from), withoutNullable(to)])) {
    if (owner.kind !== "declared") continue;
    const implicit = owner.type.members.get("operator implicit") ?? [];
    const explicit = (isCast && owner.type.members.get("operator explicit")) || [];
    for (const member of [...implicit, ...explicit]) {
      if (member.kind !== "method") continue;
      const { parameters, returns } = member.signature;
      const input = classifyStandard(from, asSeenIn(owner, parameters[0]?.type ?? UNKNOWN));
      const output = classifyStandard(asSeenIn(owner, returns), to);
      const score = SCORES[input] * SCORES[output];
      if (score > bestScore) [best, bestScore] = [[], score];
      if (score === bestScore && score > 0) best.push({ member, owner });
    }
  }
  return best.length === 1 ? best[0] : undefined;
}

const SCORES: Record<Fit, number> = { identity: 2, implicit: 1, unsure: 0, none: 0 };

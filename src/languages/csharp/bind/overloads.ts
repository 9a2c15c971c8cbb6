/** Overload resolution that knows when it cannot know: then several matches remain. */
import { classifyConversion, type Fit } from "../link/conversions";
import { delegateSignatureOf } from "../link/delegates";
import { haveSameParameters } from "../link/dispatch";
import { elementTypeOf, findAncestor, type Found } from "../link/hierarchy";
import { applyInferred, infer } from "../link/inference";
import type { LibraryMember } from "../link/library";
import type { Method, Property, Signature } from "../link/members";
import {
  bindVariables,
  isFullyKnown,
  isNamed,
  isSameType,
  nameOf,
  UNKNOWN,
  type Type,
  type TypeBindings,
} from "../link/types";
import { isNumeric, isPrimitive, isValueType } from "../link/value-types";
import { classifyArgument } from "./argument-fit";
import type { Argument } from "./arguments";

export interface Candidate<Target> {
  target: Target;
  signature: Signature;
  /** The type arguments of its declaring type. */
  bindings: TypeBindings;
}

export interface Match<Target = unknown> {
  candidate: Candidate<Target>;
  /** Also the method's own type arguments, as far as they are inferred. */
  bindings: TypeBindings;
  /** For each argument: its parameter's position, the type that it has there, and how well it fits. */
  positions: number[];
  declared: Type[];
  types: Type[];
  fits: Fit[];
  /** A `params` parameter takes the arguments one by one. */
  isExpanded: boolean;
}

type Callable = Found<Method | Property>;

export function candidateOf<Target extends Callable>(target: Target): Candidate<Target> {
  const { member, owner } = target;
  return {
    target,
    signature: member.signature,
    bindings: bindVariables(owner.type.variables, owner.args),
  };
}

/** One match when the choice is certain, none when nothing fits. */
export function selectOverload<Target extends Callable>(
  candidates: Candidate<Target>[],
  args: Argument[],
  typeArguments: Type[],
): Match<Target>[] {
  const applicable = candidates.flatMap(
    (candidate) => matchCandidate(candidate, args, typeArguments) ?? [],
  );
  if (applicable.length < 2) return applicable;
  const matches = applicable.filter(
    (match) => !applicable.some((other) => hides(other, match, applicable)),
  );
  const best = matches.find((match) =>
    matches.every((other) => other === match || isBetter(match, other, args)),
  );
  // One that may not fit at all still wins if it does.
  const isInDoubt = best && matches.some((other) => outranks(other, best, applicable));
  return best && !isInDoubt ? [best] : matches;
}

export function matchCandidate<Target>(
  candidate: Candidate<Target>,
  args: Argument[],
  typeArguments: Type[],
): Match<Target> | undefined {
  const { variables, parameters } = candidate.signature;
  if (typeArguments.length > 0 && typeArguments.length !== variables.length) return undefined;
  const normal = matchForm(candidate, args, typeArguments, false);
  const isUsable = (match?: Match): boolean => match !== undefined && !match.fits.includes("none");
  if (parameters.at(-1)?.modifier !== "params") return isUsable(normal) ? normal : undefined;
  // An argument of unknown type is more often one item than the whole array.
  if (isUsable(normal) && normal?.fits.at(-1) !== "unsure") return normal;
  return [matchForm(candidate, args, typeArguments, true), normal].find(isUsable);
}

/** The library's signatures are rough, so only the number of arguments and the lambdas count. */
export function firstLibraryMatch(
  members: LibraryMember[],
  args: Argument[],
  typeArguments: Type[],
): Match | undefined {
  if (members.length === 0) return undefined;
  const plain = args.map(({ value, pending, group }): Argument => ({ value, pending, group }));
  for (const { signature, bindings } of members) {
    const isExpanded = signature.parameters.at(-1)?.modifier === "params";
    const match = matchForm(
      { target: undefined, signature, bindings },
      plain,
      typeArguments,
      isExpanded,
    );
    const isRuledOut = (fit: Fit, index: number): boolean =>
      fit === "none" &&
      (!args[index]?.value || delegateSignatureOf(match?.types[index] ?? UNKNOWN) !== undefined);
    if (match && !match.fits.some(isRuledOut)) return match;
  }
  return undefined;
}

function matchForm<Target>(
  candidate: Candidate<Target>,
  args: Argument[],
  typeArguments: Type[],
  isExpanded: boolean,
): Match<Target> | undefined {
  const { variables, parameters } = candidate.signature;
  const last = parameters.length - 1;
  if (args.length > parameters.length && !isExpanded) return undefined;
  const positions = args.map(({ name }, index) =>
    name === undefined ? Math.min(index, last) : parameters.findIndex((each) => each.name === name),
  );
  const isMissing = parameters.some(
    ({ fallback }, position) =>
      !fallback && !positions.includes(position) && !(isExpanded && position === last),
  );
  if (isMissing || positions.includes(-1)) return undefined;

  const declared = positions.map((position) => {
    const type = parameters[position]?.type ?? UNKNOWN;
    return isExpanded && position === last ? elementTypeOf(type) : type;
  });
  const bindings = variables.length === 0 ? candidate.bindings : new Map(candidate.bindings);
  if (typeArguments.length > 0) {
    variables.forEach((variable, index) => bindings.set(variable, typeArguments[index] ?? UNKNOWN));
  } else {
    args.forEach(
      ({ value }, index) =>
        value && infer(declared[index] ?? UNKNOWN, value.type, variables, bindings),
    );
  }
  const types = declared.map((type) => applyInferred(type, variables, bindings));
  const fits = args.map((argument, index) =>
    classifyArgument(
      argument,
      types[index] ?? UNKNOWN,
      parameters[positions[index] ?? 0]?.modifier,
    ),
  );
  const isRuledOut =
    candidate.target !== undefined &&
    variables.some((variable) => {
      const type = bindings.get(variable);
      if (type) return breaksConstraints(type, variable.constraints());
      return !declared.some((each) => mentions(each, variable));
    });
  return isRuledOut
    ? undefined
    : { candidate, bindings, positions, declared, types, fits, isExpanded };
}

function mentions(type: Type, variable: Type): boolean {
  return type.kind === "parameter"
    ? type === variable
    : type.args.some((each) => mentions(each, variable));
}

function breaksConstraints(type: Type, constraints: Type[]): boolean {
  const isKnown = type.kind === "declared" || isPrimitive(type);
  return constraints.some((bound) => {
    if (isNamed(bound, "class")) return isValueType(type);
    if (isNamed(bound, "struct")) return isKnown && !isValueType(type);
    return bound.kind === "declared" && type !== UNKNOWN && !findAncestor(type, bound);
  });
}

/** An override or a redeclaration stands for what it replaces. */
function hides(near: Match<Callable>, far: Match<Callable>, all: Match<Callable>[]): boolean {
  const [own, other] = [near.candidate.target, far.candidate.target];
  if (isBelow(own, other) && haveSameParameters(own, other)) return true;
  return !near.fits.includes("unsure") && outranks(near, far, all);
}

/** A derived type's method that fits wins over any of its bases', however well those fit. */
function outranks(near: Match<Callable>, far: Match<Callable>, all: Match<Callable>[]): boolean {
  const [own, other] = [near.candidate.target, far.candidate.target];
  if (own.member.has("override") || own.member.name.startsWith("operator")) return false;
  if (!other.member.has("override")) return isBelow(own, other);
  // An override counts as a member of the type that first declares it, perhaps a library's.
  return all.every(
    ({ candidate: { target } }) =>
      target.member.has("override") || !haveSameParameters(other, target) || isBelow(own, target),
  );
}

function isBelow({ owner }: Callable, { owner: other }: Callable): boolean {
  return owner.type !== other.type && findAncestor(owner, other) !== undefined;
}

function isBetter(match: Match, other: Match, args: Argument[]): boolean {
  let wins = false;
  for (const [index, argument] of args.entries()) {
    const [own = UNKNOWN, rival = UNKNOWN] = [match.types[index], other.types[index]];
    const [fit, rivalFit] = [match.fits[index], other.fits[index]];
    if (
      isSameType(own, rival) &&
      (isFullyKnown(own) ||
        isSameType(match.declared[index] ?? own, other.declared[index] ?? rival))
    )
      continue;
    if (fit !== "identity" && (fit === "unsure" || rivalFit === "identity")) return false;
    if (fit !== "identity" && !isBetterTarget(own, rival, argument)) return false;
    wins = true;
  }
  return wins || plainness(match) > plainness(other);
}

function isBetterTarget(own: Type, rival: Type, { pending }: Argument): boolean {
  const [mine, theirs] = [delegateSignatureOf(own), delegateSignatureOf(rival)];
  if (pending?.kind === "lambda" && mine) {
    if (!theirs) return true;
    // Whether a call gives a value is not known before it is bound.
    const isValue =
      !Array.isArray(pending.body) &&
      !["call", "await", "when-present"].includes(pending.body.kind);
    return isValue && isNamed(theirs.returns, "Void") && !isNamed(mine.returns, "Void");
  }
  const isSigned =
    isNumeric(own) &&
    /^(SByte|Int\d+)$/.test(nameOf(own)) &&
    /^(Byte|UInt\d+)$/.test(nameOf(rival));
  if (classifyConversion(rival, own) === "implicit") return false;
  return isSigned || classifyConversion(own, rival) === "implicit";
}

/** Between equal parameter types: not generic, then not expanded, then without defaults, then more specific. */
function plainness({ candidate, isExpanded, positions, declared }: Match): number {
  const { variables, parameters } = candidate.signature;
  const specific = declared.filter(({ kind }) => kind !== "parameter").length;
  const form = isExpanded
    ? parameters.length
    : 100 + (positions.length >= parameters.length ? 100 : 0);
  return (variables.length === 0 ? 1e6 : 0) + form * 1e3 + specific;
}

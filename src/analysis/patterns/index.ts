import type { Program, StaticSymbol } from "../../model/program";
import type { Timing } from "../../model/results";
import { References } from "../uses/references";
import { findAccessors, findUncached } from "./accessors";
import { choosePattern } from "./choose-pattern";
import type { Store } from "./flow";
import { Flows } from "./flows";
import { Census } from "./census";
import { isNothing } from "./locals";
import { namesSoleInstance } from "./names";
import { type Origin, Origins } from "./origins";
import { findPerTypeInstances, type PerTypeInstance } from "./per-type-instances";
import type { Indexes, StaticProfile } from "./profile";
import { sortStores, startsEmpty } from "./stores";
import { type FirstValue, findWrapping } from "./wrappers";

export interface Patterns extends Indexes {
  profiles: StaticProfile[];
  census: Census;
  perType: PerTypeInstance[];
}

/** Works out the timing, accessors and singleton pattern of every static. */
export function findPatterns(program: Program): Patterns {
  const references = new References(program);
  const indexes = { references, flows: new Flows(references), origins: new Origins(references) };
  const profiles = program.statics.map((symbol) => profileStatic(symbol, indexes));
  const census = new Census(profiles, references);
  for (const profile of profiles) profile.pattern = choosePattern(profile, census, indexes);
  const patterns = { ...indexes, profiles, census };
  return { ...patterns, perType: findPerTypeInstances(patterns) };
}

function profileStatic(symbol: StaticSymbol, indexes: Indexes): StaticProfile {
  const uses = indexes.references.ofStatic(symbol);
  const stores = sortStores(symbol, uses, indexes);
  const { eagerStores, lazyStores, otherStores } = stores;
  const first = startsEmpty(symbol) ? eagerStores.find(givesValue) : symbol.initializer;
  const wrapping = first && findWrapping(symbol, first, uses, indexes);
  const isNeverFilled = !first && lazyStores.length === 0;
  const uncached = isNeverFilled
    ? findUncached(symbol, uses, indexes).filter((made) =>
        isMeantToBeKept(made, symbol, otherStores),
      )
    : [];

  let timing: Timing = "assigned";
  if (wrapping || lazyStores.length > 0 || uncached.length > 0) timing = "lazy";
  else if (first || (symbol.initializer && otherStores.length === 0) || symbol.isInlined)
    timing = "eager";

  const values: FirstValue[] = lazyStores.length > 0 ? lazyStores : first ? [first] : otherStores;
  const origins = (
    wrapping?.origins ?? [
      ...uncached,
      ...values.flatMap((from) => originsOf(from, symbol, indexes)),
    ]
  ).filter((origin) => origin.kind !== "nothing" && origin.symbol !== symbol);
  const isPlainData =
    timing === "eager" && (symbol.holds === "primitive" || symbol.holds === "function");
  const accessors = new Set([
    ...(wrapping?.accessors ?? []),
    ...uncached.map(({ routine }) => routine),
    ...(isPlainData ? [] : findAccessors(symbol, uses, lazyStores, indexes)),
  ]);
  return {
    symbol,
    timing,
    pattern: null,
    ...stores,
    wrapper: wrapping?.wrapper,
    accessors: [...accessors],
    uncached,
    origins,
    instanceType: origins.find(({ kind, type }) => type && (kind === "instance" || kind === "self"))
      ?.type,
  };
}

function originsOf(
  { value, routine }: FirstValue,
  symbol: StaticSymbol,
  { origins }: Indexes,
): Origin[] {
  return symbol.holds === "primitive" ? [] : origins.of(value, routine);
}

function givesValue({ value }: Store): boolean {
  return !isNothing(value);
}

/** `override ?? new Default()` is a fallback for a static that other code may set, and no mistake. */
function isMeantToBeKept(made: Origin, symbol: StaticSymbol, stores: readonly Store[]): boolean {
  const isOwnType = made.type !== undefined && made.type === symbol.owner;
  if (!stores.some(givesValue)) return symbol.isPrivate || isOwnType;
  return (
    isOwnType &&
    namesSoleInstance(made.routine.name) &&
    stores.every(({ value }) => value.kind !== "this")
  );
}

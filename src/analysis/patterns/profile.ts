import type { Routine } from "../../model/code";
import type { StaticSymbol, TypeSymbol } from "../../model/program";
import type { SingletonPattern, Timing } from "../../model/results";
import type { References } from "../uses/references";
import type { Store } from "./flow";
import type { Flows } from "./flows";
import { isSameOrSubtype } from "./hierarchy";
import type { Origin, Origins } from "./origins";

/** How one static gets its value and hands it out. */
export interface StaticProfile {
  symbol: StaticSymbol;
  timing: Timing;
  pattern: SingletonPattern | null;
  /** The stores made by its own type's or module's initializers. */
  eagerStores: Store[];
  /** The stores that fill it when it is found empty. */
  lazyStores: Store[];
  /** The stores that set or reset it at any other time. */
  otherStores: Store[];
  /** What defers its value, when that is no check in the sources. */
  wrapper: Wrapper | undefined;
  /** The routines that return it. */
  accessors: Routine[];
  /** What an accessor makes when it finds the static empty, and returns without storing. */
  uncached: Origin[];
  /** Where the value that it is meant to hold comes from. */
  origins: Origin[];
  /** The program's class that it holds an instance of. */
  instanceType: TypeSymbol | undefined;
}

/**
 * "lazy": `Lazy<T>` and its like. "holder": a nested class that exists to hold it. "registry": a map
 * from each subclass to its instance.
 */
export type Wrapper = "lazy" | "thread-local" | "holder" | "registry";

/** The indexes that finding patterns and checking rules share. */
export interface Indexes {
  references: References;
  flows: Flows;
  origins: Origins;
}

/** It holds an object of the class that declares it, or of a class derived from that. */
export function holdsOwnType({ symbol, instanceType, wrapper, origins }: StaticProfile): boolean {
  const owner = wrapper === "holder" ? symbol.owner?.outer : symbol.owner;
  if (!owner) return false;
  if (origins.some(({ isPolymorphic, kind }) => isPolymorphic && kind === "instance")) return true;
  const type = instanceType ?? symbol.declaredType;
  return type !== undefined && isSameOrSubtype(type, owner);
}

/** The names by which other code reaches a static. */
export function publicNames({ symbol, accessors }: StaticProfile): string[] {
  return accessors.length > 0 && symbol.isPrivate
    ? accessors.map(({ name }) => name)
    : [symbol.name, ...accessors.map(({ name }) => name)];
}

/** Code outside its class can get at it. A module's own functions count as such code. */
export function isHandedOut({ symbol, accessors }: StaticProfile): boolean {
  return (
    !symbol.isPrivate || accessors.some(({ isPrivate }) => !isPrivate || symbol.home !== "type")
  );
}

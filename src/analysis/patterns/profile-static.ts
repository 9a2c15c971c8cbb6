import type { StaticSymbol } from "../../model/program";
import type { Timing } from "../../model/results";
import { findAccessors } from "./accessors";
import type { Indexes, StaticProfile } from "./profile";
import { givesValue, sortStores, startsEmpty } from "./stores";
import { findUncached } from "./uncached";
import { type FirstValue, findWrapping } from "./wrappers";

/** All of a profile but its pattern, which takes the profiles of all statics. */
export function profileStatic(symbol: StaticSymbol, indexes: Indexes): StaticProfile {
  const uses = indexes.references.ofStatic(symbol);
  const { eagerStores, lazyStores, otherStores } = sortStores(symbol, uses, indexes);
  const first = startsEmpty(symbol) ? eagerStores.find(givesValue) : symbol.initializer;
  const wrapping = first && findWrapping(symbol, first, uses, indexes);
  const isNeverFilled = !first && lazyStores.length === 0;
  const uncached = isNeverFilled ? findUncached(symbol, uses, otherStores, indexes) : [];

  let timing: Timing = "assigned";
  if (wrapping || lazyStores.length > 0 || uncached.length > 0) timing = "lazy";
  else if (first || (symbol.initializer && otherStores.length === 0) || symbol.isInlined)
    timing = "eager";

  const { holds } = symbol;
  const values: FirstValue[] = lazyStores.length > 0 ? lazyStores : first ? [first] : otherStores;
  const origins = (
    wrapping?.origins ?? [
      ...uncached,
      ...(holds === "primitive" ? [] : values).flatMap(({ value, routine }) =>
        indexes.origins.of(value, routine),
      ),
    ]
  ).filter((origin) => origin.kind !== "nothing" && origin.symbol !== symbol);
  const isPlainData = timing === "eager" && (holds === "primitive" || holds === "function");
  const accessors = isPlainData ? [] : findAccessors(symbol, uses, lazyStores, indexes);
  for (const routine of [...(wrapping?.accessors ?? []), ...uncached.map((made) => made.routine)]) {
    if (!accessors.includes(routine)) accessors.push(routine);
  }
  return {
    symbol,
    timing,
    pattern: null,
    eagerStores,
    lazyStores,
    otherStores,
    wrapper: wrapping?.wrapper,
    accessors,
    uncached,
    origins,
    instanceType: origins.find(({ kind, type }) => type && (kind === "instance" || kind === "self"))
      ?.type,
  };
}

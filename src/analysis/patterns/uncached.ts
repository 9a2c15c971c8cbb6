import type { Routine } from "../../model/code";
import type { StaticSymbol } from "../../model/program";
import type { Use } from "../uses/routine-uses";
import { givesStatic, neighbours } from "./accessors";
import type { Store } from "./flow";
import { resultsOf } from "./locals";
import { namesSoleInstance } from "./names";
import type { Origin } from "./origins";
import type { Indexes } from "./profile";
import { givesValue } from "./stores";

/** New objects that a routine returns in place of `symbol`, having found it empty. */
export function findUncached(
  symbol: StaticSymbol,
  uses: readonly Use[],
  otherStores: readonly Store[],
  indexes: Indexes,
): Origin[] {
  return neighbours(symbol, uses, indexes)
    .flatMap((routine) => madeWhileEmpty(routine, symbol, indexes))
    .filter((made) => isMeantToBeKept(made, symbol, uses, otherStores));
}

function madeWhileEmpty(routine: Routine, symbol: StaticSymbol, indexes: Indexes): Origin[] {
  const { flows, origins } = indexes;
  const results = resultsOf(routine);
  if (!results.some((node) => givesStatic(node, routine, symbol, indexes))) return [];
  const { states, stores } = flows.of(routine);
  if (stores.has(symbol)) return [];
  const whileEmpty = [...states].filter(([, { checks }]) =>
    checks.some((check) => check.symbol === symbol),
  );
  return whileEmpty.flatMap(([node]): Origin[] => {
    const isCreation = node.kind === "new" || node.kind === "create";
    const isCall = node.kind === "call" || node.kind === "invoke";
    if (!isCreation && !isCall) return [];
    const made = origins.of(node, routine);
    const isFresh = made.length > 0 && made.every(({ kind }) => kind === "instance");
    const isOwnType = made[0]?.type !== undefined && made[0].type === symbol.owner;
    return made[0] && isFresh && (results.includes(node) || isOwnType)
      ? [{ ...made[0], node, routine }]
      : [];
  });
}

/** `override ?? new Default()` is a fallback for a static that other code may set, and no mistake. */
function isMeantToBeKept(
  made: Origin,
  symbol: StaticSymbol,
  uses: readonly Use[],
  stores: readonly Store[],
): boolean {
  const isOwnType = made.type !== undefined && made.type === symbol.owner;
  if (stores.some(givesValue)) {
    const isSetByConstructor = stores.some(({ value }) => value.kind === "this");
    return isOwnType && namesSoleInstance(made.routine.name) && !isSetByConstructor;
  }
  // Importers can set a property of the exports, but not an exported variable.
  const isVariable =
    symbol.home === "module" &&
    uses.some(({ node, routine }) => routine === made.routine && node.kind === "name");
  return symbol.isPrivate || isOwnType || isVariable;
}

import type { StaticProfile } from "../analysis/patterns/profile";
import type { Expression } from "../model/code";
import type { StaticSymbol } from "../model/program";
import type { Report, Rule } from "../model/rule";
import { type RuleContext, stepAt } from "./context";

export const threadStaticInitializer: Rule<RuleContext> = {
  id: "thread-static-initializer",
  summary: "A per-thread static has an initializer, which runs on one thread only.",
  check: ({ profiles }) => profiles.filter(({ symbol }) => symbol.isPerThread).flatMap(checkStatic),
};

function checkStatic({ symbol, eagerStores }: StaticProfile): Report[] {
  const isInline = symbol.initializer && !isDefault(symbol.initializer.value, symbol);
  // `isMainThread = true` in a static constructor is meant for that one thread.
  const store = eagerStores.find(
    ({ value }) => !isDefault(value, symbol) && !(value.kind === "literal" && value.value === true),
  );
  const place = isInline ? symbol : store?.place;
  if (!place) return [];
  const sees =
    symbol.emptyValue === undefined ? "its type's default value" : String(symbol.emptyValue);
  return [
    {
      severity: "warning",
      subject: { name: symbol.name, static: symbol },
      message: `'${symbol.name}' has a copy for each thread, but its initializer runs only on the thread that initializes the type. Every other thread sees ${sees}.`,
      place: symbol,
      steps: [stepAt(place, "This runs once, and sets the copy of one thread")],
    },
  ];
}

function isDefault(value: Expression, { emptyValue, holds }: StaticSymbol): boolean {
  // The default of a struct or a type parameter has no literal.
  if (value.kind === "opaque")
    return value.operands.length === 0 && (emptyValue === undefined || holds === "unknown");
  return value.kind === "literal" && ((value.value ?? null) === null || value.value === emptyValue);
}

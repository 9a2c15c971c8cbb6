import type { FixRequest } from "../languages/editing/language-fixes";
import { findInitializerEffects } from "./initializer-effects";

/** Clauses for the title on how the program may behave differently once an initializer has moved. */
export function findTimingCaveats({ fix, snapshot, program, statics }: FixRequest): string[] {
  if (fix !== "lazy-getter" && fix !== "reorder") return [];
  const effects = statics.map((symbol) => ({
    symbol,
    ...findInitializerEffects(program, snapshot.statics, symbol),
  }));
  const hasSideEffect = effects.some((each) => each.hasSideEffect);
  if (fix === "reorder") return hasSideEffect ? ["changes the order of side effects"] : [];

  const onlyRunsForEffect = effects.some(({ symbol, hasSideEffect }) => {
    const runsCode = "args" in (symbol.initializer?.value ?? {});
    const info = snapshot.statics.get(symbol.id);
    const isUnused = info?.dependents.length === 0 && info.accessors.length === 0;
    return isUnused && (hasSideEffect || (symbol.isPrivate && runsCode));
  });
  const changingState = effects.find((each) => each.changingState)?.changingState;
  return [
    onlyRunsForEffect && "nothing reads it, so its side effects would never run",
    hasSideEffect && !onlyRunsForEffect && "defers its side effects",
    !hasSideEffect && effects.some((each) => each.loadsModule) && "loads a module later",
    changingState !== undefined && `reads '${changingState}' later, when it may have changed`,
  ].filter((caveat) => caveat !== false);
}

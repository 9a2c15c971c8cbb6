import type { FixRequest } from "../languages/editing/language-fixes";
import type { Analysis, StaticInfo } from "../model/results";
import { findInitializerEffects } from "./initializer-effects";

const indexes = new WeakMap<Analysis, Map<string, StaticInfo>>();

/** Clauses for the title on how the program may behave differently once an initializer has moved. */
export function findTimingCaveats({ fix, snapshot, program, statics }: FixRequest): string[] {
  if (fix !== "lazy-getter" && fix !== "reorder") return [];
  const { analysis } = snapshot;
  const infoById =
    indexes.get(analysis) ?? new Map(analysis.statics.map((info) => [info.id, info]));
  indexes.set(analysis, infoById);

  const caveats = statics.flatMap((symbol) => {
    const { hasSideEffect, changingState } = findInitializerEffects(program, infoById, symbol);
    if (fix === "reorder") return hasSideEffect ? ["changes the order of side effects"] : [];
    const isUnused = infoById.get(symbol.id)?.dependents.length === 0;
    const runsCode = "args" in (symbol.initializer?.value ?? {});
    const onlyRunsForEffect = isUnused && (hasSideEffect || (symbol.isPrivate && runsCode));
    return [
      onlyRunsForEffect && "nothing reads it, so its side effects would never run",
      hasSideEffect && !onlyRunsForEffect && "defers its side effects",
      changingState !== undefined && `reads '${changingState}' later, when it may have changed`,
    ].filter((caveat) => caveat !== false);
  });
  return [...new Set(caveats)];
}

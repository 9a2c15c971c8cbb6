import { appendTo } from "../../../analysis/collections";
import type { Recorder } from "../../../analysis/simulate/observe/recorder";
import { startsWithin, type Plan } from "../../../analysis/simulate/startup-model";
import { cycleOfEach, findCycles } from "../../../analysis/strongly-connected";

type Loads = ReadonlyMap<string, readonly string[]>;

/** The order within an import cycle depends only on which member is entered first. */
export function planStarts(entries: readonly string[], loads: Loads, survey: Recorder): Plan {
  const cycles = findCycles(loads.keys(), (module) => loads.get(module) ?? []);
  const cycleOf = cycleOfEach(cycles);
  const starts: string[] = [];
  let loaders: Loads | undefined;
  for (const cycle of cycles) {
    const members = startsWithin(cycle.sort(), survey);
    if (members.length === 0) continue;
    loaders ??= invert(loads);
    starts.push(...entriesForEachDoor(entries, cycle, loads, loaders), ...members);
  }
  return { starts, rivalsOf: (module) => cycleOf.get(module) ?? [] };
}

/** One entry point for each member through which the cycle is entered. */
function entriesForEachDoor(
  entries: readonly string[],
  cycle: string[],
  loads: Loads,
  loaders: Loads,
): string[] {
  const members = new Set(cycle);
  const leading = new Set(cycle);
  for (const module of leading) for (const loader of loaders.get(module) ?? []) leading.add(loader);
  const doors = new Map<string, string>();
  for (const entry of entries) {
    const seen = new Set<string>();
    const stack = leading.has(entry) ? [entry] : [];
    for (let module = stack.pop(); module !== undefined; module = stack.pop()) {
      if (members.has(module)) {
        if (!doors.has(module)) doors.set(module, entry);
        break;
      }
      if (seen.has(module)) continue;
      seen.add(module);
      for (const next of (loads.get(module) ?? []).toReversed())
        if (leading.has(next)) stack.push(next);
    }
  }
  return [...doors.values()];
}

function invert(loads: Loads): Loads {
  const loaders = new Map<string, string[]>();
  for (const [loader, loaded] of loads) {
    for (const module of loaded) appendTo(loaders, module, loader);
  }
  return loaders;
}

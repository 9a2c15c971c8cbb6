import type { FileFacts } from "../../model/facts";
import type { Start } from "../../model/results";
import type { Machine } from "./machine";
import type { Observation, Recorder } from "./observe/recorder";

/** A language's rule for what makes its modules or types initialize. */
export interface StartupModel<OwnRun extends Run = Run> {
  /** Entry points first. */
  starts(): Start[];
  /** The starts that, taken one after another in a single run, initialize everything. */
  surveyOrder: readonly string[];
  isEntry(start: string): boolean;
  file(path: string): FileFacts | undefined;
  /** No finding rests on such a file, so a fault in it is not worth a run of its own. */
  isHalfTyped?(path: string): boolean;
  open(): OwnRun;
  /** What the survey leaves to try, each in a run of its own. */
  plan(survey: OwnRun): Plan;
  /** As a clause: "a.ts is loaded first". */
  describeStart(start: string): string;
  /** A condition that holds even from an entry point, such as the order of a partial type's files. */
  conditionOf?(observation: Observation): string | undefined;
  /** The runtime may start the units involved in another order than the entry point suggests. */
  isOrderLoose?(observation: Observation): boolean;
}

/** One simulated process. */
export interface Run {
  machine: Machine;
  enter(start: string): void;
  /** Calls the lazy accessors, or only those of one start, and reports each once it has run. */
  callAccessors(onCalled: (start: string, accessor: string) => void, onlyOf?: string): void;
}

export interface Plan {
  /** Most promising first. */
  starts: string[];
  /** The units in a cycle with this one, itself included. */
  rivalsOf(unit: string): readonly string[];
}

/** Cycles up to this size have every member tried first, which shows a fault to be in every order. */
const SMALL_CYCLE = 8;

/**
 * The members of a cycle worth starting from. Whichever unit starts a cycle finishes last, so
 * starting from each one that another relies on tries every way in which a read can come too early.
 */
export function startsWithin(cycle: readonly string[], { reliances }: Recorder): string[] {
  const members = new Set(cycle);
  const providers = new Set<string>();
  for (const user of cycle) {
    for (const [provider, { needsItDone }] of reliances.get(user) ?? []) {
      if (needsItDone && members.has(provider)) providers.add(provider);
    }
  }
  const isWorthAll = providers.size > 0 && cycle.length <= SMALL_CYCLE;
  return isWorthAll ? [...new Set([...providers, ...cycle])] : [...providers];
}

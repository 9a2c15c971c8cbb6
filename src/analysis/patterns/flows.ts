import type { Routine } from "../../model/code";
import type { StaticSymbol } from "../../model/program";
import type { Basis } from "../uses/basis";
import type { References } from "../uses/references";
import { type Flow, type Store, traceFlow } from "./flow";
import { nest, type PathState } from "./path-state";

/** How many private helpers a check or a lock is carried through. */
const CALLER_DEPTH = 3;

/** The flows of a program's routines, joined across private helpers and callbacks. */
export class Flows {
  /** How often a flow has been asked for, by which a caller can tell that some work needed none. */
  requests = 0;
  private readonly traced = new Map<Routine, [Flow, Basis | undefined]>();
  private readonly entryStates = new Map<Routine, PathState | undefined>();

  /** `earlier` is for the program that this one was linked after. */
  constructor(
    private readonly references: References,
    earlier?: Flows,
  ) {
    for (const [routine, traced] of earlier?.traced ?? []) {
      const [, basis] = traced;
      const isThere = references.program.file(routine.file)?.routines[routine.index] === routine;
      if (isThere && basis && references.stillHolds(basis)) this.traced.set(routine, traced);
    }
  }

  of(routine: Routine): Flow {
    this.requests++;
    let traced = this.traced.get(routine);
    if (!traced) {
      traced = this.references.withBasis(() => traceFlow(routine, this.references));
      this.traced.set(routine, traced);
    }
    return traced[0];
  }

  /** The stores of `symbol` that `routine` makes, with the checks and locks of its callers. */
  storesIn(routine: Routine, symbol: StaticSymbol): Store[] {
    const stores = this.of(routine).stores.get(symbol) ?? [];
    const entry = stores.length > 0 ? this.knownEntryState(routine) : undefined;
    if (!entry) return stores;
    return stores.map((store) => ({ ...store, state: nest(entry, store.state, store.pause) }));
  }

  /** Nothing but the initializers of its own type or module can run it. */
  runsOnlyInInitializer(routine: Routine, depth = CALLER_DEPTH): boolean {
    if (isInitializer(routine)) return true;
    if (depth === 0 || routine.isAsync) return false;
    const parent = this.references.parentOf(routine);
    if (parent && this.references.isCallback(routine)) {
      const runsAtOnce = this.of(parent).callbacks.get(routine.index)?.runsAtOnce === true;
      return runsAtOnce && this.runsOnlyInInitializer(parent, depth - 1);
    }
    const callers = this.isPrivate(routine) ? this.references.ofRoutine(routine) : [];
    return (
      callers.length > 0 &&
      callers.every((use) => use.call && this.runsOnlyInInitializer(use.routine, depth - 1))
    );
  }

  isPrivate(routine: Routine): boolean {
    return this.references.holderOf(routine)?.isPrivate ?? routine.isPrivate === true;
  }

  /** One helper can set many statics, and be called by the accessor of each. */
  private knownEntryState(routine: Routine): PathState | undefined {
    if (!this.entryStates.has(routine))
      this.entryStates.set(routine, this.entryState(routine, CALLER_DEPTH));
    return this.entryStates.get(routine);
  }

  /** What holds whenever the routine starts. Of several callers, the least guarded one counts. */
  private entryState(routine: Routine, depth: number): PathState | undefined {
    if (depth === 0) return undefined;
    const inCaller = (caller: Routine, state: PathState | undefined): PathState | undefined => {
      const entry = state && this.entryState(caller, depth - 1);
      return entry ? nest(entry, state, undefined) : state;
    };
    const parent = this.references.parentOf(routine);
    if (parent && this.references.isCallback(routine)) {
      return inCaller(parent, this.of(parent).callbacks.get(routine.index)?.state);
    }
    if (!this.isPrivate(routine)) return undefined;
    let weakest: PathState | undefined;
    for (const { routine: caller, call, node } of this.references.ofRoutine(routine)) {
      const state = inCaller(caller, this.of(caller).states.get(call ?? node));
      if (!state) return undefined;
      if (!weakest || protection(state) < protection(weakest)) weakest = state;
    }
    return weakest;
  }
}

export function isInitializer({ role }: Routine): boolean {
  return role === "top-level" || role === "static-initializer";
}

function protection({ checks, lock }: PathState): number {
  return (lock ? 2 : 0) + (checks.length > 0 ? 1 : 0);
}

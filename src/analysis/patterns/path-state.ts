import type { Routine, Span } from "../../model/code";
import type { Place, StaticSymbol } from "../../model/program";

/** What is known on the way to one point of a routine. */
export interface PathState {
  /** The tests that found a static empty, in the order in which they ran. */
  checks: readonly Check[];
  /** Where the innermost lock that is held was taken. */
  lock?: Place;
}

export interface Check {
  symbol: StaticSymbol;
  place: Place;
  routine: Routine;
  isOwnProperty: boolean;
  isLocked: boolean;
  /** The first `await` since the test. */
  pause?: Place;
}

export const UNGUARDED: PathState = { checks: [] };

export function placeIn(routine: Routine, { at, end }: Span): Place {
  return { file: routine.file, at, end };
}

export function afterPause(state: PathState, pause: Place): PathState {
  return { ...state, checks: state.checks.map((check) => ({ pause, ...check })) };
}

/** What holds where two paths meet. Undefined stands for a path that has ended. */
export function join(
  left: PathState | undefined,
  right: PathState | undefined,
): PathState | undefined {
  if (!left || !right || left === right) return left ?? right;
  const checks = left.checks.flatMap((check) => {
    const other = right.checks.find(({ place }) => place === check.place);
    return other ? [{ ...other, ...check }] : [];
  });
  return { checks, lock: left.lock ?? right.lock };
}

/** The state in a callee, given the state at its call. */
export function nest(caller: PathState, callee: PathState, pause: Place | undefined): PathState {
  const inherited = pause ? afterPause(caller, pause) : caller;
  const own = callee.checks.map((check) => (caller.lock ? { ...check, isLocked: true } : check));
  return { checks: [...inherited.checks, ...own], lock: callee.lock ?? caller.lock };
}

/** Bounds on the simulator's work. docs/limits.md lists them; a step is one statement or call. */
export const LIMITS = {
  /** For one top-level statement or static initializer, with all that it calls. */
  stepsPerInitializer: 1_000_000,
  /** Nested calls, type initializers and mid-statement `require`s together. */
  callDepth: 300,
  /** Runs of one function inside itself. */
  recursion: 32,
  /** Turns of a loop that are run one by one, before the rest is taken as a whole. */
  loopTurns: 256,
  /** Work after which a function that is called again is replaced by its summary. */
  stepsBeforeSummary: 20_000,
  /** Work in one run after which summaries last, and are used from the first call on. */
  stepsBeforeThrift: 3_000_000,
  /** Nested branches on gaps in the simulation, past which calls are no longer followed. */
  blindDepth: 3,
  /** For trying further starts, on top of a multiple of what the first pass took. */
  stepsForOtherStarts: 2_000_000,
} as const;

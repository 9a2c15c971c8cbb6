import { sourcesOf } from "../analysis/patterns/locals";
import { placeIn } from "../analysis/patterns/path-state";
import type { StaticProfile } from "../analysis/patterns/profile";
import { walk } from "../analysis/walk";
import type { Expression, Lock, Routine } from "../model/code";
import type { Report, Rule } from "../model/rule";
import { type RuleContext, stepAt } from "./context";

export const weakLock: Rule<RuleContext> = {
  id: "weak-lock",
  summary:
    "A singleton locks on something that others can lock or replace, or a static constructor takes a lock.",
  check(context) {
    if (!context.program.traits.hasThreads) return [];
    const initializers = context.program.files.flatMap(({ routines }) =>
      routines.filter(({ role }) => role === "static-initializer"),
    );
    return [
      ...context.profiles.flatMap((profile) =>
        profile.pattern ? checkSingleton(profile, context) : [],
      ),
      ...initializers.flatMap((routine) =>
        locksIn(routine).map((lock) => reportInInitializer(lock, routine, context)),
      ),
    ];
  },
};

function locksIn(routine: Routine): Lock[] {
  const locks: Lock[] = [];
  walk(routine.body, (node) => {
    if (node.kind === "lock") locks.push(node);
  });
  return locks;
}

function checkSingleton(
  { symbol, accessors, lazyStores, otherStores }: StaticProfile,
  context: RuleContext,
): Report[] {
  const routines = new Set([
    ...accessors,
    ...[...lazyStores, ...otherStores].map(({ routine }) => routine),
  ]);
  return [...routines].flatMap((routine) =>
    locksIn(routine).flatMap((lock): Report[] => {
      const weakness = sourcesOf(lock.gate, routine)
        .map((gate) => describeWeakness(gate, routine, context))
        .find((found) => found);
      if (!weakness) return [];
      const place = placeIn(routine, lock);
      const message = `'${symbol.name}' is guarded by a lock on ${weakness}. Lock on a private static readonly object instead.`;
      return [
        {
          severity: "info",
          subject: { name: symbol.name, static: symbol },
          message,
          place,
          steps: [stepAt(place, "The lock is taken here")],
        },
      ];
    }),
  );
}

function describeWeakness(
  gate: Expression,
  routine: Routine,
  { references }: RuleContext,
): string | undefined {
  if (gate.kind === "library" && gate.operation === "typeof") {
    return "a Type object, which any code in the process can lock too and so block it";
  }
  const symbol = references.staticAt(gate, routine);
  const value = symbol?.initializer?.value ?? gate;
  if (value.kind === "literal" && typeof value.value === "string") {
    return "a string, which every equal literal in the process shares, so unrelated code can block it";
  }
  if (!symbol || symbol.isReadonly) return undefined;
  return `'${symbol.name}', which can be reassigned, after which two threads hold different locks`;
}

function reportInInitializer(lock: Lock, routine: Routine, { references }: RuleContext): Report {
  const name = references.ownerOf(routine)?.name ?? routine.name;
  const place = placeIn(routine, lock);
  return {
    severity: "info",
    subject: { name },
    message: `The static constructor of '${name}' takes a lock while it holds the runtime's own. If another thread holds that lock and first uses '${name}', both wait for ever.`,
    place,
    steps: [
      stepAt(routine, `The runtime locks '${name}' while this runs`),
      stepAt(place, "A second lock is taken"),
    ],
  };
}

import { callsOf } from "../analysis/dependents";
import { compareText } from "../analysis/locations";
import { placeIn } from "../analysis/patterns/path-state";
import type { StaticProfile } from "../analysis/patterns/profile";
import { isTestFile } from "../analysis/test-files";
import type { Use } from "../analysis/uses/routine-uses";
import type { Expression, Routine } from "../model/code";
import type { Report, Rule } from "../model/rule";
import { type RuleContext, stepAt } from "./context";

export const ignoredArguments: Rule<RuleContext> = {
  id: "ignored-arguments",
  summary:
    "An accessor uses its arguments only on the first call, and is called with different ones.",
  check: (context) =>
    context.profiles
      .filter(({ lazyStores }) => lazyStores.length > 0)
      .flatMap((profile) =>
        profile.accessors
          .filter(({ parameterCount }) => parameterCount > 0)
          .flatMap((accessor) => checkAccessor(accessor, profile, context)),
      ),
};

function checkAccessor(accessor: Routine, profile: StaticProfile, context: RuleContext): Report[] {
  const slots = slotsUsedOnce(accessor, profile, context);
  const calls = callsOf(accessor, context.references)
    .filter(({ routine, call }) => call && !isTestFile(routine.file))
    .sort(
      (left, right) =>
        compareText(left.routine.file, right.routine.file) || left.node.at - right.node.at,
    );
  for (const slot of slots) {
    const known = calls.flatMap((use) => {
      const argument = use.call?.args[slot];
      const text = argument && spell(argument, use.routine, context);
      return text === undefined ? [] : [{ use, text }];
    });
    const [first] = known;
    const other = known.find(({ text }) => text !== first?.text);
    if (first && other) return [report(accessor, profile, first.use, other.use)];
  }
  return [];
}

/** The parameters that are read only while the static is known to be empty. */
function slotsUsedOnce(
  accessor: Routine,
  { symbol }: StaticProfile,
  { flows }: RuleContext,
): number[] {
  const reads = flows.of(accessor).parameterReads;
  const guarded = reads.filter(({ state }) =>
    state.checks.some((check) => check.symbol === symbol),
  );
  return [...new Set(guarded.map(({ slot }) => slot))].filter((slot) => {
    const others = reads.filter((read) => read.slot === slot && !guarded.includes(read));
    return others.length <= (hasDefault(accessor, slot) ? 1 : 0);
  });
}

/** A default value is lowered to `if (parameter === undefined) parameter = ...`, which reads it once. */
function hasDefault({ body }: Routine, slot: number): boolean {
  return body.some((node) => {
    if (node.kind !== "if" || node.test.kind !== "binary") return false;
    const { left, right } = node.test;
    return (
      left.kind === "local" &&
      left.slot === slot &&
      right.kind === "literal" &&
      right.value === undefined
    );
  });
}

/** Equal for arguments that are written alike; undefined when the value cannot be told. */
function spell(node: Expression, routine: Routine, context: RuleContext): string | undefined {
  const all = (parts: (string | undefined)[]): string | undefined =>
    parts.includes(undefined) ? undefined : `(${parts.join()})`;
  switch (node.kind) {
    case "literal":
      return (node.value ?? null) === null ? undefined : JSON.stringify(node.value);
    case "list":
      return all(node.items.map((item) => spell(item, routine, context)));
    case "object":
      return all(
        node.properties
          .map(({ key, value }) =>
            typeof key === "string" ? all([key, spell(value, routine, context)]) : undefined,
          )
          .sort(),
      );
    default: {
      const symbol = context.references.staticAt(node, routine);
      if (!symbol?.isReadonly) return undefined;
      const value = symbol.initializer?.value;
      return value?.kind === "literal" ? spell(value, routine, context) : symbol.id;
    }
  }
}

function report(accessor: Routine, { symbol }: StaticProfile, first: Use, other: Use): Report {
  return {
    severity: "info",
    subject: { name: symbol.name, static: symbol },
    message: `'${accessor.name}' uses its arguments only to make '${symbol.name}' the first time, but is called with different ones. Whichever call comes later gets the object made for the earlier one.`,
    place: accessor,
    steps: [
      stepAt(placeIn(first.routine, first.node), "One call passes these arguments"),
      stepAt(placeIn(other.routine, other.node), "Another passes different ones"),
      stepAt(accessor, "Only those of the first call to run are used"),
    ],
  };
}

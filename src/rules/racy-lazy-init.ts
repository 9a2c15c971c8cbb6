import type { Store } from "../analysis/patterns/flow";
import { namesPreset, namesSharedInstance } from "../analysis/patterns/names";
import { staysOnOneThread } from "../analysis/patterns/one-thread";
import { holdsOwnType, publicNames, type StaticProfile } from "../analysis/patterns/profile";
import { findRace, type Race } from "../analysis/patterns/races";
import { isTestFile } from "../analysis/test-files";
import type { Report, Rule } from "../model/rule";
import { type RuleContext, stepAt } from "./context";

export const racyLazyInit: Rule<RuleContext> = {
  id: "racy-lazy-init",
  summary: "Two callers can both find a static empty, and each then makes its own value.",
  check(context) {
    // One check can guard several stores, and the singleton among them is the one to name.
    const byCheck = new Map<string, [Race, StaticProfile]>();
    for (const profile of context.profiles) {
      if (profile.lazyStores.length + profile.otherStores.length === 0) continue;
      for (const store of [...profile.lazyStores, ...profile.otherStores.filter(setsAwaitedFlag)]) {
        const race = findRace(store, context);
        if (!race || hasOneCaller(race, profile, context)) continue;
        const key = `${race.check.place.file}:${race.check.place.at}`;
        const earlier = byCheck.get(key);
        if (!earlier || weight(race, profile) > weight(...earlier))
          byCheck.set(key, [race, profile]);
      }
    }
    return [...byCheck.values()].map(([race, profile]) => report(race, profile, context));
  },
};

/** `if (!ready) { await connect(); ready = true; }` */
function setsAwaitedFlag({ value, state, symbol }: Store): boolean {
  const isSet = value.kind === "literal" && value.value === true;
  return isSet && state.checks.some((check) => check.symbol === symbol && check.pause);
}

function weight({ check }: Race, { pattern, timing, symbol }: StaticProfile): number {
  return (pattern ? 4 : 0) + (timing === "lazy" ? 2 : 0) + (check.symbol === symbol ? 1 : 0);
}

/** Top-level code runs once, and so does a private `main` that only it calls. */
function hasOneCaller(
  { check }: Race,
  { accessors }: StaticProfile,
  { references, flows }: RuleContext,
): boolean {
  const { routine } = check;
  if (routine.role === "top-level") return true;
  const parent = references.parentOf(routine);
  if (parent?.role === "top-level" && flows.of(parent).callbacks.has(routine.index)) return true;
  if (!flows.isPrivate(routine) || accessors.includes(routine)) return false;
  const [call, ...others] = references.ofRoutine(routine);
  return others.length === 0 && call?.call !== undefined && call.routine.role === "top-level";
}

function report(race: Race, profile: StaticProfile, context: RuleContext): Report {
  const { check, store, pause } = race;
  const { symbol } = profile;
  const name = `'${symbol.name}'`;
  const excuse = whyHarmless(race, profile, context);
  const outcome =
    profile.timing === "lazy"
      ? "each makes its own and the last one overwrites the other"
      : "the work is done twice";
  const second = pause
    ? stepAt(
        pause,
        `This waits while ${name} is still unset, so a second caller passes the check too`,
      )
    : store.state.lock &&
      stepAt(store.state.lock, "Both threads take the lock in turn, and neither checks again");
  return {
    severity: excuse ? "info" : "warning",
    subject: { name: symbol.name, static: symbol },
    message: [`${describeGap(race)}, ${outcome}.`, excuse].filter(Boolean).join(" "),
    place: check.place,
    steps: [
      stepAt(
        check.place,
        `${pause ? "A caller finds" : "Two threads find"} '${check.symbol.name}' unset`,
      ),
      ...(second ? [second] : []),
      stepAt(store.place, `Each ${pause ? "caller" : "thread"} then sets ${name}`),
    ],
  };
}

function describeGap({ check, store, pause }: Race): string {
  const checked = `'${check.symbol.name}'`;
  const stored = check.symbol === store.symbol ? "set" : `'${store.symbol.name}' is set`;
  if (pause)
    return `${checked} is checked before an await and ${stored} after it. If a second call comes meanwhile`;
  const gap = store.state.lock
    ? "outside the lock and not again inside it"
    : `and then ${stored} with no lock`;
  return `${checked} is checked ${gap}. If two threads get here together`;
}

function whyHarmless(
  { check, store, pause }: Race,
  profile: StaticProfile,
  context: RuleContext,
): string | undefined {
  const { pattern, instanceType, lazyStores } = profile;
  const { census } = context;
  if (isTestFile(check.place.file))
    return "That cannot happen while these tests run one after another.";
  if (pause) return undefined;
  if (staysOnOneThread(store, context))
    return "That cannot happen while only the main thread uses it.";
  // Whoever took a lock meant there to be only one.
  if (lazyStores.some(({ state }) => state.lock)) return undefined;
  const names = publicNames(profile);
  const hasState = instanceType !== undefined && census.hasState(instanceType);
  const mustBeOne =
    names.some(namesSharedInstance) ||
    (holdsOwnType(profile) && (hasState || !names.some(namesPreset))) ||
    (hasState && !census.isMadeElsewhere(profile));
  return pattern && mustBeOne ? undefined : "For a cache, that only wastes the work.";
}

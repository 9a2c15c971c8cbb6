import type { StaticInfo } from "../model/results";
import type { Simulation } from "../model/simulation";
import { toDependents, usesOfStatic } from "./dependents";
import { keepLatest } from "./keep-latest";
import { compareLocations, compareText } from "./locations";
import type { Patterns } from "./patterns";
import { explainTiming } from "./patterns/explain-timing";
import type { PerTypeInstance } from "./patterns/per-type-instances";
import type { StaticProfile } from "./patterns/profile";
import { describeThreadSafety } from "./patterns/thread-safety";
import { Users } from "./users";

/** What the editor and the CLI are told about each static, sorted by location. */
export function describeStatics(patterns: Patterns, simulation: Simulation): StaticInfo[] {
  const users = keepLatest(new Users(patterns));
  const described = new Map<StaticProfile | undefined, StaticInfo>(
    patterns.profiles.map((profile) => [
      profile,
      describeStatic(profile, patterns, users, simulation),
    ]),
  );
  const perType = patterns.perType.map((instance) =>
    describePerTypeInstance(instance, described.get(instance.base), patterns, users, simulation),
  );
  return [...described.values(), ...perType].sort((left, right) =>
    compareLocations(left.location, right.location),
  );
}

function describeStatic(
  profile: StaticProfile,
  patterns: Patterns,
  users: Users,
  simulation: Simulation,
): StaticInfo {
  const { symbol, timing, pattern, accessors } = profile;
  const { language, traits } = patterns.references.program;
  const dependents = toDependents(usesOfStatic(profile, patterns.references), users, simulation);
  const needs: string[] = [];
  for (const needed of simulation.needs.get(symbol) ?? [])
    if (needed !== symbol) needs.push(needed.id);
  return {
    id: symbol.id,
    name: symbol.name,
    location: users.locate(symbol),
    language,
    timing,
    singleton: pattern,
    accessors: pattern
      ? accessors.map((accessor) => ({ name: accessor.name, location: users.locate(accessor) }))
      : [],
    isPlainConstant:
      !pattern && !mayHoldObject(profile) && dependents.every(({ access }) => access !== "write"),
    typeName: symbol.owner?.name,
    namespace: symbol.owner?.namespace,
    explanation: explainTiming(profile, patterns.references),
    threadSafety: traits.hasThreads ? describeThreadSafety(profile, patterns) : undefined,
    needs: needs.sort(compareText),
    dependents,
  };
}

function mayHoldObject({ symbol, origins, timing }: StaticProfile): boolean {
  const { holds } = symbol;
  if (holds !== "unknown") return holds === "object";
  const isObject = origins.some(
    ({ kind, node }) => ["instance", "record", "promise"].includes(kind) || node.kind === "list",
  );
  return isObject || timing !== "eager";
}

function describePerTypeInstance(
  { type, name, uses }: PerTypeInstance,
  base: StaticInfo | undefined,
  { references }: Patterns,
  users: Users,
  simulation: Simulation,
): StaticInfo {
  const explanation = base
    ? [`It is the copy of ${base.name} that ${type.name} has to itself.`, ...base.explanation]
    : [
        `${type.externalBase ?? "Its base"} makes and keeps it. That class comes from a package, so how it does so is not analyzed.`,
      ];
  const calls = uses.map((use) =>
    use.node.kind === "static" ? use : { ...use, access: "call" as const },
  );
  return {
    id: `${type.id}#${name}`,
    name,
    location: users.locate(type),
    language: references.program.language,
    timing: base?.timing ?? "lazy",
    singleton: "generic base",
    accessors: [],
    isPlainConstant: false,
    typeName: type.name,
    namespace: type.namespace,
    explanation,
    threadSafety: base?.threadSafety,
    needs: [],
    dependents: toDependents(calls, users, simulation),
  };
}

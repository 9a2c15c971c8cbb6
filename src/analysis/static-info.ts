import type { StaticInfo } from "../model/results";
import type { Simulation } from "../model/simulation";
import { toDependents, usesOfStatic } from "./dependents";
import { compareText } from "./locations";
import type { Patterns } from "./patterns";
import { explainTiming } from "./patterns/explain-timing";
import type { PerTypeInstance } from "./patterns/per-type-instances";
import type { StaticProfile } from "./patterns/profile";
import type { Users } from "./users";

/** What the editor and the CLI are told about a static. */
export function describeStatic(
  profile: StaticProfile,
  threadSafety: string | undefined,
  patterns: Patterns,
  users: Users,
  simulation: Simulation,
): StaticInfo {
  const { symbol, timing, pattern, accessors } = profile;
  const { language } = patterns.references.program;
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
    threadSafety,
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

export function idOfInstance({ type, name }: PerTypeInstance): string {
  return `${type.id}#${name}`;
}

export function describePerTypeInstance(
  instance: PerTypeInstance,
  base: StaticInfo | undefined,
  { references }: Patterns,
  users: Users,
  simulation: Simulation,
): StaticInfo {
  const { type, name, uses } = instance;
  const explanation = base
    ? [`It is the copy of ${base.name} that ${type.name} has to itself.`, ...base.explanation]
    : [
        `${type.externalBase ?? "Its base"} makes and keeps it. That class comes from a package, so how it does so is not analyzed.`,
      ];
  const calls = uses.map((use) =>
    use.node.kind === "static" ? use : { ...use, access: "call" as const },
  );
  return {
    id: idOfInstance(instance),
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

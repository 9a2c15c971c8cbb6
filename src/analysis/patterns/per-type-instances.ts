import type { TypeReference } from "../../model/bound-code";
import type { TypeSymbol } from "../../model/program";
import { appendTo } from "../collections";
import type { Use } from "../uses/routine-uses";
import type { Patterns } from "./index";
import { namesSharedInstance } from "./names";
import type { StaticProfile } from "./profile";

/** The instance that `X : Singleton<X>` gets from its base, which no declaration in X stands for. */
export interface PerTypeInstance {
  type: TypeSymbol;
  /** "X.Instance" */
  name: string;
  /** The base's storage; undefined when the base comes from a package. */
  base: StaticProfile | undefined;
  uses: Use[];
}

export function findPerTypeInstances(patterns: Omit<Patterns, "perType">): PerTypeInstance[] {
  const fromSources = patterns.profiles
    .filter(({ pattern }) => pattern === "generic base")
    .flatMap((profile) => instancesOfBase(profile, patterns));
  return [...fromSources, ...instancesOfPackageBases(patterns)];
}

function instancesOfBase(
  base: StaticProfile,
  { references, census }: Omit<Patterns, "perType">,
): PerTypeInstance[] {
  const { symbol, accessors, wrapper } = base;
  const owner = wrapper === "holder" ? symbol.owner?.outer : symbol.owner;
  if (!owner?.typeParameters.length) return [];
  const usesByType = new Map<TypeSymbol | undefined, Use[]>();
  for (const use of [
    ...references.ofStatic(symbol),
    ...accessors.flatMap((routine) => references.ofRoutine(routine)),
  ]) {
    const { node } = use;
    const isBound = node.kind === "static" || node.kind === "invoke";
    if (isBound && node.owner.kind !== "parameter")
      appendTo(usesByType, declared(node.owner.args[0]), use);
  }
  const member =
    (accessors.find(({ isPrivate }) => !isPrivate) ?? symbol).name.split(".").at(-1) ?? "";
  return census
    .subtypesOf(owner)
    .filter(({ isOwnTypeArgument, isAbstract }) => isOwnTypeArgument && !isAbstract)
    .map((type) => ({
      type,
      name: `${type.name}.${member}`,
      base,
      uses: usesByType.get(type) ?? [],
    }));
}

function instancesOfPackageBases({ references }: Omit<Patterns, "perType">): PerTypeInstance[] {
  const found = new Map<TypeSymbol, PerTypeInstance>();
  const candidates = references.program.types.filter(
    (type) => type.isOwnTypeArgument && type.externalBase && !type.isAbstract,
  );
  if (candidates.length === 0) return [];
  for (const use of references.libraryCalls) {
    if (use.node.kind !== "library" || use.node.args.length > 0) continue;
    const type = declared(use.node.typeArguments[0]);
    const [base, member = ""] = use.node.operation.split(".");
    if (!type?.isOwnTypeArgument || type.externalBase !== base || !namesSharedInstance(member))
      continue;
    const instance = found.get(type) ?? {
      type,
      name: `${type.name}.${member}`,
      base: undefined,
      uses: [],
    };
    instance.uses.push(use);
    found.set(type, instance);
  }
  return candidates.flatMap((type) => {
    const unused = { type, name: `${type.name}.Instance`, base: undefined, uses: [] };
    return found.get(type) ?? (/Singleton/.test(type.externalBase ?? "") ? [unused] : []);
  });
}

function declared(reference: TypeReference | undefined): TypeSymbol | undefined {
  return reference?.kind === "declared" ? reference.type : undefined;
}

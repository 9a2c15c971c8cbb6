/**
 * Without a static constructor, calling a class's getter does not initialize the class. A holder
 * would then start first, set the class off by reading one of its statics, and be read back by
 * that class's initializers while it is still empty.
 */
import type { Declaration } from "./declaration";
import type { Sources } from "./sources";

export function lacksStaticConstructor(
  { symbol: { owner } }: Declaration,
  sources: Sources,
): boolean {
  if (!owner) return false;
  // By text, so that one which only another build compiles counts too.
  const constructor = new RegExp(`\\bstatic\\s+(?:unsafe\\s+)?@?${owner.name}\\s*\\(`);
  return !sources.textsOf(owner).some((text) => constructor.test(text));
}

/** Its value needs other statics, and an initializer that stays in its class needs it in turn. */
export function isReadByOwnInitializer({ symbol }: Declaration, sources: Sources): boolean {
  const { program, statics, snapshot } = sources.request;
  const infos = snapshot.statics;
  const needsOf = (ids: readonly string[]): Set<string> => {
    const needs = new Set(ids.flatMap((id) => infos.get(id)?.needs ?? []));
    for (const id of needs) for (const next of infos.get(id)?.needs ?? []) needs.add(next);
    return needs;
  };
  const staying = program.statics
    .filter((other) => other.owner === symbol.owner && !statics.includes(other))
    .map(({ id }) => id);
  const needed = needsOf([symbol.id]);
  return staying.some((id) => needed.has(id)) && needsOf(staying).has(symbol.id);
}

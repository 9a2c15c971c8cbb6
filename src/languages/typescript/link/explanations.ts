import type { LinkedStatic } from "./linked-static";

/** Sentences for the hover: what makes a static come to exist, and what an earlier read gets. */
export function explainStatic(symbol: LinkedStatic): string[] {
  const { fact, facts, index, topLevel, owner, initializer } = symbol;
  const file = topLevel.name;
  if (fact.home === "global") {
    return ["Kept on the global object, so every module shares it and it outlives a reload."];
  }
  if (!initializer) return ["It has no initializer, and is undefined until some code assigns it."];
  if (owner) {
    const isAtTopLevel = (initializer.routine.parent ?? 0) === 0;
    return isAtTopLevel
      ? [`Initialized when ${file} is first loaded, in the order of ${owner.name}'s statics.`]
      : [`Initialized each time the code around ${owner.name} defines that class anew.`];
  }
  const hasDeadZone = fact.origin === "variable" && index.bindings.get(fact.key)?.hasDeadZone;
  const early =
    hasDeadZone && (facts.format === "esm" || fact.isPrivate)
      ? "throws a ReferenceError"
      : "gives undefined";
  const when = facts.isScript ? "runs" : "is first loaded, after the modules it imports";
  return facts.format === "commonjs"
    ? [`Initialized when ${file} is first required.`, `A read before that ${early}.`]
    : [`Initialized when ${file} ${when}.`, `A read before that ${early}.`];
}

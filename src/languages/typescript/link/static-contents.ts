/** What a static holds, as far as its declaration tells. */
import type { StaticSymbol } from "../../../model/program";
import type { Linkage } from "./linkage";
import type { LinkedClass } from "./linked-class";
import type { LinkedStatic } from "./linked-static";
import type { Meaning } from "./meanings";

export function findDeclaredType(
  { fact, topLevel }: LinkedStatic,
  { resolver }: Linkage,
): LinkedClass | undefined {
  const meaning =
    fact.declaredType && resolver.contentsOf(resolver.meaningOf(fact.declaredType, topLevel));
  return meaning?.kind === "type" ? meaning : undefined;
}

/** For a static whose own file does not tell. */
export function findHolding(symbol: LinkedStatic, { resolver }: Linkage): StaticSymbol["holds"] {
  const { initializer } = symbol;
  if (initializer?.value.kind === "member") {
    const object = resolver.meaningOf(initializer.value.object, initializer.routine);
    if (object?.kind === "namespace" && object.binding.role === "enum") return "primitive";
  }
  const copied = initializer && resolver.meaningOf(initializer.value, initializer.routine);
  if (copied?.kind === "static" && copied.fact.holds !== "unknown") return copied.fact.holds;
  const contents = resolver.contentsOf(symbol);
  if (!contents) return "unknown";
  return contents.kind === "type" || contents.kind === "routine" ? "function" : "object";
}

/** What its initializer or its type says that it holds; never another static. */
export function findContents(symbol: LinkedStatic, linkage: Linkage): Meaning | undefined {
  const { fact, initializer, index } = symbol;
  const binding = fact.origin === "variable" ? index.bindings.get(fact.key) : undefined;
  const constructed = binding?.type === undefined ? undefined : linkage.type(binding.type);
  const initial =
    constructed ??
    (initializer && linkage.resolver.valueOf(initializer.value, initializer.routine));
  const isTrusted =
    initial && (!binding?.isReassigned || constructed || initial.kind === "instance");
  if (isTrusted) return initial;
  const type = findDeclaredType(symbol, linkage);
  return type && { kind: "instance", type };
}

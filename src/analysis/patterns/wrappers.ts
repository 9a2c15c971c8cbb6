import type { Expression, Routine } from "../../model/code";
import type { StaticSymbol } from "../../model/program";
import type { Use } from "../uses/routine-uses";
import { walk } from "../walk";
import { neighbours } from "./accessors";
import { lastName } from "./locals";
import type { Origin } from "./origins";
import type { Indexes, Wrapper } from "./profile";

/** The expression that first gives a static its value, and where that is written. */
export interface FirstValue {
  value: Expression;
  routine: Routine;
}

export interface Wrapping {
  wrapper: Wrapper;
  /** Of the value inside the wrapper. */
  origins: Origin[];
  /** Accessors that do not return the static itself. */
  accessors?: Routine[];
}

/** Finds what defers the real value of a static that is itself set at once. */
export function findWrapping(
  symbol: StaticSymbol,
  first: FirstValue,
  uses: readonly Use[],
  indexes: Indexes,
): Wrapping | undefined {
  return (
    factoryWrapping(first, indexes) ??
    holderWrapping(symbol, first, uses, indexes) ??
    registryWrapping(symbol, first, uses, indexes)
  );
}

function factoryWrapping(
  { value, routine }: FirstValue,
  { origins }: Indexes,
): Wrapping | undefined {
  if (value.kind === "new" && lastName(value.callee) === "Lazy") {
    return { wrapper: "lazy", origins: origins.ofFactoryAmong(value.args, routine) };
  }
  if (value.kind !== "create" || value.type.kind !== "external") return undefined;
  const { name, args } = value.type;
  if (name !== "Lazy" && name !== "AsyncLazy" && name !== "ThreadLocal") return undefined;
  const wrapper = name === "ThreadLocal" ? "thread-local" : "lazy";
  const made = origins
    .ofFactoryAmong(value.args, routine)
    .filter(({ kind }) => kind === "instance");
  const [held] = args;
  const fromType: Origin = {
    kind: "instance",
    node: value,
    routine,
    type: held?.kind === "declared" ? held.type : undefined,
    externalName: held?.kind === "external" ? held.name : undefined,
    isPolymorphic: held?.kind === "parameter",
  };
  return { wrapper, origins: made.length > 0 ? made : [fromType] };
}

/** A nested type with one static, which only routines of the outer type read. */
function holderWrapping(
  symbol: StaticSymbol,
  { value, routine }: FirstValue,
  uses: readonly Use[],
  { references, origins }: Indexes,
): Wrapping | undefined {
  const holder = symbol.owner;
  if (!holder?.outer || symbol.isInlined || uses.length === 0) return undefined;
  const outerId = holder.outer.id;
  const isForOuter = (use: Use): boolean =>
    use.routine.role === "static-initializer"
      ? use.routine.owner === holder.id
      : use.routine.owner === outerId && use.routine.isStatic === true;
  if (!uses.every(isForOuter) || references.creationsOf(holder).length > 0) return undefined;
  const hasCode = references
    .routinesOf(holder)
    .some(({ role }) => role === "method" || role === "getter");
  const isAlone = references.staticsOf(holder).length === 1;
  return isAlone && !hasCode
    ? { wrapper: "holder", origins: origins.of(value, routine) }
    : undefined;
}

/** `instances.set(this, new this())` in a base class. */
function registryWrapping(
  symbol: StaticSymbol,
  { value }: FirstValue,
  uses: readonly Use[],
  indexes: Indexes,
): Wrapping | undefined {
  if (value.kind !== "new" || !/^(?:Weak)?Map$/.test(lastName(value.callee) ?? ""))
    return undefined;
  for (const routine of neighbours(symbol, uses, indexes)) {
    const made: Origin[] = [];
    if (!routine.isStatic) continue;
    walk(routine.body, (node) => {
      if (node.kind !== "call" || node.callee.kind !== "member" || node.callee.name !== "set")
        return;
      const [key, instance] = node.args;
      const keyRoot = key?.kind === "member" && key.name === "name" ? key.object : key;
      const isOurs = indexes.references.staticAt(node.callee.object, routine) === symbol;
      if (isOurs && instance && keyRoot?.kind === "this")
        made.push(...indexes.origins.of(instance, routine));
    });
    const origins = made.filter(({ isPolymorphic }) => isPolymorphic);
    if (origins.length > 0) return { wrapper: "registry", origins, accessors: [routine] };
  }
  return undefined;
}

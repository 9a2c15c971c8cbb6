import type { Store } from "../analysis/patterns/flow";
import { isSameOrSubtype, lineageOf } from "../analysis/patterns/hierarchy";
import { lastName } from "../analysis/patterns/locals";
import { placeIn } from "../analysis/patterns/path-state";
import type { StaticProfile } from "../analysis/patterns/profile";
import { isTestFile } from "../analysis/test-files";
import type { Use } from "../analysis/uses/routine-uses";
import { hasNode } from "../analysis/walk";
import type { Place, TypeSymbol } from "../model/program";
import type { Report, Rule } from "../model/rule";
import { type RuleContext, stepAt } from "./context";

/** A place that asks for the instance of one class. */
interface Request {
  type: TypeSymbol;
  place: Place;
}

export const sharedSubclassInstance: Rule<RuleContext> = {
  id: "shared-subclass-instance",
  summary: "Subclasses keep their singleton in one static, so one gets the other's instance.",
  check: (context) =>
    context.profiles
      .filter(({ lazyStores }) => lazyStores.length > 0)
      .flatMap((profile) => checkStatic(profile, context)),
};

function checkStatic(profile: StaticProfile, context: RuleContext): Report[] {
  const { symbol, lazyStores } = profile;
  // Each closed generic type has statics of its own.
  const isPerType =
    symbol.owner?.typeParameters.length && !context.program.traits.subclassesShadowStatics;
  if (isPerType) return [];
  const requests = new Map(lazyStores.map((store) => [store, requestsOf(store, context)]));
  const all = [...requests.values()].flat();
  for (const [store, own] of requests) {
    if (own.length === 0) continue;
    const isPerClass = isStoredOnReceiver(store, context);
    if (isPerClass && store.state.checks.some(({ isOwnProperty }) => isOwnProperty)) continue;
    // Thousands of calls can ask for the same few classes.
    const rivals = firstOfEachType(isPerClass ? own : all);
    for (const second of firstOfEachType(own)) {
      const first = rivals.find(({ type }) =>
        isPerClass
          ? inheritsInstance(second.type, type, profile, context)
          : !isSameOrSubtype(type, second.type),
      );
      if (first && !comparesType(store)) return [report(profile, store, first, second, isPerClass)];
    }
  }
  return [];
}

function firstOfEachType(requests: readonly Request[]): Request[] {
  const first = new Map<TypeSymbol, Request>();
  for (const request of requests) if (!first.has(request.type)) first.set(request.type, request);
  return [...first.values()];
}

/** `this.instance = ...` gives the class that it is called on a static of its own. */
function isStoredOnReceiver({ target }: Store, { program }: RuleContext): boolean {
  if (!program.traits.subclassesShadowStatics || target.kind !== "member") return false;
  const object = (target.object.kind === "local" && target.object.alias) || target.object;
  return (
    object.kind === "this" ||
    object.kind === "local" ||
    (object.kind === "member" && object.name === "constructor")
  );
}

/** `if (!(instance instanceof this))` replaces an instance of the wrong class. */
function comparesType({ routine }: Store): boolean {
  return hasNode(routine.body, (node) => {
    if (node.kind === "library")
      return node.operation === "is" || node.operation.endsWith(".GetType");
    if (node.kind !== "binary") return false;
    return (
      node.operator === "instanceof" ||
      [node.left, node.right].some((side) => lastName(side) === "constructor")
    );
  });
}

function inheritsInstance(
  type: TypeSymbol,
  base: TypeSymbol,
  { symbol }: StaticProfile,
  { references }: RuleContext,
): boolean {
  const lineage = lineageOf(type);
  const between = lineage.slice(0, Math.max(0, lineage.indexOf(base)));
  const member = symbol.name.slice(symbol.name.lastIndexOf("."));
  const redeclares = (subtype: TypeSymbol): boolean =>
    references.staticsOf(subtype).some(({ name }) => name.endsWith(member));
  return between.length > 0 && !between.some(redeclares);
}

/** The classes for which a store is asked to make an instance. */
function requestsOf(store: Store, context: RuleContext): Request[] {
  const { references, origins, census } = context;
  const routine = references.hostOf(store.routine);
  const owner = references.ownerOf(routine);
  const made = origins.of(store.value, store.routine);
  if (made.some(({ kind }) => kind === "self") && owner) {
    return [owner, ...census.subtypesOf(owner)]
      .flatMap((type) =>
        references
          .creationsOf(type)
          .map((use) => ({ type, place: placeIn(use.routine, use.node) })),
      )
      .filter(({ place }) => !isTestFile(place.file));
  }
  if (!made.some(({ isPolymorphic }) => isPolymorphic)) {
    // Each subclass has an accessor of its own, which makes that subclass.
    const isOwn = owner && store.symbol.owner && made.some(({ type }) => type === owner);
    return isOwn ? [{ type: owner, place: routine }] : [];
  }
  const calls = [routine, ...store.state.checks.map((check) => check.routine)];
  return [...new Set(calls)]
    .flatMap((called) => references.ofRoutine(called))
    .flatMap((use) => {
      const type = requestedType(use, context);
      return type && !isTestFile(use.routine.file)
        ? [{ type, place: placeIn(use.routine, use.node) }]
        : [];
    });
}

/** The `X` of `X.getInstance()`, `get(X)`, `Get<X>()` or `Get(typeof(X))`. */
function requestedType(
  { node, routine, call }: Use,
  { references }: RuleContext,
): TypeSymbol | undefined {
  const [argument] = call?.args ?? [];
  if (node.kind === "invoke") {
    const [type] =
      argument?.kind === "library" && argument.operation === "typeof"
        ? argument.typeArguments
        : node.typeArguments;
    return type?.kind === "declared" ? type.type : undefined;
  }
  const passed =
    argument && argument.kind !== "new" ? references.typeAt(argument, routine) : undefined;
  if (passed || node.kind !== "member") return passed;
  // `this` stands for whichever class the caller was called on.
  return node.object.kind === "this" || node.object.kind === "super"
    ? undefined
    : references.typeAt(node.object, routine);
}

function report(
  { symbol }: StaticProfile,
  store: Store,
  first: Request,
  second: Request,
  isPerClass: boolean,
): Report {
  const [made, wanted] = [first.type.name, second.type.name];
  const cause = isPerClass
    ? `${wanted} inherits '${symbol.name}' from ${made}`
    : `${made} and ${wanted} keep their instance in the same static, '${symbol.name}'`;
  return {
    severity: "warning",
    subject: { name: symbol.name, static: symbol },
    message: `${cause}. If ${made} is asked for first, the check finds that object, and asking for ${wanted} gives the ${made}.`,
    place: store.place,
    steps: [
      stepAt(first.place, `The instance of ${made} is asked for`),
      stepAt(store.place, `The new ${made} is stored in '${symbol.name}'`),
      stepAt(second.place, `The instance of ${wanted} is asked for, and the ${made} is returned`),
    ],
  };
}

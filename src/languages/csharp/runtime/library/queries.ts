/** LINQ, and the list methods that take a callback. */
import { call } from "../../../../analysis/simulate/interpret/calls";
import { truthOf } from "../../../../analysis/simulate/interpret/operators";
import { use } from "../../../../analysis/simulate/observe/uses";
import { Items } from "../../../../analysis/simulate/values/cell";
import {
  doubtOf,
  firstOf,
  forEachItem,
  itemsOf,
  ListValue,
  unknownItems,
} from "../../../../analysis/simulate/values/lists";
import {
  isCallable,
  ObjectValue,
  SOME_OBJECT,
  UNKNOWN,
  Unknown,
  type Value,
} from "../../../../analysis/simulate/values/values";
import type { Span } from "../../../../model/code";
import type { LibraryUse } from "./library-call";

/** A query runs nothing until it is enumerated. */
export class Query extends ObjectValue {
  constructor(readonly run: (site: Span, wanted: number) => Items) {
    super(undefined);
    this.rest = UNKNOWN;
  }
}

const DEFERRED =
  /^(?:Select(?:Many)?|Where|(?:Order|Then)(?:By)?(?:Descending)?|GroupBy|Distinct(?:By)?|Concat|Append|Prepend|(?:Take|Skip)(?:While|Last)?|Cast|OfType|Zip|Union|Except|Intersect|AsEnumerable|DefaultIfEmpty|Reverse|Chunk|Join|GroupJoin)$/;
/** They keep every item, so how many there are stays known. */
const KEEPS_ITEMS = /^(?:(?:Order|Then)\w*|Cast|AsEnumerable|Reverse)$/;
const NEEDS_ALL = /^(?:(?:Order|Then)\w*|Reverse|GroupBy|TakeLast)$/;
const COPIES = /^(?:To(?:Immutable|Frozen)?(?:List|Array|HashSet|Set)|ConvertAll)$/;
const RUNS_ALL =
  /^(?:To(?:Immutable|Frozen)?(?:Dictionary|Lookup)|(?:Long)?Count|Sum|(?:Min|Max)(?:By)?|Average|Aggregate|ForEach|FindAll|RemoveAll|(?:Single|Last)(?:OrDefault)?|Contains|SequenceEqual)$/;
const STOPS_EARLY = /^(?:Any|All|First(?:OrDefault)?|Find(?:Index)?|Exists|TrueForAll)$/;

export function useQuery(libraryUse: LibraryUse): Value {
  const { process, node, type, member, args } = libraryUse;
  const [source, second] = args;
  if (type === "Enumerable" && (member === "Range" || member === "Repeat"))
    return sequenceOf(member, source, second);
  if (type === "String") {
    for (const arg of member === "Join" || member === "Concat" ? args : [])
      if (arg instanceof ObjectValue) process.enumerate(arg, node);
    return undefined;
  }
  const isSequence =
    source instanceof Query ||
    source instanceof ListValue ||
    type === "Enumerable" ||
    type === "Array" ||
    type === "List";
  if (!isSequence && !(type === "" && source instanceof ObjectValue)) return undefined;
  const isInPlace = member === "Reverse" && type !== "Enumerable";
  if (DEFERRED.test(member) && !isInPlace)
    return new Query((site, wanted) => runQuery(libraryUse, site, wanted));
  if (
    !COPIES.test(member) &&
    !RUNS_ALL.test(member) &&
    !STOPS_EARLY.test(member) &&
    member !== "Sort"
  )
    return undefined;
  if (STOPS_EARLY.test(member) && source instanceof ListValue && isCallable(second))
    return search(libraryUse, source.items);
  const items = process.enumerate(source, node, STOPS_EARLY.test(member) ? 1 : Infinity);
  const isSingle = STOPS_EARLY.test(member) || member === "Sort";
  if (member === "Sort" && !items.doubt && items.values.length < 2) return UNKNOWN;
  const results = applyCallbacks(
    libraryUse,
    isSingle && !items.doubt ? itemsOf(items.values.slice(0, 1)) : items,
    node,
  );
  if (member === "Sort" || member === "RemoveAll") return undefined;
  if (COPIES.test(member))
    return new ListValue(member === "ConvertAll" ? results : items.values, items.doubt);
  if (args.length > 1) return member.startsWith("To") ? SOME_OBJECT : UNKNOWN;
  const { length, 0: first = UNKNOWN } = items.values;
  return (
    doubtOf(items) ??
    (member === "Count"
      ? length
      : member === "Any"
        ? length > 0
        : member === "First"
          ? first
          : UNKNOWN)
  );
}

/** Asks the source for no more than the consumer is sure to need. */
function runQuery(libraryUse: LibraryUse, site: Span, asked: number): Items {
  const {
    process,
    member,
    args: [source, count],
  } = libraryUse;
  const taken = member === "Take" && typeof count === "number" ? Math.max(count, 0) : undefined;
  const stopsItself = /^(?:Take|TakeWhile|Zip)$/.test(member);
  const wanted = NEEDS_ALL.test(member)
    ? Infinity
    : Math.min(asked, taken ?? (stopsItself ? 1 : Infinity));
  const items = firstOf(process.enumerate(source, site, wanted), wanted);
  if (taken !== undefined)
    return new Items(items.values, items.doubt, items.hasMore && wanted < taken);
  const known = new Items(items.values, items.doubt);
  const result = transform(libraryUse, known, site);
  if (!items.hasMore) return result;
  return result.values.length > 0
    ? new Items(result.values, result.doubt, true)
    : unknownItems(UNKNOWN);
}

/** Calls a predicate until it is sure, or may be, that the search is over. */
function search({ machine, node, member, args: [, predicate] }: LibraryUse, items: Items): Value {
  const stopsOn = member !== "All" && member !== "TrueForAll";
  let result: Value = undefined;
  forEachItem(machine, items, (item) => {
    const truth = truthOf(use(machine, call(machine, predicate, undefined, [item], node)));
    if (truth instanceof Unknown || (truth === stopsOn && member === "FindIndex")) result = UNKNOWN;
    else if (truth === stopsOn) result = /^Fi/.test(member) ? item : stopsOn;
    return truth !== !stopsOn;
  });
  return doubtOf(items) ?? result ?? (/^Fi/.test(member) ? UNKNOWN : !stopsOn);
}

function transform(libraryUse: LibraryUse, items: Items, site: Span): Items {
  const { process, member } = libraryUse;
  const results = applyCallbacks(libraryUse, items, site);
  if (member === "Select") return itemsOf(results, items.doubt);
  if (KEEPS_ITEMS.test(member)) return items;
  if (member === "SelectMany")
    return itemsOf(
      results.flatMap((result) => process.enumerate(result, site).values),
      UNKNOWN,
    );
  if (member === "Where" && !items.doubt && results.length === items.values.length) {
    const truths = results.map((result) => truthOf(use(process.machine, result)));
    const doubt = truths.find((truth) => truth instanceof Unknown);
    return itemsOf(
      items.values.filter((_, index) => truths[index] !== false),
      doubt,
    );
  }
  return itemsOf(/Group|Zip|Chunk|Join/.test(member) ? [] : items.values, UNKNOWN);
}

/** Calls each callback with each item, and gives the results of the first callback. */
function applyCallbacks({ machine, member, args }: LibraryUse, items: Items, site: Span): Value[] {
  const callbacks = args.slice(1).filter(isCallable);
  const results: Value[] = [];
  if (callbacks.length === 0) return results;
  forEachItem(machine, items, (item, index) => {
    const given =
      member === "Aggregate" || member === "Sort"
        ? [UNKNOWN, item]
        : [item, member === "Select" ? index : UNKNOWN];
    const [result] = callbacks.map((callback) =>
      use(machine, call(machine, callback, undefined, given, site)),
    );
    results.push(result);
    return false;
  });
  return results;
}

function sequenceOf(member: string, first: Value, count: Value): Value {
  if (typeof count !== "number" || count > 256) return new ListValue([], UNKNOWN);
  const item = (index: number): Value =>
    member === "Repeat" ? first : typeof first === "number" ? first + index : UNKNOWN;
  return new ListValue(Array.from({ length: count }, (_, index) => item(index)));
}

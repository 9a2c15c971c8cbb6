import { call } from "../../../../analysis/simulate/interpret/calls";
import { enumerate } from "../../../../analysis/simulate/interpret/expressions";
import { getMember } from "../../../../analysis/simulate/interpret/members";
import { compare, truthOf } from "../../../../analysis/simulate/interpret/operators";
import type { Machine } from "../../../../analysis/simulate/machine";
import { probe, use } from "../../../../analysis/simulate/observe/uses";
import type { Items } from "../../../../analysis/simulate/values/cell";
import {
  doubtOf,
  forEachItem,
  ListValue,
  unknownItems,
} from "../../../../analysis/simulate/values/lists";
import {
  ANY_MORE,
  Choice,
  isCallable,
  isPrimitive,
  Native,
  ObjectValue,
  UNKNOWN,
  Unknown,
  unknownFrom,
  type NativeCode,
  type Value,
} from "../../../../analysis/simulate/values/values";
import type { Span } from "../../../../model/code";
import { native, natives } from "./natives";
import { registering } from "./registering";

const MAX_SIZED = 256;
const MAX_SORTED = 32;

function itemsOf(self: Value): Items {
  return self instanceof ListValue ? self.items : unknownItems(unknownFrom(self));
}

function mapItems(
  machine: Machine,
  items: Items,
  [callback, thisArg]: Value[],
  self: Value,
  site: Span,
): ListValue {
  const results: Value[] = [];
  forEachItem(machine, items, (item, index) => {
    results.push(use(machine, call(machine, callback, thisArg, [item, index, self], site)));
    return false;
  });
  return new ListValue(results, items.doubt);
}

function flatten(items: Items): ListValue {
  let { doubt } = items;
  const values = items.values.flatMap((item) => {
    if (item instanceof Unknown || item instanceof Choice) doubt = UNKNOWN;
    if (!(item instanceof ListValue)) return [item];
    doubt ??= item.items.doubt;
    return item.items.values;
  });
  return new ListValue(values, doubt);
}

/** Methods that stop at the first item for which the callback gives `stopsOn`. */
function search(
  stopsOn: boolean,
  found: (item: Value, index: Value) => Value,
  none: Value,
): NativeCode {
  return (machine, self, [callback, thisArg], site) => {
    const items = itemsOf(self);
    let doubt = doubtOf(items);
    let result = none;
    forEachItem(machine, items, (item, index) => {
      const truth = truthOf(
        probe(machine, call(machine, callback, thisArg, [item, index, self], site)),
      );
      if (truth instanceof Unknown) doubt = truth;
      else if (truth === stopsOn) result = found(item, index);
      return truth !== !stopsOn;
    });
    return doubt ? unknownFrom(doubt) : result;
  };
}

function backwards(method: NativeCode): NativeCode {
  return (machine, self, args, site) => {
    const { values, doubt } = itemsOf(self);
    return method(machine, new ListValue(values.toReversed(), doubt), args, site);
  };
}

function indexOf(machine: Machine, self: Value, wanted: Value): number | Unknown {
  const items = itemsOf(self);
  for (const [index, item] of doubtOf(items) ? [] : items.values.entries()) {
    const isEqual = compare(machine, item, wanted);
    if (isEqual !== false) return isEqual === true ? index : isEqual;
  }
  return doubtOf(items) ?? -1;
}

/** Methods that change the list, run on a copy with the host's own. */
function changing(
  change: (values: Value[], args: Value[]) => Value | Value[],
  adds = false,
): NativeCode {
  return (machine, self, args) => {
    if (!(self instanceof ListValue)) return UNKNOWN;
    const values = [...self.items.values];
    const isKnown = adds ? args.at(-1) !== ANY_MORE : args.slice(0, 2).every(isPrimitive);
    const doubt = doubtOf(self.items) ?? (isKnown ? undefined : UNKNOWN);
    const result = doubt && !adds ? doubt : change(values, args);
    self.replace(machine, values, doubt);
    return (
      doubt ?? (result === values ? self : Array.isArray(result) ? new ListValue(result) : result)
    );
  };
}

const reduce: NativeCode = (machine, self, args, site) => {
  const items = itemsOf(self);
  let total = args.length > 1 ? { value: args[1] } : undefined;
  forEachItem(machine, items, (item, index) => {
    total = {
      value: total
        ? call(machine, args[0], undefined, [total.value, item, index, self], site)
        : item,
    };
    return false;
  });
  return doubtOf(items) ?? total?.value;
};

const sort: NativeCode = (machine, self, [comparer], site) => {
  const { values, doubt } = itemsOf(self);
  const ask = (left: Value, right: Value): Value =>
    use(machine, call(machine, comparer, undefined, [left, right], site));
  if (doubt && isCallable(comparer)) machine.branches.maybe(UNKNOWN, () => ask(UNKNOWN, UNKNOWN));
  let isKnown = !doubt && (isCallable(comparer) || values.every(isPrimitive));
  const order = (left: Value, right: Value): number => {
    const answer = isKnown ? ask(left, right) : 0;
    isKnown &&= typeof answer === "number" && values.length <= MAX_SORTED;
    return Number(isKnown && answer);
  };
  // The host sorts with `undefined` last and unasked, just as the program's would.
  const sorted = isCallable(comparer) || !isKnown ? values.toSorted(order) : values.toSorted();
  // Where the order is not worked out, how many there are stays known.
  if (self instanceof ListValue)
    self.replace(machine, isKnown || values.length < 2 ? sorted : values.map(() => UNKNOWN));
  return self;
};

const methods = natives({
  forEach: (machine, self, args, site) => void mapItems(machine, itemsOf(self), args, self, site),
  map: (machine, self, args, site) => mapItems(machine, itemsOf(self), args, self, site),
  flatMap: (machine, self, args, site) =>
    flatten(mapItems(machine, itemsOf(self), args, self, site).items),
  flat: (_machine, self, args) =>
    args.length === 0 ? flatten(itemsOf(self)) : new ListValue([], UNKNOWN),
  filter: (machine, self, [callback, thisArg], site) => {
    const items = itemsOf(self);
    let { doubt } = items;
    const kept: Value[] = [];
    forEachItem(machine, items, (item, index) => {
      const truth = truthOf(
        probe(machine, call(machine, callback, thisArg, [item, index, self], site)),
      );
      if (truth instanceof Unknown) doubt = truth;
      if (truth !== false) kept.push(item);
      return false;
    });
    return new ListValue(kept, doubt);
  },
  find: search(true, (item) => item, undefined),
  findLast: backwards(search(true, (item) => item, undefined)),
  findLastIndex: backwards(search(true, () => UNKNOWN, -1)),
  findIndex: search(true, (_item, index) => index, -1),
  some: search(true, () => true, false),
  every: search(false, () => false, true),
  reduce,
  reduceRight: backwards(reduce),
  toReversed: backwards((_machine, self) => self),
  sort,
  toSorted: (machine, self, args, site) =>
    sort(machine, new ListValue(itemsOf(self).values, itemsOf(self).doubt), args, site),
  push: registering(changing((values, args) => values.push(...args), true)),
  unshift: changing((values, args) => values.unshift(...args), true),
  pop: changing((values) => values.pop()),
  shift: changing((values) => values.shift()),
  reverse: changing((values) => values.reverse()),
  splice: changing((values, [start, count = Infinity, ...added]) =>
    values.splice(Number(start), Number(count), ...added),
  ),
  fill: changing((values, [value, ...range]) => values.fill(range.length > 0 ? UNKNOWN : value)),
  slice: (_machine, self, args) => {
    const { values, doubt } = itemsOf(self);
    if (doubt || !args.every(isPrimitive)) return new ListValue(values, doubt ?? UNKNOWN);
    return new ListValue(values.slice(Number(args[0] ?? 0), Number(args[1] ?? Infinity)));
  },
  concat: (_machine, self, args) => flatten(new ListValue([self, ...args]).items),
  at: (_machine, self, [index]) =>
    doubtOf(itemsOf(self)) ??
    (typeof index === "number" ? itemsOf(self).values.at(index) : UNKNOWN),
  indexOf: (machine, self, [wanted]) => indexOf(machine, self, wanted),
  includes: (machine, self, [wanted]) => {
    const index = indexOf(machine, self, wanted);
    return typeof index === "number" ? index >= 0 : index;
  },
  join: (_machine, self, [separator = ","]) => {
    const { values, doubt } = itemsOf(self);
    const isShort = (value: Value): boolean => isPrimitive(value) && String(value).length < 100;
    return !doubt && [...values, separator].every(isShort)
      ? values.filter(isPrimitive).join(typeof separator === "string" ? separator : ",")
      : UNKNOWN;
  },
  values: (_machine, self) => self,
  "@@iterator": (_machine, self) => self,
  keys: (_machine, self) => new ListValue([...itemsOf(self).values.keys()], itemsOf(self).doubt),
  entries: (_machine, self) => {
    const { values, doubt } = itemsOf(self);
    return new ListValue(
      values.map((value, index) => new ListValue([index, value])),
      doubt,
    );
  },
});

export const arrayMethods: ReadonlyMap<string, Native> = new Map(Object.entries(methods));

function sized(length: Value): ListValue {
  const isSmall = typeof length === "number" && length <= MAX_SIZED;
  return isSmall
    ? new ListValue(Array.from({ length }, () => undefined))
    : new ListValue([], UNKNOWN);
}

export const arrayConstructor = native(
  (_machine, _self, args) => (args.length === 1 ? sized(args[0]) : new ListValue(args)),
  {
    prototype: new Native(() => UNKNOWN, methods),
    "@@hasInstance": native((_machine, _self, [value]) => value instanceof ListValue),
    ...natives({
      of: (_machine, _self, args) => new ListValue(args),
      isArray: (_machine, _self, [value]) =>
        value instanceof Unknown || value instanceof Choice
          ? unknownFrom(value)
          : value instanceof ListValue,
      from: (machine, _self, [source, ...mapper], site) => {
        const hasLength = source instanceof ObjectValue && source.find("length");
        const items = hasLength
          ? sized(getMember(machine, source, "length", site)).items
          : enumerate(machine, source, site);
        return mapper.length > 0
          ? mapItems(machine, items, mapper, source, site)
          : new ListValue(items.values, items.doubt);
      },
    }),
  },
);

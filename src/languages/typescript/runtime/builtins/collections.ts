import { call } from "../../../../analysis/simulate/interpret/calls";
import { enumerate } from "../../../../analysis/simulate/interpret/expressions";
import { getMember } from "../../../../analysis/simulate/interpret/members";
import type { Machine } from "../../../../analysis/simulate/machine";
import { ABSENT, Accessor, Cell, Hole, Items } from "../../../../analysis/simulate/values/cell";
import { CellTable } from "../../../../analysis/simulate/values/cell-table";
import { doubtOf, forEachItem, ListValue } from "../../../../analysis/simulate/values/lists";
import {
  Choice,
  isNullish,
  ObjectValue,
  UNKNOWN,
  Unknown,
  unknownFrom,
  type Native,
  type NativeCode,
  type Value,
} from "../../../../analysis/simulate/values/values";
import type { Span } from "../../../../model/code";
import { native, natives } from "./natives";

/** A Map or a Set, weak or not. `rest` is set once it may hold entries that are not known. */
export class Collection extends ObjectValue {
  private readonly entries = new CellTable<Value>();

  constructor(readonly isMap: boolean) {
    super(undefined);
  }

  get(key: Value): Value | Hole {
    if (isVague(key)) return this.entries.all.size > 0 || this.rest ? unknownFrom(key) : ABSENT;
    const cell = this.entries.find(key);
    const value = cell ? cell.value : ABSENT;
    if (value instanceof Hole) return this.rest ?? value;
    return value instanceof Items || value instanceof Accessor ? UNKNOWN : value;
  }

  set(machine: Machine, key: Value, value: Value | Hole): void {
    if (isVague(key)) {
      this.rest ??= UNKNOWN;
      return;
    }
    const cell = this.entries.find(key) ?? this.entries.add(key, new Cell(this.born, this));
    machine.memory.write(cell, value);
  }

  pairs(): [Value, Value][] {
    return [...this.entries.all.keys()].flatMap((key): [Value, Value][] => {
      const value = this.get(key);
      return value instanceof Hole ? [] : [[key, this.isMap ? value : key]];
    });
  }

  list(
    pick: (pair: [Value, Value]) => Value = (pair) => (this.isMap ? new ListValue(pair) : pair[0]),
  ): Items {
    return new ListValue(this.pairs().map(pick), this.rest).items;
  }
}

function isVague(key: Value): boolean {
  return key instanceof Unknown || key instanceof Choice;
}

function method(
  run: (machine: Machine, self: Collection, args: Value[], site: Span) => Value,
): NativeCode {
  return (machine, self, args, site) =>
    self instanceof Collection ? run(machine, self, args, site) : UNKNOWN;
}

function view(pick: (pair: [Value, Value]) => Value): NativeCode {
  return method((_machine, self) => new ListValue(self.list(pick).values, self.list(pick).doubt));
}

const methods = natives({
  get: method((_machine, self, [key]) => {
    const value = self.get(key);
    return value instanceof Hole ? undefined : value;
  }),
  has: method((_machine, self, [key]) => {
    const value = self.get(key);
    const isInDoubt =
      isVague(key) ||
      (self.rest !== undefined && (value instanceof Choice || value instanceof Unknown));
    return value instanceof Hole ? false : isInDoubt ? unknownFrom(value) : true;
  }),
  set: method((machine, self, [key, value]) => (self.set(machine, key, value), self)),
  add: method((machine, self, [key]) => (self.set(machine, key, true), self)),
  delete: method((machine, self, [key]) => (self.set(machine, key, ABSENT), UNKNOWN)),
  clear: method(
    (machine, self) => self.pairs().forEach(([key]) => self.set(machine, key, ABSENT)) as undefined,
  ),
  keys: view(([key]) => key),
  values: view(([, value]) => value),
  entries: view((pair) => new ListValue(pair)),
  forEach: method((machine, self, [callback, thisArg], site) => {
    forEachItem(
      machine,
      self.list((pair) => new ListValue(pair)),
      (pair) => {
        const [key, value] = pair instanceof ListValue ? pair.items.values : [pair, pair];
        call(machine, callback, thisArg, [value, key, self], site);
        return false;
      },
    );
    return undefined;
  }),
});

export function collectionMember(collection: Collection, key: string): Value {
  if (key === "size") return collection.rest ?? collection.pairs().length;
  return Object.hasOwn(methods, key) ? methods[key] : UNKNOWN;
}

export function collectionConstructor(isMap: boolean): Native {
  const isInstance = native(
    (_machine, _self, [value]) => value instanceof Collection && value.isMap === isMap,
  );
  return native(
    () => UNKNOWN,
    { "@@hasInstance": isInstance },
    (machine, _self, [source], site) => {
      const collection = new Collection(isMap);
      if (isNullish(source)) return collection;
      const items = enumerate(machine, source, site);
      collection.rest = doubtOf(items);
      for (const item of items.values) {
        if (isMap)
          collection.set(
            machine,
            getMember(machine, item, "0", site),
            getMember(machine, item, "1", site),
          );
        else collection.set(machine, item, true);
      }
      return collection;
    },
  );
}

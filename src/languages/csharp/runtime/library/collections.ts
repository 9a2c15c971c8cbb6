import { call } from "../../../../analysis/simulate/interpret/calls";
import {
  findCell,
  getMember,
  keyOf,
  setMember,
} from "../../../../analysis/simulate/interpret/members";
import { plain } from "../../../../analysis/simulate/observe/uses";
import { doubtOf, ListValue } from "../../../../analysis/simulate/values/lists";
import {
  isCallable,
  ObjectValue,
  UNKNOWN,
  type Value,
} from "../../../../analysis/simulate/values/values";
import type { Create } from "../../../../model/bound-code";
import type { Process } from "../process";
import type { RuntimeType } from "../runtime-types";
import type { LibraryUse } from "./library-call";

const LISTS =
  /^(?:List|Collection|ReadOnlyCollection|ObservableCollection|HashSet|SortedSet|Queue|Stack|LinkedList)$/;
const DICTIONARIES = /^(?:Concurrent|Sorted)?Dictionary$/;

/** Entries with known keys are its properties; `rest` is set once it may hold others. */
class Dictionary extends ObjectValue {}

export function createCollection(
  process: Process,
  { name }: RuntimeType,
  [first]: Value[],
  node: Create,
): ObjectValue | undefined {
  const startsEmpty = first === undefined || typeof first === "number";
  if (DICTIONARIES.test(name))
    return Object.assign(new Dictionary(undefined), { rest: startsEmpty ? undefined : UNKNOWN });
  if (!LISTS.test(name)) return undefined;
  if (startsEmpty) return new ListValue([]);
  const { values, doubt } = process.enumerate(first, node);
  return new ListValue(values, doubt);
}

export function useCollection(use: LibraryUse): Value {
  const [receiver] = use.args;
  if (use.node.operation === "Array.new") {
    const isSmall = typeof receiver === "number" && receiver <= 256 && use.args.length === 1;
    return isSmall
      ? new ListValue(Array.from({ length: receiver }, () => UNKNOWN))
      : new ListValue([], UNKNOWN);
  }
  if (receiver instanceof Dictionary) return useDictionary(use, receiver);
  return receiver instanceof ListValue ? useList(use, receiver) : undefined;
}

function useList(
  { process, machine, node, type, member, args }: LibraryUse,
  list: ListValue,
): Value {
  const { items } = list;
  const [, argument] = args;
  switch (member) {
    case "Add":
    case "Enqueue":
    case "Push":
      // A set may already hold the item.
      list.replace(
        machine,
        [...items.values, argument],
        /Set$/.test(type) && items.values.includes(argument) ? UNKNOWN : items.doubt,
      );
      return UNKNOWN;
    case "AddRange": {
      const added = process.enumerate(argument, node);
      list.replace(machine, [...items.values, ...added.values], items.doubt ?? added.doubt);
      return UNKNOWN;
    }
    case "Count":
    case "Length":
      return args.length === 1 ? (doubtOf(items) ?? items.values.length) : undefined;
    case "AsReadOnly":
    case "AsSpan":
      return args.length === 1 ? list : UNKNOWN;
    default:
      return undefined;
  }
}

function useDictionary(
  { machine, node, member, args: [, written, value] }: LibraryUse,
  dictionary: Dictionary,
): Value {
  const key = written === undefined ? undefined : keyOf(plain(written));
  const isEmpty = !dictionary.rest && !dictionary.cells?.size;
  const has =
    key === undefined
      ? isEmpty
        ? false
        : UNKNOWN
      : (dictionary.rest ?? findCell(dictionary, key) !== undefined);
  const store = (stored: Value): Value => {
    if (key === undefined) dictionary.rest = UNKNOWN;
    else setMember(machine, dictionary, key, stored, node);
    return stored ?? UNKNOWN;
  };
  switch (member) {
    case "Add":
    case "TryAdd":
    case "set_Item":
      store(value);
      return UNKNOWN;
    case "ContainsKey":
    case "TryGetValue":
      return has;
    case "GetOrAdd": {
      if (has === true && key !== undefined) return getMember(machine, dictionary, key, node);
      const create = (): Value =>
        store(isCallable(value) ? call(machine, value, undefined, [written], node) : value);
      return has === false ? create() : machine.branches.oneOf(UNKNOWN, [create, () => UNKNOWN]);
    }
    default:
      return undefined;
  }
}

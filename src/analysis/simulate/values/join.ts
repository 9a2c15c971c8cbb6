import { Unready } from "../observe/unready";
import { Accessor, Hole, Items, PENDING, type Stored } from "./cell";
import { itemsOf } from "./lists";
import { Choice, ObjectValue, UNKNOWN, Unknown, unknownFrom, type Value } from "./values";

const MAX_OPTIONS = 4;

/** A value that stands for both, after a branch on `doubt`. */
export function join(left: Value, right: Value, doubt: Unknown): Value {
  if (Object.is(left, right)) return left;
  const options =
    left instanceof Choice || right instanceof Choice
      ? union(optionsOf(left), optionsOf(right))
      : [left, right];
  const either = unknownFrom(doubt, left, right);
  if (options.length <= MAX_OPTIONS && options.some(isWorthKeeping))
    return new Choice(options, either);
  if (options.every(isSurelyObject)) return new Unknown(either.isInput, true);
  // Two plain values keep a choice too, so that a test that both pass is still decided.
  return options.length === 2 && !options.some((option) => option instanceof Unknown)
    ? new Choice(options, either)
    : either;
}

export function joinStored(left: Stored, right: Stored, doubt: Unknown): Stored {
  if (left === right) return left;
  // What may have been initialized counts as initialized: a miss is better than a false report.
  if (left === PENDING) return right;
  if (right === PENDING) return left;
  if (left instanceof Items && right instanceof Items) {
    const isInput =
      doubt.isInput && left.doubt?.isInput !== false && right.doubt?.isInput !== false;
    return itemsOf(union(left.values, right.values), { isInput });
  }
  if (left instanceof Items || right instanceof Items) return UNKNOWN;
  if (left instanceof Accessor || right instanceof Accessor) return UNKNOWN;
  return join(
    left instanceof Hole ? undefined : left,
    right instanceof Hole ? undefined : right,
    doubt,
  );
}

/** Two versions of a list mostly differ only at the end, so what they start with is not searched for. */
function union(left: readonly Value[], right: readonly Value[]): readonly Value[] {
  let shared = 0;
  while (shared < right.length && shared < left.length && left[shared] === right[shared]) shared++;
  if (shared === right.length) return left;
  if (shared === left.length) return right;
  return left.concat(right.slice(shared).filter((value) => !left.includes(value)));
}

function optionsOf(value: Value): readonly Value[] {
  return value instanceof Choice ? value.options : [value];
}

function isWorthKeeping(option: Value): boolean {
  return option instanceof ObjectValue || option instanceof Unready;
}

function isSurelyObject(value: Value): boolean {
  return value instanceof ObjectValue || (value instanceof Unknown && value.isObject);
}

import type { Binary, Expression, Routine, Span } from "../../model/code";
import type { StaticSymbol } from "../../model/program";
import type { References } from "../uses/references";
import { isNothing, lastName, sourcesOf } from "./locals";

/** A condition's look at whether a static has been given its value yet. */
export interface EmptinessTest {
  symbol: StaticSymbol;
  span: Span;
  /** The outcome of the condition under which the static may be empty. */
  emptyWhen: boolean;
  /** It ignores a value that a subclass inherits. */
  isOwnProperty?: boolean;
}

export function findEmptinessTests(
  condition: Expression,
  routine: Routine,
  references: References,
): EmptinessTest[] {
  const testsIn = (node: Expression): EmptinessTest[] =>
    findEmptinessTests(node, routine, references);
  switch (condition.kind) {
    case "unary":
      return condition.operator === "!" ? testsIn(condition.operand).map(negate) : [];
    case "logical":
      return [...testsIn(condition.left), ...testsIn(condition.right)];
    case "sequence":
      return testsIn(condition.value);
    case "binary":
      return testsInComparison(condition, routine, references);
    case "call": {
      const [object, key] = ownPropertyOperands(condition.callee, condition.args);
      return testOfKey(object, key, routine, references).map((test) => ({
        ...test,
        isOwnProperty: true,
      }));
    }
    case "library": {
      const [operand] = condition.args;
      return operand && condition.operation === "Nullable.HasValue" ? testsIn(operand) : [];
    }
    case "member":
      // `if (!pool?.isOpen)` is also true while there is no pool.
      if (condition.optional) return testsIn(condition.object);
      return testOfValue(condition, routine, references);
    default:
      return testOfValue(condition, routine, references);
  }
}

/** The test that using `value` as a condition makes, directly or through a local copy. */
function testOfValue(value: Expression, routine: Routine, references: References): EmptinessTest[] {
  for (const source of sourcesOf(value, routine)) {
    const symbol = references.staticAt(source, routine);
    if (symbol && "at" in source) return [{ symbol, span: source, emptyWhen: false }];
    // A copy holds what the static held when it was read, so the read is the check.
    if (value.kind === "local" && (source.kind === "binary" || source.kind === "unary")) {
      if (!mentionsLocal(source)) return findEmptinessTests(source, routine, references);
    }
  }
  return [];
}

function mentionsLocal(node: Expression): boolean {
  if (node.kind === "unary") return mentionsLocal(node.operand);
  if (node.kind === "binary") return mentionsLocal(node.left) || mentionsLocal(node.right);
  return (
    node.kind !== "name" &&
    node.kind !== "member" &&
    node.kind !== "static" &&
    node.kind !== "literal"
  );
}

function testsInComparison(
  node: Binary,
  routine: Routine,
  references: References,
): EmptinessTest[] {
  const { operator, left, right } = node;
  if (operator === "instanceof") return testOfValue(left, routine, references);
  if (operator === "in") return testOfKey(right, left, routine, references);
  if (!/^[!=]==?$/.test(operator)) return [];
  const tests = [
    ...testsOfEquality(left, right, routine, references),
    ...testsOfEquality(right, left, routine, references),
  ];
  return operator.startsWith("!") ? tests.map(negate) : tests;
}

function testsOfEquality(
  operand: Expression,
  other: Expression,
  routine: Routine,
  references: References,
): EmptinessTest[] {
  if (operand.kind === "unary" && operand.operator === "typeof") {
    const tests = testOfValue(operand.operand, routine, references);
    return other.kind === "literal" && other.value === "undefined" ? tests.map(negate) : tests;
  }
  return testOfValue(operand, routine, references).flatMap((test) => {
    if (isNothing(other) || isStartingValue(other, test.symbol)) return [negate(test)];
    return other.kind === "literal" && other.value === true ? [test] : [];
  });
}

/** `false` for a flag, or a marker such as -1 that the declaration gives. */
function isStartingValue(node: Expression, { initializer, emptyValue }: StaticSymbol): boolean {
  const start = initializer?.value ?? { kind: "literal", value: emptyValue };
  if (node.kind === "literal") return start.kind === "literal" && start.value === node.value;
  return node.kind === "name" && start.kind === "name" && start.name === node.name;
}

/** The object and key of `Object.hasOwn(a, k)`, `a.hasOwnProperty(k)` and `hasOwnProperty.call(a, k)`. */
function ownPropertyOperands(callee: Expression, args: Expression[]): Expression[] {
  if (callee.kind !== "member") return [];
  if (callee.name === "hasOwnProperty") return [callee.object, ...args];
  const isBorrowed = callee.name === "call" && lastName(callee.object) === "hasOwnProperty";
  return isBorrowed || callee.name === "hasOwn" ? args : [];
}

function testOfKey(
  object: Expression | undefined,
  key: Expression | undefined,
  routine: Routine,
  references: References,
): EmptinessTest[] {
  if (!object || key?.kind !== "literal" || typeof key.value !== "string") return [];
  const symbol = references.staticAt(
    { kind: "member", object, name: key.value, at: 0, end: 0 },
    routine,
  );
  // Literals have no span, so the routine's name is the nearest place.
  return symbol ? [{ symbol, span: "at" in object ? object : routine, emptyWhen: false }] : [];
}

function negate(test: EmptinessTest): EmptinessTest {
  return { ...test, emptyWhen: !test.emptyWhen };
}

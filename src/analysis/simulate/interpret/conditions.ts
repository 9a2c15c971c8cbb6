/** Expressions that run a part of themselves only if a test holds. */
import type { Conditional, Expression, Logical } from "../../../model/code";
import type { Machine } from "../machine";
import { afterProbe, probe, test } from "../observe/uses";
import { Choice, isNullish, Unknown, type Value } from "../values/values";
import { evaluate } from "./expressions";
import { emptinessOf, truthOf } from "./operators";

/** Evaluates a condition. Afterwards the recorder holds the early read that it probed, if any. */
export function decide(machine: Machine, condition: Expression): boolean | Unknown {
  machine.recorder.probe = undefined;
  return truthOf(test(machine, evaluate(machine, condition)));
}

export function evaluateLogical(machine: Machine, { operator, left, right }: Logical): Value {
  return shortCircuit(machine, operator, evaluate(machine, left), () => evaluate(machine, right));
}

export function evaluateConditional(machine: Machine, node: Conditional): Value {
  const then = (): Value => evaluate(machine, node.then);
  const otherwise = (): Value => evaluate(machine, node.otherwise);
  const truth = decide(machine, node.test);
  if (truth instanceof Unknown) return machine.branches.oneOf(truth, [then, otherwise]);
  return afterProbe(machine, machine.recorder.probe, truth ? then : otherwise);
}

export function shortCircuit(
  machine: Machine,
  operator: Logical["operator"],
  left: Value,
  right: () => Value,
): Value {
  machine.recorder.probe = undefined;
  const tested = operator === "&&" ? test(machine, left) : probe(machine, left);
  const holds = operator === "??" ? emptinessOf(tested) : truthOf(tested);
  if (holds instanceof Unknown)
    return machine.branches.oneOf(holds, [() => narrow(operator, tested), right]);
  const goesOn = operator === "||" ? !holds : holds;
  return goesOn ? afterProbe(machine, machine.recorder.probe, right) : tested;
}

/** Runs what follows a `?.`, unless the value is empty. */
export function unlessEmpty(machine: Machine, value: Value, run: (present: Value) => Value): Value {
  const tested = probe(machine, value);
  const isEmpty = emptinessOf(tested);
  if (isEmpty instanceof Unknown)
    return machine.branches.oneOf(isEmpty, [() => run(tested), () => undefined]);
  return isEmpty ? undefined : run(tested);
}

/** What the left side of an undecided `||` or `??` can be when it is the result. */
function narrow(operator: Logical["operator"], value: Value): Value {
  if (operator === "&&" || !(value instanceof Choice)) return value;
  const options = value.options.filter((option) => !isNullish(option));
  return options.length === 1 ? options[0] : new Choice(options, value.doubt);
}

import type { Node } from "web-tree-sitter";
import type { Span } from "../../../model/code";
import {
  assignedValue,
  bare,
  childrenOfKind,
  field,
  isNameOf,
  operatorOf,
  spanOf,
  statementsOf,
} from "./nodes";

/** An accessor's check-then-create, taken apart. */
export interface AccessorShape {
  /** The code that checks, creates and returns. */
  replaced: Span;
  /** It is an expression, and not a run of statements. */
  isExpression: boolean;
  /** The statements that run before the value is made. */
  before: Node[];
  value: Node;
  /** The statements that run after it is stored. */
  after: Node[];
  /** What the creation locks, if anything. */
  gate?: Node;
}

/** `body` is a block or an arrow clause; `name` is that of the field that is checked. */
export function readAccessorShape(body: Node, name: string): AccessorShape | undefined {
  if (body.type !== "block")
    return body.firstNamedChild ? readExpression(body.firstNamedChild, name) : undefined;
  const statements = body.namedChildren;
  const start = statements.findIndex((statement) =>
    statement.descendantsOfType("identifier").some(({ text }) => text === name),
  );
  const [first, ...rest] = start < 0 ? [] : statements.slice(start);
  if (!first) return undefined;
  const returned = returnedBy(first);
  if (returned) return readExpression(returned, name);
  const creation = findCreation(first, rest, name);
  const replaced = { at: first.startIndex, end: (rest.at(-1) ?? first).endIndex };
  return creation && { ...creation, replaced, isExpression: false };
}

type Creation = Pick<AccessorShape, "before" | "value" | "after" | "gate">;

function readExpression(expression: Node, name: string): AccessorShape | undefined {
  const node = bare(expression);
  let made = assignedValue(node, name, "??=");
  if (
    node.type === "binary_expression" &&
    operatorOf(node) === "??" &&
    isNameOf(field(node, "left"), name)
  ) {
    made = field(node, "right");
  } else if (node.type === "conditional_expression") {
    const isEmpty = testsEmpty(field(node, "condition"), name);
    const [empty, full] = isEmpty ? ["consequence", "alternative"] : ["alternative", "consequence"];
    if (isEmpty !== undefined && isNameOf(field(node, full), name)) made = field(node, empty);
  }
  const value = made && (assignedValue(made, name) ?? made);
  return (
    value && { replaced: spanOf(expression), isExpression: true, before: [], value, after: [] }
  );
}

function findCreation(first: Node, rest: Node[], name: string): Creation | undefined {
  const returnsField = (statements: Node[]): boolean =>
    statements.length === 1 && givesField(returnedBy(statements[0]), name);
  const value = assignedValue(first, name, "??=");
  if (value) return returnsField(rest) ? { before: [], value, after: [] } : undefined;

  const isEmpty =
    first.type === "if_statement" ? testsEmpty(field(first, "condition"), name) : undefined;
  if (isEmpty === undefined) return undefined;
  const [empty = [], full = []] = (
    isEmpty ? ["consequence", "alternative"] : ["alternative", "consequence"]
  ).map((part) => {
    const branch = statementsOf(field(first, part));
    return returnedBy(branch.at(-1)) ? branch : [...branch, ...rest];
  });
  return returnsField(full) ? readEmptyPath(empty, name) : undefined;
}

/** The statements that run when the field is empty, up to their `return`. */
function readEmptyPath(statements: Node[], name: string): Creation | undefined {
  const [first, ...rest] = statements;
  if (first?.type === "lock_statement") {
    const locked = statementsOf(first.lastNamedChild ?? undefined);
    const creation = readEmptyPath(returnedBy(locked.at(-1)) ? locked : [...locked, ...rest], name);
    return creation && { ...creation, gate: first.firstNamedChild ?? undefined };
  }
  const returned = returnedBy(statements.at(-1));
  const steps = statements.slice(0, -1);
  if (!returned || steps.some((step) => step.descendantsOfType("return_statement").length > 0))
    return undefined;
  const position = steps.findIndex((step) => assignedValue(step, name));
  const value = assignedValue(steps[position], name);
  if (!value)
    return givesField(returned, name)
      ? undefined
      : { before: steps, value: assignedValue(returned, name) ?? returned, after: [] };
  const isReturned =
    givesField(returned, name) || (value.type === "identifier" && returned.text === value.text);
  return isReturned
    ? { before: steps.slice(0, position), value, after: steps.slice(position + 1) }
    : undefined;
}

function returnedBy(statement: Node | undefined): Node | undefined {
  return statement?.type === "return_statement"
    ? (statement.firstNamedChild ?? undefined)
    : undefined;
}

/** `x`, or `x.Value` for a nullable struct. */
function givesField(node: Node | undefined, name: string): boolean {
  return (
    isNameOf(node, name) || (isNameOf(node, "Value") && isNameOf(field(node, "expression"), name))
  );
}

/** Whether the condition is true of an empty field; undefined when it tests something else too. */
function testsEmpty(condition: Node | undefined, name: string): boolean | undefined {
  const node = condition && bare(condition);
  if (node?.type === "prefix_unary_expression" && node.firstChild?.type === "!") {
    const inner = testsEmpty(node.firstNamedChild ?? undefined, name);
    return inner === undefined ? undefined : !inner;
  }
  if (isNameOf(node, "HasValue") && isNameOf(field(node, "expression"), name)) return false;
  const isCall =
    node?.type === "invocation_expression" && isNameOf(field(node, "function"), "ReferenceEquals");
  const operands = isCall
    ? childrenOfKind(field(node, "arguments"), "argument").flatMap(
        (argument) => argument.namedChildren,
      )
    : node?.namedChildren;
  if (!node || operands?.length !== 2 || !operands.some((operand) => isNameOf(operand, name)))
    return undefined;
  const other = operands.find((operand) => !isNameOf(operand, name))?.text.replace(/\s+/g, " ");
  if (node.type === "is_pattern_expression")
    return other === "null" ? true : other === "not null" ? false : undefined;
  if (other !== "null") return undefined;
  return isCall || operatorOf(node) === "==" ? true : operatorOf(node) === "!=" ? false : undefined;
}

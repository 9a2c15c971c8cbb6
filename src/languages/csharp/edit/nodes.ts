import type { Node } from "web-tree-sitter";
import type { Span } from "../../../model/code";

export function spanOf(node: Node): Span {
  return { at: node.startIndex, end: node.endIndex };
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.at <= inner.at && inner.end <= outer.end;
}

/** The node itself or its nearest ancestor of one of the kinds. */
export function closest(node: Node | null, ...kinds: string[]): Node | undefined {
  for (let next = node; next; next = next.parent) if (kinds.includes(next.type)) return next;
  return undefined;
}

export function field(node: Node | undefined, name: string): Node | undefined {
  return node?.childForFieldName(name) ?? undefined;
}

export function childrenOfKind(node: Node | undefined, kind: string): Node[] {
  return node?.namedChildren.filter(({ type }) => type === kind) ?? [];
}

export function modifiersOf(node: Node): string[] {
  return childrenOfKind(node, "modifier").map(({ text }) => text);
}

export function operatorOf(node: Node): string | undefined {
  return field(node, "operator")?.text;
}

/** Without parentheses and the `!` that silences a null warning. */
export function bare(node: Node): Node {
  const isForgiving = node.type === "postfix_unary_expression" && node.lastChild?.type === "!";
  const inner =
    node.type === "parenthesized_expression" || isForgiving ? node.firstNamedChild : null;
  return inner ? bare(inner) : node;
}

/** The statements of a block, or the one statement that stands in place of a block. */
export function statementsOf(node: Node | undefined): Node[] {
  if (!node) return [];
  return node.type === "block" ? node.namedChildren : [node];
}

/** `x` or `Type.x`, for the given last name. */
export function isNameOf(node: Node | undefined, name: string): boolean {
  const inner = node && bare(node);
  const last = inner?.type === "member_access_expression" ? field(inner, "name") : inner;
  return last?.type === "identifier" && last.text === name;
}

/** With its qualifier, for the name in `Type.x`. */
export function withQualifier(name: Node): Node {
  const { parent } = name;
  return parent?.type === "member_access_expression" && field(parent, "name")?.equals(name)
    ? parent
    : name;
}

/** The names in some code that are looked up in its scope, and not on something before a dot. */
export function simpleNamesIn(node: Node): Node[] {
  return node.descendantsOfType("identifier").filter((name) => withQualifier(name).equals(name));
}

/** The value of the assignment `name = value`, given as an expression or a statement. */
export function assignedValue(
  node: Node | undefined,
  name: string,
  operator = "=",
): Node | undefined {
  const expression = node?.type === "expression_statement" ? node.firstNamedChild : node;
  const assignment = expression ? bare(expression) : undefined;
  if (assignment?.type !== "assignment_expression" || operatorOf(assignment) !== operator)
    return undefined;
  return isNameOf(field(assignment, "left"), name) ? field(assignment, "right") : undefined;
}

/** Small questions about syntax trees. */
import { ts } from "ts-morph";

export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;

/** In source order, parents first. It does not look inside a node for which `skip` holds. */
export function findAll<Found extends ts.Node>(
  root: ts.Node,
  matches: (node: ts.Node) => node is Found,
  skip?: (node: ts.Node) => boolean,
): Found[] {
  const found: Found[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (matches(node)) found.push(node);
    if (skip?.(node)) continue;
    const children: ts.Node[] = [];
    ts.forEachChild(node, (child) => void children.push(child));
    for (const child of children.reverse()) pending.push(child);
  }
  return found;
}

export function findKind(
  root: ts.Node,
  kinds: readonly ts.SyntaxKind[],
  skip?: (node: ts.Node) => boolean,
): ts.Node[] {
  return findAll(root, (node): node is ts.Node => kinds.includes(node.kind), skip);
}

/** The innermost node that holds the offset. */
export function nodeAt(file: ts.SourceFile, offset: number): ts.Node {
  let node: ts.Node = file;
  for (;;) {
    const child = ts.forEachChild(node, (each) => (offset < each.end ? each : undefined));
    if (!child || child.pos > offset) return node;
    node = child;
  }
}

/** Parentheses and type assertions, which do nothing at run time. */
function isWrapper(node: ts.Node): node is ts.Node & { expression: ts.Expression } {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node)
  );
}

export function unwrap(expression: ts.Expression): ts.Expression {
  let inner = expression;
  while (isWrapper(inner)) inner = inner.expression;
  return inner;
}

/** The node with the parentheses and type assertions around it. */
export function withWrappers(node: ts.Node): ts.Node {
  let outer = node;
  while (isWrapper(outer.parent)) outer = outer.parent;
  return outer;
}

export function isAccess(node: ts.Node): node is Access {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

/** The name of `a.name` or the string of `a["name"]`. */
export function keyOf(access: Access): ts.MemberName | ts.StringLiteralLike | undefined {
  if (ts.isPropertyAccessExpression(access)) return access.name;
  return ts.isStringLiteralLike(access.argumentExpression) ? access.argumentExpression : undefined;
}

export function isPlainAssignment(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
}

export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  if (!ts.isBinaryExpression(node)) return false;
  const { kind } = node.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

/** It is assigned, incremented or deleted, directly or through a destructuring pattern. */
export function isWritten(expression: ts.Node): boolean {
  const node = withWrappers(expression);
  const { parent } = node;
  if (isAssignment(parent)) return parent.left === node;
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent))
    return parent.initializer === node;
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    return [ts.SyntaxKind.PlusPlusToken, ts.SyntaxKind.MinusMinusToken].includes(parent.operator);
  }
  if (ts.isArrayLiteralExpression(parent) || ts.isSpreadElement(parent)) return isWritten(parent);
  if (ts.isObjectLiteralElement(parent)) return isWritten(parent.parent);
  return ts.isDeleteExpression(parent);
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return ts.canHaveModifiers(node) && (node.modifiers ?? []).some((each) => each.kind === kind);
}

export function isStatic(member: ts.Node): boolean {
  return (
    ts.isClassStaticBlockDeclaration(member) || hasModifier(member, ts.SyntaxKind.StaticKeyword)
  );
}

/** A static field or block: what runs, in order, when a class is defined. */
export function isStaticInitializer(member: ts.Node): boolean {
  return (
    ts.isClassStaticBlockDeclaration(member) ||
    (ts.isPropertyDeclaration(member) && isStatic(member))
  );
}

/** `this` inside it is not the `this` around it. */
export function rebindsThis(node: ts.Node): boolean {
  return ts.isClassElement(node) || (ts.isFunctionLike(node) && !ts.isArrowFunction(node));
}

/** It stands for a variable, rather than naming a property, a label or a declaration. */
export function isReference(identifier: ts.Identifier): boolean {
  const { parent } = identifier;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isExportSpecifier(parent)) {
    const isLocal = parent.parent.parent.moduleSpecifier === undefined;
    return isLocal && (parent.propertyName ?? parent.name) === identifier;
  }
  if (ts.isQualifiedName(parent)) return parent.left === identifier;
  if (isJsxTagName(identifier)) return !/^[a-z]/.test(identifier.text);
  const roles = parent as Partial<Record<"name" | "propertyName" | "label" | "qualifier", ts.Node>>;
  return ![roles.name, roles.propertyName, roles.label, roles.qualifier].includes(identifier);
}

export function isJsxTagName(node: ts.Node): boolean {
  const { parent } = node;
  return (
    (ts.isJsxOpeningLikeElement(parent) || ts.isJsxClosingElement(parent)) &&
    parent.tagName === node
  );
}

/** `a`, `this.a` or `A.b.c`: reading it again costs nothing and does nothing. */
export function isDottedName(node: ts.Node): boolean {
  if (ts.isPropertyAccessExpression(node)) return isDottedName(node.expression);
  return ts.isIdentifier(node) || node.kind === ts.SyntaxKind.ThisKeyword;
}

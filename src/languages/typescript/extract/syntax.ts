/** The compiler's syntax trees, read without parent pointers. */
import { ts } from "ts-morph";
import type { Span } from "../../../model/code";

export type { ts };

// The compiler's exports are getters, too slow to go through for every node.
export const { SyntaxKind: Kind, NodeFlags } = ts;

export type Modified = ts.Node & { readonly modifiers?: readonly ts.ModifierLike[] };

export function hasModifier(node: Modified, kind: ts.SyntaxKind): boolean {
  return node.modifiers?.some((modifier) => modifier.kind === kind) ?? false;
}

export function isExported(node: Modified): boolean {
  return hasModifier(node, Kind.ExportKeyword);
}

export function isAmbient(node: Modified): boolean {
  return hasModifier(node, Kind.DeclareKeyword);
}

export function isStatic(node: Modified): boolean {
  return hasModifier(node, Kind.StaticKeyword);
}

export function isPrivate(member: Modified & { name?: ts.Node }): boolean {
  return hasModifier(member, Kind.PrivateKeyword) || member.name?.kind === Kind.PrivateIdentifier;
}

export function decoratorsOf(node: Modified): ts.Decorator[] {
  return node.modifiers?.filter((modifier) => modifier.kind === Kind.Decorator) ?? [];
}

export function isIdentifier(node: ts.Node): node is ts.Identifier {
  return node.kind === Kind.Identifier;
}

export function isPropertyAccess(node: ts.Node): node is ts.PropertyAccessExpression {
  return node.kind === Kind.PropertyAccessExpression;
}

export function isBinary(node: ts.Node): node is ts.BinaryExpression {
  return node.kind === Kind.BinaryExpression;
}

export function isStringLike(node: ts.Node): node is ts.StringLiteralLike {
  return node.kind === Kind.StringLiteral || node.kind === Kind.NoSubstitutionTemplateLiteral;
}

export function isBlockScoped(list: ts.VariableDeclarationList): boolean {
  return (list.flags & NodeFlags.BlockScoped) !== 0;
}

/** Takes off parentheses and whatever only speaks to the type checker. */
export function unwrap(expression: ts.Expression): ts.Expression {
  let node = expression;
  for (;;) {
    switch (node.kind) {
      case Kind.ParenthesizedExpression:
      case Kind.AsExpression:
      case Kind.NonNullExpression:
      case Kind.SatisfiesExpression:
      case Kind.TypeAssertionExpression:
      case Kind.ExpressionWithTypeArguments:
        node = (node as ts.ParenthesizedExpression).expression;
        break;
      default:
        return node;
    }
  }
}

/** Spares the scan over leading comments that `getStart` makes. */
export function nameSpan(name: ts.MemberName): Span {
  return { at: name.end - name.text.length, end: name.end };
}

/** Undefined for a key that is computed at run time. */
export function constantKey(name: ts.PropertyName): string | undefined {
  if (name.kind !== Kind.ComputedPropertyName) return name.text;
  const key = unwrap(name.expression);
  return isStringLike(key) ? key.text : undefined;
}

export function boundNames(name: ts.BindingName): ts.Identifier[] {
  if (isIdentifier(name)) return [name];
  return name.elements.flatMap((element) =>
    element.kind === Kind.BindingElement ? boundNames(element.name) : [],
  );
}

export const operatorText = ts.tokenToString;

/** The ways in which code names another module. */
import { ts } from "ts-morph";
import { findAll } from "./syntax";

export function isRequireCall(node: ts.Node): node is ts.CallExpression {
  return (
    ts.isCallExpression(node) &&
    ts.isIdentifier(node.expression) &&
    node.expression.text === "require"
  );
}

/** The string that names the module in an import, a re-export, a `require` or an import type. */
export function isModuleSpecifier(node: ts.Node): node is ts.StringLiteralLike {
  if (!ts.isStringLiteralLike(node)) return false;
  const { parent } = node;
  if (ts.isCallExpression(parent)) {
    const isImport = parent.expression.kind === ts.SyntaxKind.ImportKeyword;
    return (isImport || isRequireCall(parent)) && parent.arguments[0] === node;
  }
  return (
    ts.isImportDeclaration(parent) ||
    ts.isExportDeclaration(parent) ||
    ts.isExternalModuleReference(parent) ||
    (ts.isLiteralTypeNode(parent) && ts.isImportTypeNode(parent.parent))
  );
}

/** The module that a statement loads as it runs. */
export function loadedSpecifier(statement: ts.Node): string | undefined {
  if (ts.isImportDeclaration(statement) && statement.importClause?.phaseModifier !== undefined)
    return undefined;
  if (ts.isExportDeclaration(statement) && statement.isTypeOnly) return undefined;
  const isLater = (node: ts.Node): boolean =>
    ts.isFunctionLike(node) || ts.isTypeNode(node) || ts.isClassLike(node);
  return findAll(statement, isModuleSpecifier, isLater)[0]?.text;
}

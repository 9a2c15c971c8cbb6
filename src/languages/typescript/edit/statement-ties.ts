import { ts } from "ts-morph";
import { findAll, isAssignment, isStaticInitializer } from "./syntax";

/**
 * Tells whether two neighbouring statements, or members of a class, have to keep their order. It
 * goes by the names that they mention, directly or through each other, so it errs toward yes.
 */
export function findTies(items: readonly ts.Node[]): (later: ts.Node, earlier: ts.Node) => boolean {
  const declared = new Map(items.map((item) => [item, declaredNames(item)]));
  const declarers = new Map<string, ts.Node[]>();
  for (const [item, names] of declared) {
    for (const name of names) declarers.set(name, [...(declarers.get(name) ?? []), item]);
  }
  const direct = remember(mentionedNames);
  const reached = remember((item): Set<string> => {
    const names = new Set(direct(item));
    for (const name of names) {
      for (const declarer of declarers.get(name) ?? []) {
        for (const further of direct(declarer)) names.add(further);
      }
    }
    return names;
  });
  const holdsState = (name: string): boolean =>
    (declarers.get(name) ?? []).some((item) => isOrdered(item) || ts.isImportDeclaration(item));

  return (later, earlier) => {
    if (!isOrdered(later) || !isOrdered(earlier)) return false;
    const needed = reached(later);
    if (declared.get(earlier)?.some((name) => needed.has(name))) return true;
    // One of them may change what the other reads.
    const eitherActs = acts(later) || acts(earlier);
    return eitherActs && [...reached(earlier)].some((name) => needed.has(name) && holdsState(name));
  };
}

/** Functions, methods and types exist from the start, wherever they stand. */
function isOrdered(item: ts.Node): boolean {
  if (ts.isClassElement(item)) return isStaticInitializer(item);
  return !(
    ts.isFunctionDeclaration(item) ||
    ts.isInterfaceDeclaration(item) ||
    ts.isTypeAliasDeclaration(item)
  );
}

function acts(item: ts.Node): boolean {
  if (ts.isImportDeclaration(item) || ts.isExportDeclaration(item)) return false;
  const isAction = (node: ts.Node): node is ts.Node =>
    isAssignment(node) || ts.isPostfixUnaryExpression(node) || ts.isCallOrNewExpression(node);
  return findAll(item, isAction, ts.isFunctionLike).length > 0;
}

function declaredNames(item: ts.Node): string[] {
  if (
    ts.isConstructorDeclaration(item) ||
    (ts.isPropertyDeclaration(item) && !isStaticInitializer(item))
  ) {
    // `new Class()` runs these.
    return ["new"];
  }
  if (ts.isVariableStatement(item) || ts.isImportDeclaration(item)) {
    const isName = (node: ts.Node): node is ts.Identifier =>
      ts.isIdentifier(node) && ts.getNameOfDeclaration(node.parent as ts.Declaration) === node;
    const isValue = (node: ts.Node): boolean => ts.isExpression(node) || ts.isTypeNode(node);
    return findAll(item, isName, isValue).map(({ text }) => text);
  }
  const name = ts.getNameOfDeclaration(item as ts.Declaration);
  return name && ts.isMemberName(name) ? [name.text] : [];
}

function mentionedNames(item: ts.Node): Set<string> {
  const isMention = (node: ts.Node): node is ts.MemberName | ts.NewExpression =>
    ts.isMemberName(node) || ts.isNewExpression(node);
  const isType = (node: ts.Node): boolean =>
    ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node);
  return new Set(
    findAll(item, isMention, isType).map((node) => (ts.isNewExpression(node) ? "new" : node.text)),
  );
}

function remember<Result>(compute: (item: ts.Node) => Result): (item: ts.Node) => Result {
  const results = new Map<ts.Node, Result>();
  return (item) => {
    const result = results.get(item) ?? compute(item);
    results.set(item, result);
    return result;
  };
}

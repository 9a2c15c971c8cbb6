import { ts } from "ts-morph";
import { loadedSpecifier } from "../module-syntax";
import {
  findAll,
  isAccess,
  isAssignment,
  isDottedName,
  isStatic,
  isStaticInitializer,
  isWritten,
} from "../syntax";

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
  const direct = remember((item) => mentionedNames(item));
  const reached = remember((item): Set<string> => {
    // What a function mentions matters only once something calls it.
    if (!callsAnything(item)) return mentionedNames(item, runsLater);
    const names = new Set(direct(item));
    for (const name of names) {
      for (const declarer of declarers.get(name) ?? []) {
        for (const further of direct(declarer)) names.add(further);
      }
    }
    return names;
  });
  // What is declared further down does not exist yet, so the earlier one cannot have changed it.
  const holdsStateAt = (name: string, place: ts.Node): boolean =>
    (declarers.get(name) ?? []).some(
      (item) => ts.isImportDeclaration(item) || (isOrdered(item) && item.pos <= place.pos),
    );

  return (later, earlier) => {
    if (!isOrdered(later) || !isOrdered(earlier)) return false;
    if (isRunForEffect(later) && isRunForEffect(earlier)) return true;
    const needed = reached(later);
    if (declared.get(earlier)?.some((name) => needed.has(name))) return true;
    // One of them may change what the other reads.
    const eitherActs = acts(later) || acts(earlier);
    return (
      eitherActs &&
      [...reached(earlier)].some((name) => needed.has(name) && holdsStateAt(name, earlier))
    );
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

/** Two calls may share what no name shows, such as the console. */
function isRunForEffect(item: ts.Node): boolean {
  const isCall = (node: ts.Node): node is ts.Node =>
    ts.isExpressionStatement(node) && !isAssignment(node.expression);
  const isOrdinary = !ts.isClassLike(item) && loadedSpecifier(item) === undefined;
  return isOrdinary && findAll(item, isCall, ts.isFunctionLike).length > 0;
}

/** A function's body, or an instance field. */
function runsLater(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isPropertyDeclaration(parent)) return !isStatic(parent) && parent.initializer === node;
  return ts.isFunctionLike(parent) && "body" in parent && parent.body === node;
}

/** Reading a member may run a getter. */
function callsAnything(item: ts.Node): boolean {
  const isCall = (node: ts.Node): node is ts.Node =>
    ts.isCallLikeExpression(node) ||
    ts.isObjectBindingPattern(node) ||
    (isAccess(node) && !isWritten(node));
  return findAll(item, isCall, runsLater).some((node) => !runsLater(node));
}

function acts(item: ts.Node): boolean {
  if (ts.isImportDeclaration(item) || ts.isExportDeclaration(item)) return false;
  const isAction = (node: ts.Node): node is ts.Node =>
    (isDottedName(node) && isWritten(node)) || isAssignment(node) || ts.isCallOrNewExpression(node);
  return findAll(item, isAction, ts.isFunctionLike).length > 0;
}

export function declaredNames(item: ts.Node): string[] {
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

function mentionedNames(item: ts.Node, skip?: (node: ts.Node) => boolean): Set<string> {
  const isMention = (node: ts.Node): node is ts.MemberName | ts.NewExpression =>
    ts.isMemberName(node) || ts.isNewExpression(node);
  const isType = (node: ts.Node): boolean =>
    ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node);
  return new Set(
    findAll(item, isMention, (node) => isType(node) || skip?.(node) === true).map((node) =>
      ts.isNewExpression(node) ? "new" : node.text,
    ),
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

/** The place where overlapping callers find each other's promise. */
import { ts } from "ts-morph";
import { pascalCase } from "../../../editing/names";
import * as declarations from "../declarations";
import type { Dialect } from "../dialect";
import type { Draft } from "../draft";
import type { Source } from "../source";
import { isStatic, nodeAt } from "../syntax";
import { isFlag, type RacyCreation } from "./racy-creation";

export interface Plan extends RacyCreation {
  draft: Draft;
  source: Source;
  dialect: Dialect;
  /** Trusts that what is awaited is a promise of a value that is there. */
  isPlain: boolean;
}

/** Declares the promise's place beside the static's, and gives the expression for it. */
export function declarePending(
  { draft, source, dialect, store, accessor }: Plan,
  type: string,
): string {
  const [symbol] = draft.context.request.statics;
  const target = store.left;
  const key = ts.isPropertyAccessExpression(target) ? target.name.text : target.getText();
  // A flag says nothing of the work, but the function that sets it does.
  const work = isFlag(store)
    ? accessor.name?.getText().replace(/^(ensure|get)(?=[A-Z])/, "")
    : undefined;
  const wish = `pending${pascalCase(work ?? key)}`;
  const declaration = findDeclaration(draft, source);
  const member = ts.findAncestor(
    accessor,
    (node): node is ts.ClassElement => ts.isClassElement(node) && ts.isClassLike(node.parent),
  );
  const isInOwner =
    member && ts.isClassLike(member.parent) && member.parent.name?.text === symbol?.owner?.name;
  if (isInOwner && ts.isClassLike(member.parent) && ts.isPropertyAccessExpression(target)) {
    const name = declarations.freshMemberName(draft, source, symbol?.owner, [
      (/^[#_]/.exec(key)?.[0] ?? "") + wish,
    ]);
    const lines = declarations.emptyStatic(dialect, name, type);
    if (declaration && isStatic(declaration))
      declarations.insertBelow(draft, source, declaration, lines);
    else if (declarations.allowsFields(source, member.parent))
      declarations.declareStaticFirst(draft, source, member, lines);
    return `${target.expression.getText()}.${name}`;
  }
  const name = declarations.freshVariableName(draft, source, wish);
  const isVariable = declaration && ts.isVariableDeclaration(declaration);
  const lines = declarations.emptyVariable(
    dialect,
    isVariable && declaration.parent.flags & ts.NodeFlags.Let ? "let" : "var",
    name,
    type,
  );
  if (isVariable) {
    declarations.insertBelow(draft, source, declaration.parent.parent, lines);
  } else {
    const statement =
      ts.findAncestor(accessor, ({ parent }) => ts.isSourceFile(parent)) ?? accessor;
    draft.insert(
      source.path,
      source.spanWithComments(statement).at,
      source.format([...lines, "", ""], ""),
    );
  }
  return name;
}

export function storedType({ draft, source, store, isPlain }: Plan): string {
  const annotation = findDeclaration(draft, source)?.type;
  if (!annotation) {
    const type = `typeof ${store.left.getText().replace(/^this\b/, draft.context.request.statics[0]?.owner?.name ?? "this")}`;
    return isPlain ? `NonNullable<${type}>` : type;
  }
  const parts = ts.isUnionTypeNode(annotation)
    ? annotation.types.map((part) => part.getText())
    : [annotation.getText()];
  return parts.filter((part) => !isPlain || (part !== "null" && part !== "undefined")).join(" | ");
}

function findDeclaration(
  draft: Draft,
  source: Source,
): ts.PropertyDeclaration | ts.VariableDeclaration | undefined {
  const [symbol] = draft.context.request.statics;
  const node = symbol?.file === source.path ? nodeAt(source.tree, symbol.at).parent : undefined;
  return node && (ts.isPropertyDeclaration(node) || ts.isVariableDeclaration(node))
    ? node
    : undefined;
}

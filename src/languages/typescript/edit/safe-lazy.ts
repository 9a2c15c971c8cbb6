/**
 * Callers that overlap wait for one promise. It is dropped once it settles, so a failure is tried
 * again, and code that empties the static still gets a new value.
 */
import { ts } from "ts-morph";
import type { FileChange } from "../../../model/fixes";
import type { Finding } from "../../../model/results";
import { pascalCase } from "../../editing/names";
import * as declarations from "./declarations";
import { dialectOf, type Dialect } from "./dialect";
import { Draft, type FixContext } from "./draft";
import { findRacyCreation, type RacyCreation } from "./racy-creation";
import type { Source } from "./source";
import { findKind, isPlainAssignment, isStatic, nodeAt, unwrap } from "./syntax";

interface Plan extends RacyCreation {
  draft: Draft;
  source: Source;
  dialect: Dialect;
  /** Trusts that what is awaited is a promise of a value that is there. */
  isPlain: boolean;
}

const CODE = "\0";

export function* memoisePromise(context: FixContext, finding: Finding): Iterable<FileChange[]> {
  const source = context.source(finding.location.file);
  const creation = findRacyCreation(source, finding);
  const dialect = dialectOf(context, source);
  for (const isPlain of [true, false]) {
    const plan = { ...creation, draft: new Draft(context), source, dialect, isPlain };
    const awaited = creation.statements.length === 1 ? findAwaitedValue(creation) : undefined;
    if (awaited) shareExpression(plan, awaited);
    else shareStatements(plan);
    yield plan.draft.changes();
  }
}

/** The `await connect()` of `client = await connect()` or `client = client ?? (await connect())`. */
function findAwaitedValue({
  store,
  statements: [statement],
}: RacyCreation): ts.Expression | undefined {
  if (ts.findAncestor(store, ts.isStatement) !== statement) return undefined;
  const { right } = store;
  const isFallback = ts.isBinaryExpression(right) && right.left.getText() === store.left.getText();
  const value = isFallback ? right.right : right;
  return awaitsIn(value) > 0 ? value : undefined;
}

function shareExpression(plan: Plan, value: ts.Expression): void {
  const { draft, source, statements } = plan;
  const pending = declarePending(plan, `Promise<${storedType(plan)}>`);
  const inner = ts.isParenthesizedExpression(value) ? value.expression : value;
  const promise =
    plan.isPlain && ts.isAwaitExpression(inner) && awaitsIn(inner) === 1
      ? inner.expression
      : undefined;
  const [open, close] = promise
    ? ["", ""]
    : ts.isObjectLiteralExpression(inner)
      ? ["(async () => (", "))()"]
      : ["(async () => ", ")()"];
  draft.replace(
    source.path,
    inner.getStart(),
    (promise ?? inner).getStart(),
    `await (${memoise(plan, pending)} ${open}`,
  );
  draft.insert(source.path, inner.end, `${close})`);
  rewrite(plan, statements[0].getStart(), ["try {", `\t${CODE}`, ...forget(pending)]);
}

function shareStatements(plan: Plan): void {
  const { draft, source, statements, store, returns, accessor } = plan;
  const target = store.left.getText();
  const last = statements.at(-1);
  const hasResult = returns
    ? last !== undefined && ts.isReturnStatement(last) && last.expression !== undefined
    : !isFlag(store);
  const inferred = `Promise<${hasResult ? storedType(plan) : "void"}>`;
  const pending = declarePending(
    plan,
    (returns ? accessor.type?.getText() : undefined) ?? inferred,
  );

  const handsOver = !returns && !isFlag(store);
  const endsWithStore = store.parent === last && isPlainAssignment(store);
  if (handsOver && endsWithStore)
    draft.replace(source.path, store.getStart(), store.right.getStart(), "return ");
  const receiver = handsOver ? `${target} = ` : hasResult ? "return " : "";
  rewrite(plan, source.spanWithComments(statements[0]).at, [
    `${memoise(plan, pending)} (async () => {`,
    `\t${CODE}`,
    ...(handsOver && !endsWithStore ? [`\treturn ${target};`] : []),
    "})();",
    "try {",
    `\t${receiver}await ${pending};`,
    ...forget(pending),
  ]);
}

function isFlag(store: ts.BinaryExpression): boolean {
  return store.right.kind === ts.SyntaxKind.TrueKeyword;
}

function memoise({ dialect }: Plan, pending: string): string {
  return dialect.hasLogicalAssignment ? `${pending} ??=` : `${pending} = ${pending} ||`;
}

function forget(pending: string): string[] {
  return ["} finally {", `\t${pending} = undefined;`, "}"];
}

/** Puts the lines in place of the statements, which move one level in, to where `CODE` stands. */
function rewrite({ draft, source, statements }: Plan, at: number, lines: string[]): void {
  const [first] = statements;
  const { end } = source.spanWithComments(statements.at(-1) ?? first);
  const needsBraces = !ts.isBlock(first.parent);
  const indent = source.indentOf(needsBraces ? first.parent : first);
  const { indentUnit } = source.layout;
  const inner = indent + indentUnit.repeat(needsBraces ? 2 : 1);
  draft.reindent(source, first.parent, at, end, inner);
  const code = draft.take(source.path, at, end);
  const block = needsBraces ? ["{", ...lines.map((line) => `\t${line}`), "}"] : lines;
  const text = source.format(block, indent).replace(CODE, () => code);
  if (needsBraces && source.text.slice(first.pos, at).trim() === "")
    draft.replace(source.path, first.pos, end, ` ${text}`);
  else draft.replace(source.path, at, end, text);
}

/** Declares the promise's place beside the static's, and gives the expression for it. */
function declarePending({ draft, source, dialect, store, accessor }: Plan, type: string): string {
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

function storedType({ draft, source, store, isPlain }: Plan): string {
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

function awaitsIn(value: ts.Expression): number {
  return findKind(unwrap(value), [ts.SyntaxKind.AwaitExpression], ts.isFunctionLike).length;
}

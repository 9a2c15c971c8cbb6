/**
 * Callers that overlap wait for one promise. It is dropped once it settles, so a failure is tried
 * again, and code that empties the static still gets a new value.
 */
import { ts } from "ts-morph";
import type { FileChange } from "../../../../model/fixes";
import type { Finding } from "../../../../model/results";
import { Refusal } from "../../../editing/language-fixes";
import type { FixContext } from "../context";
import { dialectOf } from "../dialect";
import { Draft } from "../draft";
import { findKind, isPlainAssignment, unwrap } from "../syntax";
import { declarePending, storedType, type Plan } from "./pending-promise";
import { findRacyCreation, isFlag, type RacyCreation } from "./racy-creation";

const CODE = "\0";

export function* memoisePromise(context: FixContext, finding: Finding): Iterable<FileChange[]> {
  const source = context.source(finding.location.file);
  const creation = findRacyCreation(source, finding);
  const dialect = dialectOf(context, source);
  for (const isPlain of [true, false]) {
    const plan = { ...creation, draft: new Draft(context), source, dialect, isPlain };
    const awaited = creation.statements.length === 1 ? findAwaitedValue(creation) : undefined;
    if (awaited) shareExpression(plan, awaited);
    else if (ts.isStatement(creation.statements[0])) shareStatements(plan);
    else
      throw new Refusal(
        "The stored value is not the one that is awaited. Give the function a block first.",
      );
    yield plan.draft.changes();
  }
}

/** The `await connect()` of `client = await connect()` or `client = client ?? (await connect())`. */
function findAwaitedValue({
  store,
  statements: [statement],
}: RacyCreation): ts.Expression | undefined {
  if (ts.isStatement(statement) && ts.findAncestor(store, ts.isStatement) !== statement)
    return undefined;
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
  const code = ts.isStatement(statements[0]) ? CODE : `return ${CODE};`;
  rewrite(plan, statements[0].getStart(), ["try {", `\t${code}`, ...forget(pending)]);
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

  const endsWithStore = store.parent === last && isPlainAssignment(store);
  // A checker has to see the store in the accessor itself, to know that the value is there.
  const handsOver = !returns && !isFlag(store) && (endsWithStore || plan.dialect.types !== "none");
  if (handsOver && endsWithStore)
    draft.replace(source.path, store.getStart(), store.right.getStart(), "return ");
  const receiver = handsOver ? `${target} = ` : returns && hasResult ? "return " : "";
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

function memoise({ dialect }: Plan, pending: string): string {
  return dialect.hasLogicalAssignment ? `${pending} ??=` : `${pending} = ${pending} ||`;
}

function forget(pending: string): string[] {
  return ["} finally {", `\t${pending} = undefined;`, "}"];
}

/** Puts the lines in place of the statements, which move one level in, to where `CODE` stands. */
function rewrite({ draft, source, statements }: Plan, at: number, lines: string[]): void {
  const [first] = statements;
  const { end } = ts.isStatement(first)
    ? source.spanWithComments(statements.at(-1) ?? first)
    : first;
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

function awaitsIn(value: ts.Expression): number {
  return findKind(unwrap(value), [ts.SyntaxKind.AwaitExpression], ts.isFunctionLike).length;
}

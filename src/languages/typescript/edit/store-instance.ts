import { ts } from "ts-morph";
import type { FileChange } from "../../../model/fixes";
import type { Finding } from "../../../model/results";
import { Refusal } from "../../editing/language-fixes";
import { startsLine } from "../../editing/layout";
import { camelCase } from "../../editing/names";
import * as declarations from "./declarations";
import { dialectOf } from "./dialect";
import type { FixContext } from "./context";
import { Draft } from "./draft";
import type { Source } from "./source";
import { findAll, isDottedName, unwrap, withWrappers } from "./syntax";

/** Makes an accessor keep the object that it creates. */
export function storeInstance(context: FixContext, finding: Finding): FileChange[] {
  const draft = new Draft(context);
  const source = context.source(finding.location.file);
  const made = ts.findAncestor(source.nodeAt(finding.location), ts.isCallOrNewExpression);
  const accessor = ts.findAncestor(made, ts.isFunctionLike);
  if (!made || !accessor) throw new Refusal("The object is not made by a call or by 'new'.");
  const [storage] = context.request.statics;
  if (!storage) {
    addStorage(draft, source, made, accessor);
    return draft.changes();
  }
  const key = storage.name.split(".").at(-1);
  const isStorage = (node: ts.Node): node is ts.Node =>
    isDottedName(node) && node.getText().split(".").at(-1) === key;
  const body = "body" in accessor ? accessor.body : undefined;
  const [read] = body ? findAll(body, isStorage) : [];
  if (!read) {
    throw new Refusal(
      `The function that makes the object is not the one that checks '${storage.name}'.`,
    );
  }
  storeIn(draft, source, made, read.getText());
  return draft.changes();
}

function storeIn(draft: Draft, source: Source, made: ts.Expression, target: string): void {
  const { path } = source;
  const wrapped = withWrappers(made);
  const value = ts.isAwaitExpression(wrapped.parent) ? withWrappers(wrapped.parent) : wrapped;
  const { parent } = value;
  const isFallback =
    ts.isBinaryExpression(parent) &&
    ["??", "||"].includes(parent.operatorToken.getText()) &&
    parent.left.getText() === target;
  const returned = ts.isVariableDeclaration(parent) ? findReturnOf(parent) : undefined;
  if (isFallback && dialectOf(draft.context, source).hasLogicalAssignment) {
    draft.insert(path, parent.operatorToken.end, "=");
    parenthesize(draft, source, parent);
  } else if (returned?.expression && startsLine(source.text, returned.getStart())) {
    const line = `${target} = ${returned.expression.getText()};`;
    draft.insert(
      path,
      source.spanWithComments(returned).at,
      source.format([line, ""], source.indentOf(returned)),
    );
  } else if (
    ts.isReturnStatement(parent) &&
    ts.isBlock(parent.parent) &&
    startsLine(source.text, parent.getStart())
  ) {
    draft.replace(path, parent.getStart(), value.getStart(), `${target} = `);
    declarations.insertBelow(draft, source, parent, [`return ${target};`]);
  } else {
    parenthesize(draft, source, value);
    draft.insert(path, value.getStart(), `${target} = `);
  }
}

/** Storing just before the return keeps a half-prepared object from being shared. */
function findReturnOf({
  name,
  parent: list,
}: ts.VariableDeclaration): ts.ReturnStatement | undefined {
  const block = list.parent.parent;
  if (!ts.isBlock(block)) return undefined;
  return block.statements
    .filter(ts.isReturnStatement)
    .find(({ expression }) => expression && unwrap(expression).getText() === name.getText());
}

function addStorage(
  draft: Draft,
  source: Source,
  made: ts.CallExpression | ts.NewExpression,
  accessor: ts.Node,
): void {
  const owner = accessor.parent;
  if (
    !ts.isClassElement(accessor) ||
    !ts.isClassLike(owner) ||
    made.expression.getText() === "this"
  ) {
    throw new Refusal(
      "The accessor has no static to store the object in, and none can be added for it.",
    );
  }
  const className = declarations.nameClass(draft, source, owner);
  const type = draft.context.request.program.types.find(
    ({ file, name }) => file === source.path && name === className,
  );
  const noun = camelCase((accessor.name?.getText() ?? "").replace(/^get(?=[A-Z])/, ""));
  const name = declarations.freshMemberName(draft, source, type, [`_${noun}`]);
  const dialect = dialectOf(draft.context, source);
  if (declarations.allowsFields(source, owner)) {
    const anchor = owner.members[0] ?? accessor;
    declarations.declareStaticFirst(
      draft,
      source,
      anchor,
      declarations.emptyStatic(dialect, name, className),
    );
  }
  const target = `${className}.${name}`;
  if (dialect.hasLogicalAssignment) parenthesize(draft, source, made);
  else draft.insert(source.path, made.end, ")");
  draft.insert(
    source.path,
    made.getStart(),
    dialect.hasLogicalAssignment ? `${target} ??= ` : `${target} || (${target} = `,
  );
}

function parenthesize(draft: Draft, source: Source, node: ts.Node): void {
  if (ts.isParenthesizedExpression(node.parent) || ts.isExpressionStatement(node.parent)) return;
  draft.insert(source.path, node.getStart(), "(");
  draft.insert(source.path, node.end, ")");
}

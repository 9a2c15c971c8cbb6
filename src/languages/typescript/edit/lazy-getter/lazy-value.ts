/** What the getters for fields and for variables have in common. */
import { ts } from "ts-morph";
import { Refusal } from "../../../editing/language-fixes";
import { indentAt, lineAfter, lineBefore, startsLine } from "../../../editing/layout";
import { giveName } from "../declarations";
import { dialectOf, type Dialect } from "../dialect";
import type { Draft } from "../draft";
import { callsMaker, isCertainlyPresent } from "./presence";
import type { Source } from "../source";
import { findKind, isDottedName, isReference, rebindsThis, unwrap } from "../syntax";
import { findValueType, type TypedValue, type TypeStyle } from "./value-type";

/** Stands for the initializer in new code, until its indentation is known. */
export const INITIALIZER = "\0";

const LONGEST_RETURN = 72;

export interface LazyValue extends TypedValue {
  dialect: Dialect;
  /** Absent in untyped code, and when the type has to come from a factory function. */
  type: string | undefined;
  needsFactory: boolean;
  /** Kept as `{ value }`, so that `null` and `undefined` can be told from "not made yet". */
  isBoxed: boolean;
}

export function planLazyValue(
  draft: Draft,
  value: TypedValue,
  style: TypeStyle,
  isWritten: boolean,
): LazyValue {
  const dialect = dialectOf(draft.context, value.source);
  const { initializer, symbol } = value;
  const isCertain =
    isCertainlyPresent(initializer) || callsMaker(draft.context.request.program, symbol);
  const { text, isNeverNullish } = findValueType(
    draft,
    value,
    dialect,
    style,
    isWritten || !isCertain,
  );
  // A declared type can be trusted further than that of `list[0]` or `found!`.
  const isDeclared =
    ts.isCallExpression(initializer) ||
    ts.isTaggedTemplateExpression(initializer) ||
    isDottedName(initializer);
  const isTrusted = isNeverNullish && isDeclared;
  const isPresent = isCertain || isTrusted;
  return {
    ...value,
    dialect,
    type: text,
    needsFactory: dialect.types !== "none" && text === undefined,
    isBoxed: !isPresent || (isWritten && !isNeverNullish),
  };
}

export function refuseUnmovable({ source, initializer, symbol: { name } }: TypedValue): void {
  const { AwaitExpression, YieldExpression, SuperKeyword } = ts.SyntaxKind;
  const [pause] = findKind(initializer, [AwaitExpression, YieldExpression], ts.isFunctionLike);
  if (pause) {
    const place = source.describePlace(pause);
    throw new Refusal(`The initializer of '${name}' awaits at ${place}, which a getter cannot do.`);
  }
  if (findKind(initializer, [SuperKeyword], rebindsThis).length > 0) {
    throw new Refusal(
      `The initializer of '${name}' uses 'super', whose meaning in a getter depends on the caller.`,
    );
  }
}

/** The statements that make the value once, one level in. */
export function getterBody(lazy: LazyValue, store: string, factoryCall: string): string[] {
  const made = lazy.needsFactory ? factoryCall : INITIALIZER;
  const stored = lazy.isBoxed ? `{ value: ${made} }` : made;
  const member = lazy.isBoxed ? ".value" : "";
  const result = `\treturn ${store}${member};`;
  if (!lazy.dialect.hasLogicalAssignment) {
    return [`\tif (${store} === undefined) {`, `\t\t${store} = ${stored};`, "\t}", result];
  }
  const oneLine = `return (${store} ??= ${stored})${member};`;
  const filled = oneLine.replace(INITIALIZER, () => lazy.initializer.getText());
  const fits = filled.length <= LONGEST_RETURN && !/[\r\n]/.test(filled);
  return fits ? [`\t${oneLine}`] : [`\t${store} ??= ${stored};`, result];
}

export function storedType(lazy: LazyValue, factory: string): string {
  const type = lazy.type ?? `ReturnType<typeof ${factory}>`;
  return lazy.isBoxed ? `{ value: ${type} }` : type;
}

/** `: T` where the language has annotations and the type has a name. */
export function annotate({ dialect, type }: LazyValue): string {
  return dialect.types === "annotations" && type !== undefined ? `: ${type}` : "";
}

/**
 * Lays out new code around the initializer, which brings along the edits made in it and the
 * comments of the statement that it leaves.
 */
export function fillIn(
  draft: Draft,
  lazy: LazyValue,
  statement: ts.Node,
  lines: readonly string[],
  indent: string,
): string {
  const { source, initializer, annotation } = lazy;
  const at = initializer.getStart();
  // Its further lines are indented for a value that starts a line, so it goes on doing that.
  const startsOwnLine = startsLine(source.text, at) && /[\r\n]/.test(initializer.getText());
  const code = source.format(startsOwnLine ? lines.flatMap(breakBeforeValue) : lines, indent);
  const innerIndent = indentAt(code, code.indexOf(INITIALIZER));
  keepClassName(draft, lazy);
  draft.reindent(source, initializer, at, initializer.end, innerIndent);
  const value = draft.take(source.path, at, initializer.end);

  const comments = commentsAround(source, statement, [initializer, annotation]);
  const isInline = (comment: string): boolean => /^\/\*.*\*\/$/.test(comment);
  const trailing = source.text.slice(statement.end, source.spanWithComments(statement).end);
  const inline = comments.filter(isInline).map((comment) => `${comment} `);
  const above = comments
    .filter((comment) => !isInline(comment))
    .map((comment) => innerIndent + comment + source.layout.lineEnd);
  return code.replace(
    /^(.*)\0(.*)$/m,
    (_, before: string, after: string) =>
      above.join("") + before + inline.join("") + value + after + trailing,
  );
}

function breakBeforeValue(line: string): string[] {
  const [, tabs, target] = /^(\t*)(.*=) \0;$/.exec(line) ?? [];
  return target === undefined ? [line] : [`${tabs}${target}`, `${tabs}\t${INITIALIZER};`];
}

/** A class without a name takes that of its declaration, and would now take the store's. */
function keepClassName(draft: Draft, { source, initializer, name, symbol }: LazyValue): void {
  const value = unwrap(initializer);
  const isDeclared = name && !ts.isPropertyAccessExpression(name.parent);
  if (!ts.isClassExpression(value) || value.name || !isDeclared) return;
  const hidden = source
    .identifiers(name.getText())
    .find(
      (use) =>
        symbol.home === "type" && isReference(use) && use.pos >= value.pos && use.end <= value.end,
    );
  if (hidden || !ts.isIdentifier(name)) {
    throw new Refusal(`The class at ${source.describePlace(value)} needs a name first.`);
  }
  giveName(draft, source, value, name.text);
}

function commentsAround(source: Source, node: ts.Node, holes: (ts.Node | undefined)[]): string[] {
  const comments = new Map<number, string>();
  const visit = (each: ts.Node): void => {
    const ranges = [ts.getTrailingCommentRanges, ts.getLeadingCommentRanges].flatMap(
      (find) => find(source.text, each.pos) ?? [],
    );
    for (const { pos, end } of ranges) {
      if (pos > node.getStart()) comments.set(pos, source.text.slice(pos, end));
    }
    if (!holes.includes(each)) each.getChildren().forEach(visit);
  };
  visit(node);
  return [...comments.values()];
}

/** A getter stands between blank lines, unless it is the first or last in its block. */
export function needsBlankLine(source: Source, offset: number, side: "before" | "after"): boolean {
  if (side === "before" && !startsLine(source.text, offset)) return false;
  const line = (side === "before" ? lineBefore : lineAfter)(source.text, offset);
  if (line === undefined || line === "") return false;
  return side === "before" ? !line.endsWith("{") : !line.startsWith("}");
}

/** `new Logger()` gives "Logger", and `createStore()` gives "Store". */
export function nounFor(initializer: ts.Expression): string | undefined {
  const value = unwrap(initializer);
  if (!ts.isCallOrNewExpression(value)) return undefined;
  const callee = /[\w$]+$/.exec(value.expression.getText())?.[0] ?? "";
  return ts.isNewExpression(value)
    ? callee || undefined
    : /^(?:create|make|build)([A-Z].*)/.exec(callee)?.[1];
}

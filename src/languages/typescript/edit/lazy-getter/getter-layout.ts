/** Puts an initializer, with its comments, into the getter that takes its place. */
import { ts } from "ts-morph";
import { Refusal } from "../../../editing/language-fixes";
import { indentAt, lineAfter, lineBefore, startsLine } from "../../../editing/layout";
import { giveName } from "../declarations";
import type { Draft } from "../draft";
import type { Source } from "../source";
import { isReference, unwrap } from "../syntax";
import { INITIALIZER, type LazyValue } from "./lazy-value";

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

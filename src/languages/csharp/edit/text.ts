/** Copies and places C# text so that it looks like its neighbors. */
import type { Node } from "web-tree-sitter";
import type { Span } from "../../../model/code";
import { applyEdits, type EditSet } from "../../editing/edit-set";
import { Refusal } from "../../editing/language-fixes";
import {
  fillsItsLines,
  indentAt,
  joinLines,
  lineAfter,
  reindentLines,
  startsLine,
} from "../../editing/layout";
import { contains, field, spanOf } from "./nodes";
import type { Source } from "./sources";

const MULTILINE_STRINGS = [
  "verbatim_string_literal",
  "raw_string_literal",
  "interpolated_string_expression",
];

export function textOf({ text }: Source, node: Node): string {
  return text.slice(node.startIndex, node.endIndex);
}

/** A node's text, for a line indented by `indent`. Lines inside strings are part of their value. */
export function copyFor(source: Source, node: Node, indent: string, span = spanOf(node)): string {
  const strings = node.descendantsOfType(MULTILINE_STRINGS).map(spanOf);
  const edits = reindentLines(source.text, span, indent, strings);
  return applyEdits({ before: source.text.slice(0, span.end), edits }).slice(span.at);
}

/** The lines of a block, with the brace where the type around it has its own. */
export function blockLines(
  { text }: Source,
  owner: Node,
  head: string,
  body: readonly string[],
): string[] {
  const opening = startsLine(text, field(owner, "body")?.startIndex ?? 0)
    ? [head, "{"]
    : [`${head} {`];
  return [...opening, ...body.map((line) => (line === "" ? line : `\t${line}`)), "}"];
}

/** Adds members after one, set off by blank lines. Each leading tab of a line is one level. */
export function insertMembersAfter(
  edits: EditSet,
  source: Source,
  member: Node,
  lines: readonly string[],
): void {
  const { path, text, layout } = source;
  const { end } = withComments(source, member);
  if (!standsAlone(source, member)) {
    const code = lines
      .map((line) => line.trim())
      .filter((line) => line !== "" && !line.startsWith("//"));
    return edits.insert(path, member.endIndex, ` ${code.join(" ")}`);
  }
  const gap = /^(?:$|[}#])/.test(lineAfter(text, end) ?? "") ? "" : layout.lineEnd;
  edits.insert(
    path,
    end,
    joinLines(["", "", ...lines], indentAt(text, member.startIndex), layout) + gap,
  );
}

/** A node with the comments directly above it and those after it on its last line. */
export function withComments({ text, comments }: Source, node: Node): Span {
  let { at, end } = spanOf(node);
  for (const comment of comments) {
    if (comment.at >= end && /^[ \t]*$/.test(text.slice(end, comment.at))) end = comment.end;
  }
  for (const comment of comments.toReversed()) {
    const isAbove =
      comment.end <= at && /^[ \t]*(?:\r\n?|\n)?[ \t]*$/.test(text.slice(comment.end, at));
    if (isAbove && startsLine(text, comment.at)) at = comment.at;
  }
  return { at, end };
}

export function standsAlone(source: Source, node: Node): boolean {
  return fillsItsLines(source.text, { at: node.startIndex, end: withComments(source, node).end });
}

/** The comments that rewriting `span` would lose, when only `kept` is copied. */
export function commentsLostIn(
  { text, comments }: Source,
  span: Span,
  kept: readonly Span[],
): string[] {
  return comments
    .filter(
      (comment) => contains(span, comment) && !kept.some((copied) => contains(copied, comment)),
    )
    .map(({ at, end }) => text.slice(at, end));
}

export function refuseDirectivesIn({ directives }: Source, span: Span, name: string): void {
  if (directives.some((directive) => contains(span, directive))) {
    throw new Refusal(
      `The code for '${name}' holds a preprocessor directive, so other builds would not follow the change.`,
    );
  }
}

/** The `#if`, `#else` or `#elif` whose branch an offset is in; -1 outside any. */
export function branchAt({ text, directives }: Source, offset: number): number {
  const open: number[] = [];
  for (const { at } of directives) {
    if (at > offset) break;
    const keyword = /^#\s*(\w*)/.exec(text.slice(at, at + 40))?.[1];
    if (keyword === "endif" || keyword === "else" || keyword === "elif") open.pop();
    if (keyword === "if" || keyword === "else" || keyword === "elif") open.push(at);
  }
  return open.at(-1) ?? -1;
}

/** Divides a check-then-create between the factory of a `Lazy<T>` and what stays in the accessor. */
import type { Node } from "web-tree-sitter";
import { indentAt, joinLines, startsLine } from "../../editing/layout";
import { freshName, mentions } from "../../editing/names";
import type { AccessorShape } from "./accessor-shape";
import type { Declaration } from "./declaration";
import { field, spanOf } from "./nodes";
import type { Source } from "./sources";
import { blockLines, commentsLostIn, copyFor, withComments } from "./text";

export function factoryLines(
  { source, member, name, owner }: Declaration,
  shape: AccessorShape,
  head: string,
  type: string,
): string[] {
  const { before, value, after } = shape;
  const indent = indentAt(source.text, member.startIndex);
  if (before.length + after.length === 0) return [`${head} ${copyFor(source, value, indent)});`];
  const inner = indent + source.layout.indentUnit;
  const copy = (node: Node): string => copyFor(source, node, inner, withComments(source, node));
  const made = copyFor(source, value, inner);
  const local = freshName(["created"], (wish) => mentions(source.text, wish));
  const rename = (text: string): string =>
    text.replace(
      new RegExp(`(?<![\\w."])(?:${field(owner, "name")?.text}\\.)?${name.text}\\b(?!")`, "g"),
      local,
    );
  const ending =
    after.length === 0
      ? [`return ${made};`]
      : [
          `${type} ${local} = ${made};`,
          ...after.map((node) => rename(copy(node))),
          `return ${local};`,
        ];
  return blockLines(source, owner, head, [...before.map(copy), ...ending]).with(-1, "});");
}

/** What is left of the accessor, with the comments that did not move into the factory. */
export function resultText(source: Source, shape: AccessorShape, result: string): string {
  const { replaced, before, value, after, isExpression } = shape;
  const kept = [spanOf(value), ...[...before, ...after].map((node) => withComments(source, node))];
  const comments = commentsLostIn(source, replaced, kept);
  const code = isExpression ? result : `return ${result};`;
  const indent =
    indentAt(source.text, replaced.at) +
    (startsLine(source.text, replaced.at) ? "" : source.layout.indentUnit);
  return joinLines([...comments, code], indent, source.layout);
}

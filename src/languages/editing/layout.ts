/** Reads how a file is laid out, so that new lines look like their neighbours. */

import { findLineStarts } from "../../analysis/locations";
import type { Span } from "../../model/code";
import type { TextEdit } from "../../model/fixes";
import type { Location } from "../../model/results";

export interface Layout {
  lineEnd: string;
  /** One level of indentation. */
  indentUnit: string;
}

/** A file that indents nothing follows the first of its `neighbours` that does. */
export function detectLayout(text: string, neighbours: Iterable<string> = []): Layout {
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  const own = detectIndentUnit(text);
  if (own !== undefined) return { lineEnd, indentUnit: own };
  for (const neighbour of neighbours) {
    const indentUnit = detectIndentUnit(neighbour);
    if (indentUnit !== undefined) return { lineEnd, indentUnit };
  }
  return { lineEnd, indentUnit: "  " };
}

/**
 * Joins lines for a place whose indentation is `indent`; the first line is taken to have it already.
 * Each leading tab of a line stands for one further level.
 */
export function joinLines(lines: readonly string[], indent: string, layout: Layout): string {
  return lines
    .map((line, index) => {
      const indented = line.replace(/^\t+/, (tabs) => layout.indentUnit.repeat(tabs.length));
      const isBlank = line === "" && index < lines.length - 1;
      return index === 0 || isBlank ? indented : indent + indented;
    })
    .join(layout.lineEnd);
}

/**
 * The edits that indent a span's further lines as if its first line had `indent`. Lines that start
 * inside one of the `verbatim` spans, such as a string, are left alone.
 */
export function reindentLines(
  text: string,
  { at, end }: Span,
  indent: string,
  verbatim: readonly Span[],
): TextEdit[] {
  const oldIndent = indentAt(text, at);
  return [...text.slice(at, end).matchAll(/(?:\r\n?|\n)(?=([ \t]*)\S)/g)].flatMap((match) => {
    const start = at + match.index + match[0].length;
    if (verbatim.some((span) => span.at < start && start < span.end)) return [];
    const shared = Math.min(oldIndent.length, match[1]?.length ?? 0);
    return { at: start, end: start + shared, text: indent };
  });
}

/**
 * What to delete along with a span: its lines if they hold nothing else, and a blank line that would
 * otherwise be doubled or stand at the edge of a block.
 */
export function withOwnSpace(text: string, span: Span): Span {
  if (!fillsItsLines(text, span)) {
    const rest = text.slice(span.end, endOfLine(text, span.end));
    return { at: span.at, end: span.end + rest.length - rest.trimStart().length };
  }
  const lines = { at: startOfLine(text, span.at), end: startOfNextLine(text, span.end) };
  const [above, below] = [lineBefore(text, span.at), lineAfter(text, span.end)];
  if (below === "" && (!above || above.endsWith("{"))) {
    return { ...lines, end: startOfNextLine(text, lines.end) };
  }
  if (above === "" && (below === undefined || below.startsWith("}"))) {
    return { ...lines, at: startOfLine(text, endOfPreviousLine(text, lines.at)) };
  }
  return lines;
}

export function offsetOf(text: string, { line, column }: Location): number {
  return (findLineStarts(text)[line - 1] ?? 0) + column - 1;
}

/** The indentation of the line that holds the offset. */
export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(startOfLine(text, offset), offset))?.[0] ?? "";
}

export function startOfLine(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && !isLineBreak(text[start - 1])) start--;
  return start;
}

/** The offset of the line's break, or of the text's end. */
export function endOfLine(text: string, offset: number): number {
  let end = offset;
  while (end < text.length && !isLineBreak(text[end])) end++;
  return end;
}

export function startOfNextLine(text: string, offset: number): number {
  const end = endOfLine(text, offset);
  return Math.min(text.length, end + (text.startsWith("\r\n", end) ? 2 : 1));
}

/** Only indentation stands before the offset. */
export function startsLine(text: string, offset: number): boolean {
  return text.slice(startOfLine(text, offset), offset).trim() === "";
}

/** Only spaces stand after the offset. */
export function endsLine(text: string, offset: number): boolean {
  return text.slice(offset, endOfLine(text, offset)).trim() === "";
}

export function fillsItsLines(text: string, { at, end }: Span): boolean {
  return startsLine(text, at) && endsLine(text, end);
}

/** Trimmed; undefined on the first line. */
export function lineBefore(text: string, offset: number): string | undefined {
  const start = startOfLine(text, offset);
  if (start === 0) return undefined;
  const end = endOfPreviousLine(text, start);
  return text.slice(startOfLine(text, end), end).trim();
}

/** Trimmed; undefined on the last line. */
export function lineAfter(text: string, offset: number): string | undefined {
  const start = startOfNextLine(text, offset);
  return start === text.length ? undefined : text.slice(start, endOfLine(text, start)).trim();
}

function endOfPreviousLine(text: string, lineStart: number): number {
  return lineStart - (lineStart > 1 && text.startsWith("\r\n", lineStart - 2) ? 2 : 1);
}

function isLineBreak(character: string | undefined): boolean {
  return character === "\n" || character === "\r";
}

/** The commonest step from a line that opens a bracket to the line after it. */
function detectIndentUnit(text: string): string | undefined {
  const counts = new Map<string, number>();
  for (const [, , step = ""] of text.matchAll(/^([ \t]*)(?:\S.*)?[{[(][\r\n]+(?=\1([ \t]+)\S)/gm)) {
    counts.set(step, (counts.get(step) ?? 0) + 1);
  }
  return [...counts].sort((left, right) => right[1] - left[1])[0]?.[0];
}

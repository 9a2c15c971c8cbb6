/** Reads how a file is laid out, so that new lines look like their neighbours. */

export interface Layout {
  lineEnd: string;
  /** One level of indentation. */
  indentUnit: string;
}

export function detectLayout(text: string): Layout {
  return { lineEnd: /\r\n?|\n/.exec(text)?.[0] ?? "\n", indentUnit: detectIndentUnit(text) };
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

/** Trimmed; undefined on the first line. */
export function lineBefore(text: string, offset: number): string | undefined {
  const start = startOfLine(text, offset);
  if (start === 0) return undefined;
  const end = start - (text.startsWith("\r\n", start - 2) ? 2 : 1);
  return text.slice(startOfLine(text, end), end).trim();
}

/** Trimmed; undefined on the last line. */
export function lineAfter(text: string, offset: number): string | undefined {
  const start = startOfNextLine(text, offset);
  return start === text.length ? undefined : text.slice(start, endOfLine(text, start)).trim();
}

function isLineBreak(character: string | undefined): boolean {
  return character === "\n" || character === "\r";
}

/** The commonest step from a line that opens a bracket to the line after it. */
function detectIndentUnit(text: string): string {
  const counts = new Map<string, number>();
  for (const [, , step = ""] of text.matchAll(/^([ \t]*)(?:\S.*)?[{[(][\r\n]+(?=\1([ \t]+)\S)/gm)) {
    counts.set(step, (counts.get(step) ?? 0) + 1);
  }
  return [...counts].sort((left, right) => right[1] - left[1])[0]?.[0] ?? "  ";
}

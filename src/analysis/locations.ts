import type { Span } from "../model/code";
import type { FileFacts } from "../model/facts";
import type { Location } from "../model/results";

export function locate(file: Pick<FileFacts, "path" | "lineStarts">, span: Span): Location {
  const line = lineAt(file.lineStarts, span.at);
  const lineEnd = (file.lineStarts[line] ?? Infinity) - 1;
  return {
    file: file.path,
    line,
    column: span.at - (file.lineStarts[line - 1] ?? 0) + 1,
    length: Math.max(0, Math.min(span.end, lineEnd) - span.at),
  };
}

/** The 1-based line that holds an offset. */
export function lineAt(lineStarts: readonly number[], offset: number): number {
  let low = 0;
  let high = lineStarts.length;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if ((lineStarts[middle] ?? 0) <= offset) low = middle;
    else high = middle;
  }
  return low + 1;
}

/** Lines end as they do in an editor; compilers also break at U+2028, which would shift results. */
export function findLineStarts(text: string): number[] {
  const starts = [0];
  if (text.includes("\r")) {
    const lineEnd = /\r\n?|\n/g;
    while (lineEnd.test(text)) starts.push(lineEnd.lastIndex);
  } else {
    for (let at = 0; (at = text.indexOf("\n", at) + 1) > 0;) starts.push(at);
  }
  return starts;
}

export function compareLocations(left: Location, right: Location): number {
  return compareText(left.file, right.file) || left.line - right.line || left.column - right.column;
}

/** By code unit, so that the order is the same in every locale. */
export function compareText(left: string, right: string): number {
  return left === right ? 0 : left < right ? -1 : 1;
}

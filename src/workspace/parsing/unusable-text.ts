import type { FileFacts } from "../../model/facts";

const LONG_LINE = 500;
const SMALLEST_BUNDLE = 2000;
const UNSPACED_STATEMENT = /[;{}](?:var|let|const|function|return|if|for|class|export)\b/g;
const DOTTED_NAME = /(\b(?:ref|out)\s+)?([\p{ID_Continue}$.]+)(\s*(?:\?\?|\|\|)?=(?![=>]))?/gu;

/** Long lines alone prove nothing: ordinary files embed fonts, tables and shaders. */
export function isMinified(path: string, text: string): boolean {
  if (text.length < SMALLEST_BUNDLE || !/\.[cm]?js$/.test(path)) return false;
  let packedLength = 0;
  for (let start = 0, end; start < text.length; start = end + 1) {
    end = text.indexOf("\n", start);
    if (end < 0) end = text.length;
    if (end - start < LONG_LINE) continue;
    const statements = text.slice(start, end).match(UNSPACED_STATEMENT)?.length ?? 0;
    if (statements * LONG_LINE >= end - start) packedLength += end - start;
  }
  return packedLength > text.length / 2;
}

/** The offset of the first marker of an unresolved merge. */
export function findMergeConflict(text: string): number | undefined {
  const start = text.search(/^<{7}(?: |$)/m);
  return start >= 0 && /^(?:={7}$|>{7}(?: |$))/m.test(text.slice(start)) ? start : undefined;
}

/** What can be told of a text without parsing it. */
export function findWords(text: string): FileFacts["words"] {
  const all = new Set<string>();
  const assigned = new Set<string>();
  for (const [, byReference, path = "", assignment] of text.matchAll(DOTTED_NAME)) {
    const names = path.split(".");
    for (const name of names) all.add(name);
    if (byReference ?? assignment) assigned.add(names.at(-1) ?? "");
  }
  return { all: [...all], assigned: [...assigned] };
}

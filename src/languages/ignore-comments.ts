import { lineAt } from "../analysis/locations";
import type { IgnoreComment } from "../model/facts";

const MARKER = "static-lens-ignore";
/** After a backtick it is only quoted, by a comment that speaks of it. */
const DIRECTIVE = /(?<![`/])(?:\/\/+|\/\*+)[ \t]*static-lens-ignore(?![\w-])([^\r\n]*)/g;
const BLANK_OR_COMMENT = /^\s*(?:$|\/\/|\/\*|\*)/;

/** `isComment` tells a comment's first slash from the same characters in a string. */
export function readIgnoreComments(
  text: string,
  lineStarts: readonly number[],
  isComment: (offset: number) => boolean,
): IgnoreComment[] {
  if (!text.includes(MARKER)) return [];
  return [...text.matchAll(DIRECTIVE)]
    .filter((match) => isComment(match.index))
    .map((match) => ({
      at: match.index,
      line: silencedLine(text, lineStarts, match.index),
      rules: ruleNames(match[1] ?? ""),
    }));
}

/** A reason may follow the rules, after " -- " or a colon. */
function ruleNames(rest: string): string[] {
  const [names = ""] = rest.split(/\s--|:|\*\/|\/\//);
  return names.split(/[\s,]+/).filter((name) => name !== "");
}

function silencedLine(text: string, lineStarts: readonly number[], offset: number): number {
  const lineText = (line: number): string => text.slice(lineStarts[line - 1], lineStarts[line]);
  let line = lineAt(lineStarts, offset);
  const before = text.slice(lineStarts[line - 1], offset);
  if (before.trim() !== "") return line;
  do line++;
  while (line < lineStarts.length && BLANK_OR_COMMENT.test(lineText(line)));
  return line;
}

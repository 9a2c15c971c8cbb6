import type { Span } from "../../../model/code";
import type { FileFacts } from "../../../model/facts";
import { evaluateCondition } from "./conditions";
import { skipLiteral } from "./strings";

export interface Trivia {
  /** Comments, directives and the text that `#if` leaves out, in order. */
  spans: Span[];
  commentStarts: Set<number>;
  /** As they stand at the end of the file. */
  defines: Set<string>;
  error?: FileFacts["syntaxError"];
}

interface Section {
  at: number;
  isActive: boolean;
  /** A branch has been taken, or the whole section is left out. */
  isDecided: boolean;
}

const LINE_END = /[\r\n]|$/g;
const DIRECTIVE_START = /^[^\S\r\n]*#/gm;

/** Finds what the compiler does not parse. The grammar cannot place `#if` everywhere that C# can. */
export function findTrivia(text: string, initialDefines: readonly string[]): Trivia {
  const defines = new Set(initialDefines);
  const trivia: Trivia = { spans: [], commentStarts: new Set(), defines };
  const sections: Section[] = [];
  const landmark = /\/[/*]|["'#]/g;

  for (let match = landmark.exec(text); match; match = landmark.exec(text)) {
    const at = match.index;
    if (match[0] === '"' || match[0] === "'") {
      landmark.lastIndex = skipLiteral(text, at);
      continue;
    }
    let end = findLineEnd(text, at);
    if (match[0] === "#") {
      const problem = applyDirective(text.slice(at, end), at, sections, defines);
      if (problem) trivia.error ??= { at, message: problem };
      if (sections.at(-1)?.isActive === false) {
        DIRECTIVE_START.lastIndex = end;
        end = DIRECTIVE_START.test(text) ? DIRECTIVE_START.lastIndex - 1 : text.length;
      }
    } else {
      trivia.commentStarts.add(at);
      if (match[0] === "/*") {
        const close = text.indexOf("*/", at + 2);
        if (close < 0) trivia.error ??= { at, message: "this comment is never closed" };
        end = close < 0 ? text.length : close + 2;
      }
    }
    trivia.spans.push({ at, end });
    landmark.lastIndex = end;
  }
  const open = sections.at(-1);
  if (open) trivia.error ??= { at: open.at, message: "this #if has no #endif" };
  return trivia;
}

/** The text with its trivia turned into spaces, so that offsets stay as they are. */
export function blankTrivia(text: string, { spans }: Trivia): string {
  const pieces: string[] = [];
  let position = 0;
  for (const { at, end } of spans) {
    pieces.push(text.slice(position, at), " ".repeat(end - at));
    position = end;
  }
  pieces.push(text.slice(position));
  return pieces.join("");
}

function findLineEnd(text: string, from: number): number {
  LINE_END.lastIndex = from;
  return LINE_END.exec(text)?.index ?? text.length;
}

/** Returns what is wrong with the directive, if anything. */
function applyDirective(
  line: string,
  at: number,
  sections: Section[],
  defines: Set<string>,
): string | undefined {
  const [, keyword = "", rest = ""] = /^#\s*(\w*)([^/]*)/.exec(line) ?? [];
  const isActive = sections.at(-1)?.isActive ?? true;
  if (keyword === "define" && isActive) defines.add(rest.trim());
  if (keyword === "undef" && isActive) defines.delete(rest.trim());
  if (keyword === "if") sections.push({ at, isActive: false, isDecided: !isActive });
  if (!["if", "elif", "else", "endif"].includes(keyword)) return undefined;

  const section = keyword === "endif" ? sections.pop() : sections.at(-1);
  if (!section) return `this #${keyword} has no #if`;
  if (keyword === "endif") return undefined;
  const holds = keyword === "else" || evaluateCondition(rest, defines);
  section.isActive = !section.isDecided && holds === true;
  section.isDecided ||= section.isActive;
  return holds === undefined ? `the condition of this #${keyword} is malformed` : undefined;
}

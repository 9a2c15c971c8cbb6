/**
 * Most tokens are a plain word or one character. This reads those, and the space and comments
 * before any token, and leaves the rest to the compiler's scanner. The build puts it in front of that.
 */
import { WordTable } from "./word-table";

/** In place of a kind: the compiler's scanner has to go on from `end`. */
export const OTHER_TOKEN = 0;

const TAB = 9;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const SPACE = 32;
const ASTERISK = 42;
const DOT = 46;
const SLASH = 47;
const EQUALS = 61;
const BACKSLASH = 92;
const ASCII_SIZE = 128;
const LINE_SEPARATOR = 0x2028;
const PARAGRAPH_SEPARATOR = 0x2029;

const STARTS_WORD = asciiTable((character) => Number(/[a-z_$]/i.test(character)));
const CONTINUES_WORD = asciiTable((character) => Number(/[\w$]/.test(character)));

export class QuickScanner {
  start = 0;
  end = 0;
  followsLineBreak = false;
  word: string | undefined = undefined;
  private readonly words: WordTable;
  private readonly punctuation: Uint8Array;

  /** `kinds` has the compiler's number for each keyword and punctuation mark. */
  constructor(kinds: ReadonlyMap<string, number>, identifierKind: number) {
    this.words = new WordTable((word) => kinds.get(word) ?? identifierKind);
    this.punctuation = asciiTable((mark) => ("()[]{},:;.=".includes(mark) && kinds.get(mark)) || 0);
  }

  /** Gives the kind of the first token from `at` on, and leaves the rest of it in the fields. */
  scan(text: string, at: number): number {
    const { length } = text;
    this.followsLineBreak = false;
    this.word = undefined;
    while (at < length) {
      const code = text.charCodeAt(at);
      if (code === SPACE || code === TAB) {
        at++;
      } else if (code === LINE_FEED || code === CARRIAGE_RETURN) {
        this.followsLineBreak = true;
        at++;
      } else if (code !== SLASH) {
        this.start = this.end = at;
        if (code >= ASCII_SIZE) return OTHER_TOKEN;
        return STARTS_WORD[code] ? this.scanWord(text, at, code) : this.scanMark(text, at, code);
      } else {
        const end = this.skipComment(text, at);
        if (end === at) break;
        at = end;
      }
    }
    this.end = at;
    return OTHER_TOKEN;
  }

  private scanWord(text: string, start: number, first: number): number {
    let code = first;
    let hash = 0;
    let end = start;
    do {
      hash = (Math.imul(hash, 31) + code) | 0;
      code = codeAt(text, ++end);
    } while (code < ASCII_SIZE && CONTINUES_WORD[code]);
    // A letter of another script, or an escape, may go on with the word.
    if (code >= ASCII_SIZE || code === BACKSLASH) return OTHER_TOKEN;
    const word = this.words.find(text, start, end, hash);
    this.end = end;
    this.word = word.text;
    return word.kind;
  }

  private scanMark(text: string, at: number, code: number): number {
    if (code === DOT || code === EQUALS) {
      // Either may begin a longer token, such as `.5` or `=>`.
      const next = codeAt(text, at + 1);
      if (next !== SPACE && !(next < ASCII_SIZE && STARTS_WORD[next])) return OTHER_TOKEN;
    }
    const kind = this.punctuation[code] ?? OTHER_TOKEN;
    if (kind !== OTHER_TOKEN) this.end = at + 1;
    return kind;
  }

  /** Gives `at` itself where no whole comment begins. */
  private skipComment(text: string, at: number): number {
    const second = codeAt(text, at + 1);
    if (second === SLASH) return findLineBreak(text, at, text.length);
    const close = second === ASTERISK ? text.indexOf("*/", at + 2) : -1;
    if (close < 0) return at;
    this.followsLineBreak ||= findLineBreak(text, at, close) < close;
    return close + 2;
  }
}

/** Gives `end` where there is none. */
function findLineBreak(text: string, at: number, end: number): number {
  for (; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code === LINE_FEED || code === CARRIAGE_RETURN) break;
    if (code === LINE_SEPARATOR || code === PARAGRAPH_SEPARATOR) break;
  }
  return at;
}

/** One read past the end of a text would make V8 throw away its optimized code. */
function codeAt(text: string, at: number): number {
  return at < text.length ? text.charCodeAt(at) : 0;
}

function asciiTable(valueOf: (character: string) => number): Uint8Array {
  return Uint8Array.from({ length: ASCII_SIZE }, (_, code) => valueOf(String.fromCharCode(code)));
}

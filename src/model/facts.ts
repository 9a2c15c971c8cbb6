import type { Routine } from "./code";

export type LanguageId = "typescript" | "csharp";

/**
 * What one file says, as plain JSON data that depends only on its path, text and compiler options.
 * A language adds the declarations that its own link step needs.
 */
export interface FileFacts {
  /** Relative to the analyzed folder, with "/". */
  path: string;
  /** Offset of each line's first character. */
  lineStarts: number[];
  routines: Routine[];
  /** The first syntax error. What could be read is kept, but no finding may rest on it. */
  syntaxError?: { at: number; message: string };
  /** With a syntax error: the words of its text, since the error may hide a store into a static. */
  words?: { all: string[]; assigned: string[] };
  ignores: IgnoreComment[];
}

/** `// static-lens-ignore RULE, RULE` */
export interface IgnoreComment {
  at: number;
  /** The 1-based line that it silences: its own, or the next with code when it stands alone. */
  line: number;
  /** As written, so that an unknown one can be named. */
  rules: string[];
}

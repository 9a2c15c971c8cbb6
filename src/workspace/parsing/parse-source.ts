import { lineAt } from "../../analysis/locations";
import type { FileFacts } from "../../model/facts";
import type { Extractor } from "../../model/language";
import { causeOf } from "../errors";
import { findMergeConflict, findWords, isMinified } from "./unusable-text";

export interface Source {
  path: string;
  text: string;
  options: unknown;
}

/** A file's facts, or why it has none. */
export type Outcome =
  { facts: FileFacts; refusal?: undefined } | { facts?: undefined; refusal: string };

export function parseSource(extract: Extractor, { path, text, options }: Source): Outcome {
  if (isMinified(path, text)) return { refusal: "a minified bundle" };
  try {
    const facts = extract(path, text, options);
    if (!facts.syntaxError) return { facts };
    // Markers in a file that parses are inside a string or a comment.
    const conflict = findMergeConflict(text);
    if (conflict === undefined) return { facts: { ...facts, words: findWords(text) } };
    return { refusal: `unresolved merge conflict at line ${lineAt(facts.lineStarts, conflict)}` };
  } catch (error) {
    return { refusal: `cannot be parsed: ${causeOf(error)}` };
  }
}

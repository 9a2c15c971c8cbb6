import { parseTree, printParseErrorCode, type Node, type ParseError } from "jsonc-parser";
import { findLineStarts, lineAt } from "../analysis/locations";

/** Reads JSON with comments and trailing commas. `tree` is absent when there is no value in it. */
export function parseJson(text: string): { tree?: Node; syntaxError?: string } {
  const errors: ParseError[] = [];
  let tree: Node | undefined;
  try {
    tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch {
    return { syntaxError: atLine(text, 0, "invalid JSON: it is nested too deeply") };
  }
  const [first] = errors;
  if (!first) return { tree };
  const words = printParseErrorCode(first.error).replace(/(?<=.)[A-Z]/g, " $&");
  return { tree, syntaxError: atLine(text, first.offset, `invalid JSON: ${words.toLowerCase()}`) };
}

export function atLine(text: string, offset: number, message: string): string {
  return `line ${lineAt(findLineStarts(text), offset)}: ${message}`;
}

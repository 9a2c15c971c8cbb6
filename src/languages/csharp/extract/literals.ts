import type { ExpressionSyntax } from "../syntax";
import { detach, type Node } from "./node";

const ESCAPES: Record<string, string> = {
  0: "\0",
  a: "\x07",
  b: "\b",
  e: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};
const REAL_TYPES: Record<string, string> = { f: "float", m: "decimal" };
/** Longer strings are data that no branch depends on, and not worth their memory. */
const LONGEST_STRING = 200;

export function readLiteral(node: Node): ExpressionSyntax {
  if (node.kind === "null_literal") return { kind: "literal", value: null, type: "null" };
  if (node.kind === "boolean_literal") return literal(node.word === "true", "bool");
  const { text } = node;
  switch (node.kind) {
    case "integer_literal":
      return readInteger(text.replaceAll("_", "").toLowerCase());
    case "real_literal": {
      const type = REAL_TYPES[text.slice(-1).toLowerCase()] ?? "double";
      const value = parseFloat(text.replaceAll("_", ""));
      return Number.isFinite(value) ? literal(value, type) : unknown(type);
    }
    case "character_literal":
      return literal(unescape(text.slice(1, -1)).charCodeAt(0) || 0, "char");
  }
  if (/u8$/i.test(text)) return unknown("ReadOnlySpan<byte>");
  if (text.length > LONGEST_STRING || /[\r\n]/.test(text)) return unknown("string");
  if (node.kind === "string_literal") return literal(detach(unescape(text.slice(1, -1))), "string");
  const isRaw = node.kind === "raw_string_literal";
  const value = isRaw ? text.replace(/^"+|"+$/g, "") : text.slice(2, -1).replaceAll('""', '"');
  return literal(detach(value), "string");
}

function readInteger(text: string): ExpressionSyntax {
  const digits = text.replace(/[ul]+$/, "");
  const suffix = text.slice(digits.length);
  const value = Number(digits);
  const isLong = suffix.includes("l") || value >= 2 ** 32;
  const isUnsigned = suffix.includes("u") || (!isLong && value >= 2 ** 31);
  const type = (isUnsigned ? "u" : "") + (isLong ? "long" : "int");
  return Number.isSafeInteger(value) ? literal(value, type) : unknown(type);
}

function unescape(text: string): string {
  return text.replace(/\\(?:u[\da-fA-F]{4}|U[\da-fA-F]{8}|x[\da-fA-F]{1,4}|.)/g, (escape) =>
    escape.length > 2
      ? String.fromCodePoint(Math.min(parseInt(escape.slice(2), 16), 0x10ffff))
      : (ESCAPES[escape.slice(1)] ?? escape.slice(1)),
  );
}

function literal(value: string | number | boolean, type: string): ExpressionSyntax {
  return { kind: "literal", value, type };
}

function unknown(type: string): ExpressionSyntax {
  return { kind: "other", operands: [], type };
}

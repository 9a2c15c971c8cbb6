import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { InputError } from "./errors";

type EncodingName = "utf-8" | "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be" | "windows-1252";

interface Encoding {
  name: EncodingName;
  markLength: number;
}

/** UTF-32LE comes before UTF-16LE, whose mark it begins with. */
const BYTE_ORDER_MARKS: readonly [EncodingName, number[]][] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** The text of a file, without its byte-order mark and with its line ends as they are. */
export function decodeText(bytes: Buffer): string {
  const { name, markLength } = detectEncoding(bytes);
  const body = bytes.subarray(markLength);
  if (name === "utf-8") return body.toString("utf8");
  const text = iconv.decode(body, name, { stripBOM: false });
  if (name !== "windows-1252") return text;
  // Five bytes have no letter. Keeping their values lets a file in any code page be written back.
  return text.replace(/\ufffd/g, (_, index: number) => String.fromCharCode(body[index] ?? 0));
}

/**
 * The bytes of `text` in the encoding of `original`, with the same byte-order mark.
 * Throws an `InputError` rather than lose a character of either.
 */
export function encodeLike(original: Buffer, text: string): Buffer {
  const { name, markLength } = detectEncoding(original);
  const encode = (body: string): Buffer =>
    Buffer.concat([original.subarray(0, markLength), encodeAs(name, body)]);
  if (!encode(decodeText(original)).equals(original)) {
    throw new InputError(`it holds bytes that are not valid ${name}, which writing would change`);
  }
  const encoded = encode(text);
  if (decodeText(encoded) !== text) {
    throw new InputError(`the new text has characters that ${name} cannot hold`);
  }
  return encoded;
}

function encodeAs(name: EncodingName, text: string): Buffer {
  const bytes = iconv.encode(text, name);
  if (name === "windows-1252") {
    for (const { index } of text.matchAll(/[\x81\x8d\x8f\x90\x9d]/g)) {
      bytes[index] = text.charCodeAt(index);
    }
  }
  return bytes;
}

function detectEncoding(bytes: Buffer): Encoding {
  for (const [name, mark] of BYTE_ORDER_MARKS) {
    if (mark.every((byte, index) => bytes[index] === byte)) {
      return { name, markLength: mark.length };
    }
  }
  const name = unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? "utf-8" : "windows-1252");
  return { name, markLength: 0 };
}

/** Code is mostly ASCII, so in UTF-16 it has a zero in every other byte. */
function unmarkedUtf16(bytes: Buffer): EncodingName | undefined {
  const sample = bytes.subarray(0, 4096);
  if (!sample.includes(0)) return undefined;
  const zeros = (parity: number): number =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < sample.length / 5) return undefined;
  if (odd > even * 10) return "utf-16le";
  return even > odd * 10 ? "utf-16be" : undefined;
}

import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { decodeText, encodeLike } from "../../src/workspace/encoding";

const text = 'const price = "5 € for a café";\r\n';

test.each([
  ["utf-8", false],
  ["utf-8", true],
  ["utf-16le", true],
  ["utf-16le", false],
  ["utf-16be", true],
  ["utf-16be", false],
  ["utf-32le", true],
  ["utf-32be", true],
  ["windows-1252", false],
] as const)("reads %s (mark: %s) and writes it back alike", (name, addBOM) => {
  const original = iconv.encode(text, name, { addBOM });
  expect(decodeText(original)).toBe(text);
  expect(encodeLike(original, `// é\n${text}`)).toEqual(
    iconv.encode(`// é\n${text}`, name, { addBOM }),
  );
});

test("keeps the bytes of another code page through an edit", () => {
  const original = iconv.encode("// 設定、初期化。\nint a;", "shift_jis");
  const edited = encodeLike(original, decodeText(original).replace("int a", "long b"));
  expect(iconv.decode(edited, "shift_jis")).toBe("// 設定、初期化。\nlong b;");
});

test("refuses to write what the encoding cannot hold", () => {
  expect(() => encodeLike(iconv.encode(text, "windows-1252"), "é → x")).toThrow(/cannot hold/);
});

test("refuses to write over bytes that it could not read", () => {
  const damaged = Buffer.from([0xef, 0xbb, 0xbf, 0x61, 0xff]);
  expect(() => encodeLike(damaged, "b")).toThrow(/not valid utf-8/);
});

/** The parser that the build patches gives the same trees and errors as the untouched compiler. */
import { readdirSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import fc from "fast-check";
import { ts } from "ts-morph";
import { beforeAll, expect, test } from "vitest";
import { patchParser } from "../../../.scripts/parser-patches.mjs";
import { builtCli } from "../../support/cli";

const PROJECT = resolve(__dirname, "../../..");
/** What the patches leave out, and what is derived from it. */
const LEFT_OUT = new Set(
  `id modifierFlagsCache transformFlags parent original emitNode identifiers commentDirectives
  setExternalModuleIndicator externalModuleIndicator nodeCount identifierCount file`.split(/\s+/),
);
let patched: typeof ts;

beforeAll(() => {
  builtCli();
  patched = createRequire(__filename)(join(PROJECT, "dist/typescript-parser.js")).ts;
});

function parse(compiler: typeof ts, path: string, text: string): string {
  const options = { languageVersion: 99, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  return JSON.stringify(compiler.createSourceFile(path, text, options), (key, value) => {
    if (LEFT_OUT.has(key)) return undefined;
    if (Array.isArray(value)) return { ...value };
    if (value?.escapedText === undefined) return value;
    const { kind, pos, end, flags, escapedText, text } = value;
    return { kind, pos, end, flags, escapedText, text };
  });
}

const isParsedAlike = (path: string, text: string) =>
  parse(patched, path, text) === parse(ts, path, text);

test("source files", () => {
  // PARSE_FOLDER tries other code.
  const folders = process.env.PARSE_FOLDER?.split(",") ?? ["src", "test/cases", "test/sample"];
  const paths = folders
    .map((folder) => resolve(PROJECT, folder))
    .flatMap((home) =>
      readdirSync(home, { recursive: true, encoding: "utf8" }).map((path) => join(home, path)),
    )
    .filter((path) => /\.[cm]?[jt]sx?$/.test(path) && statSync(path).isFile());
  expect(paths.length).toBeGreaterThan(500);
  expect(paths.filter((path) => !isParsedAlike(path, readFileSync(path, "utf8")))).toEqual([]);
});

test.each([
  "export {}; await (one); two; await [three]; await\nfour; await `five`;",
  "await (one); function await() {}",
  "import one from 'one'; one.await; ({ await: 1 }); function two() { await (three); }",
  "export const one = () => await (two), three = await (four) / 2 / 3;",
  "if (import.meta.main) { for await (const one of await (two)) ; }",
  "#!/usr/bin/env node\n/**/ a /*\n*/ ++ /* */ b // c\u2028 d /*\u2029*/ e /* open",
  "__proto__.constructor = ___a.__b; toString\\u0041 + \\u{61}b + né + i\\u0066; a\\",
  "a.b ... c.5 .d . e = f == g => h =i; j =",
  "a\n=======\nb\n<<<<<<< ours\n>>>>>>> theirs\n",
  "f<A>(b); f<<A>() => B>(c); f<A>; a < b > c; a << b;",
  "<a-b c:d='e' {...f}> g // h {/* i */} </a-b>",
  "\ufeff\u00a0a\u000bb\u0085c\0d\ufffd",
])("%j", (text) => {
  for (const path of ["a.ts", "a.tsx", "a.js"])
    expect(parse(patched, path, text)).toBe(parse(ts, path, text));
});

test("any run of tokens", () => {
  const pieces = `a b é _ $ 1 .5 0x 1n 'a' " \` \${ \\ \\u0061 # @ / // /* */ * ( ) [ ] { } , ; : . ... ?. ? = == => < > <<
    </ ! + ++ | & async await class const export extends from function if import let new of return static this type yield`;
  const piece = fc.constantFrom(...pieces.split(/\s+/), " ", " ", "\n", "\r", "\t", "\u2028");
  const text = fc
    .tuple(fc.constantFrom("", "export {};"), fc.array(piece, { maxLength: 30, size: "max" }))
    .map((all) => all.flat().join(""));
  const isBroken = (tree: string) => tree.includes('"parseDiagnostics":{"0"');
  // Around an error, the two may differ in which statements with `await` they parse again.
  const holds = (path: string, text: string) =>
    isParsedAlike(path, text) ||
    (text.includes("await") && [patched, ts].every((each) => isBroken(parse(each, path, text))));
  fc.assert(fc.property(fc.constantFrom("a.ts", "a.tsx", "a.js"), text, holds), {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 5000),
  });
});

test("a compiler that the patches do not fit fails the build", () => {
  expect(() => patchParser("function createScanner() {\n}")).toThrow(/Mend .*parser-patches/);
});

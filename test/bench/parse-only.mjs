// The floor under any analysis: parses each listed file and drops its tree.
// Usage: node parse-only.mjs typescript|csharp FILE_WITH_JSON_LIST
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const [language, list] = process.argv.slice(2);
const parse = language === "csharp" ? await csharpParser() : typescriptParser();
for (const path of JSON.parse(readFileSync(list, "utf8"))) parse(path, readFileSync(path, "utf8"));

/** Also walks the tree, which the compiler's nodes make cheap. */
function typescriptParser() {
  const { ts } = require("ts-morph");
  const options = {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  };
  const visit = (node) => void ts.forEachChild(node, visit);
  return (path, text) => visit(ts.createSourceFile(path, text, options));
}

async function csharpParser() {
  const { Language, Parser } = require("web-tree-sitter");
  await Parser.init();
  const grammar = require.resolve("tree-sitter-c-sharp/tree-sitter-c_sharp.wasm");
  const parser = new Parser().setLanguage(await Language.load(grammar));
  return (_path, text) => parser.parse(text).delete();
}

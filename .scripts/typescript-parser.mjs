/**
 * The parser alone, cut out of the compiler that ts-morph ships. The whole compiler is one file
 * that no bundler can trim, and loading it costs each thread five times the time and 60 MB more.
 */
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { patchParser } from "./parser-patches.mjs";

/** Code in this folder gets the parser when it imports "ts-morph". Fixes get the whole package. */
export const EXTRACT_FOLDER = "src/languages/typescript/extract";

const compilerFile = createRequire(import.meta.url).resolve("@ts-morph/common/dist/typescript.js");

/** The services give nodes their methods, such as `getStart`. */
const KEPT_SECTION = /^\/\/ src\/(?:compiler\/(?!_namespaces)|services\/(?:services|utilities)\.)/;

/** An ES module whose `ts` holds what the folder names, so that bundling drops the rest. */
export function parserSource() {
  const compiler = readFileSync(compilerFile, "utf8");
  const exported = new Set(compiler.match(/(?<=^ {2})\w+(?=: \(\) => )/gm));
  const names = namesUsed().filter((name) => exported.has(name));
  const sections = compiler.split(/^(?=\/\/ src\/)/m).filter((each) => KEPT_SECTION.test(each));
  // Exporting each name too makes the build fail on one that lies in a section that was left out.
  return `${patchParser(sections.join(""))}\nexport { ${names} };\nexport const ts = { ${names} };`;
}

/** `ts.name`, and the names in `{ ... } = ts`. */
function namesUsed() {
  const uses = readdirSync(EXTRACT_FOLDER, { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => readFileSync(`${EXTRACT_FOLDER}/${file}`, "utf8"))
    .flatMap((text) => text.match(/(?<=\bts\.)\w+|\{[^{}]*\}(?= = ts\b)/g) ?? []);
  return [...new Set(uses.join().match(/\w+/g))].sort();
}

import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { resolveBestFix } from "../../src/fixes/best-fix";
import { editedTexts } from "../../src/languages/editing/edit-set";
import type { FixId } from "../../src/model/fixes";
import { analyzeFiles } from "../support/analyze";
import { marksIn } from "../support/expectations";
import { runProject, type Files } from "./run-project";

const CASES = fileURLToPath(new URL("../cases/typescript", import.meta.url));

/** Each with what it prints once it is right, and a second fix that cures it too. */
const CURED: [name: string, prints: string, alternative?: FixId][] = [
  ["barrel-export-order", "480 g of flour", "lazy-getter"],
  ["callback-run-by-helper", "gate > lake > summit", "lazy-getter"],
  ["cjs-exports-reassigned", "coat on hook 7"],
  ["constant-before-configure", "9 EUR"],
  ["extends-cycle-factory", "tanker"],
  ["inline-type-import-kept", "0"],
  ["racy-static-accessor", "same plotter: true"],
  ["second-new-of-singleton", "umbrella found: true"],
  ["static-direct-forward", "96", "lazy-getter"],
  ["static-via-constructor", "500 ms between clicks", "lazy-getter"],
  ["static-via-map-callback", "stalls-A stalls-B stalls-C", "lazy-getter"],
  ["static-via-static-method", "1.5", "lazy-getter"],
  ["uncached-static-getter", "visitors: 2"],
];

/** Each of these takes a change of design, or one that is none of the five fixes. */
const LEFT: [name: string, reason: string][] = [
  ["decorator-metadata-cycle", "No declaration or import can be moved"],
  ["module-singletons-in-constructors", "need each other in order to be made"],
  ["reentrant-mutual-accessors", "no automatic fix"],
  ["subclass-inherits-instance", "no automatic fix"],
];

test("every faulty case is listed", () => {
  const faulty = readdirSync(CASES).filter((name) => !name.startsWith("safe-"));
  expect([...CURED, ...LEFT].map(([name]) => name).sort()).toEqual(faulty.sort());
});

test.each(
  CURED.flatMap(([name, prints, alternative]) => [
    { name, prints, by: "the best fix", only: undefined },
    ...(alternative ? [{ name, prints, by: alternative, only: alternative }] : []),
  ]),
)("$name is cured by $by", async ({ name, prints, only }) => {
  const { files, result } = await fix(name, only);
  if (result.kind === "refused") throw new Error(`Refused: ${result.reason}`);
  const cured = { ...files, ...Object.fromEntries(editedTexts(result.changes)) };
  expect(runProject(cured)).toEqual({ errors: [], output: prints });
  const { findings } = (await analyzeFiles(cured)).analysis;
  expect(findings.filter(({ severity }) => severity !== "info")).toEqual([]);
});

test.each(LEFT)("%s is refused", async (name, reason) => {
  const { result } = await fix(name);
  expect(result).toEqual({ kind: "refused", reason: expect.stringContaining(reason) });
});

async function fix(name: string, only?: FixId) {
  const files = readProject(join(CASES, name));
  const [file, line] = marksIn(files)[0].split(/[: ]/);
  const snapshot = await analyzeFiles(files);
  return { files, result: await resolveBestFix(snapshot, { file, line: Number(line) }, only) };
}

function readProject(folder: string): Files {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(
    paths.map((path) => [relative(folder, path).replaceAll("\\", "/"), readFileSync(path, "utf8")]),
  );
}

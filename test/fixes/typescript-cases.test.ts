import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { analyzeFolder, writeProject } from "../support/analyze";
import { runCli } from "../support/cli";
import { marksIn } from "../support/expectations";
import { runProject, type Files } from "./run-project";

const CASES = fileURLToPath(new URL("../cases/typescript", import.meta.url));

/** Each with what it prints once it is right, and a second fix that cures it too. */
const CURED: [name: string, prints: string, alternative?: string][] = [
  ["barrel-export-order", "480 g of flour", "lazy-getter"],
  ["callback-run-by-helper", "gate > lake > summit", "lazy-getter"],
  ["cjs-exports-reassigned", "coat on hook 7"],
  ["constant-before-configure", "9 EUR"],
  ["extends-cycle-factory", "tanker"],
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
  ["inline-type-import-kept", "No declaration or import can be moved"],
  ["module-singletons-in-constructors", "read-before-init finding would remain"],
  ["reentrant-mutual-accessors", "no automatic fix"],
  ["subclass-inherits-instance", "no automatic fix"],
];

test("every faulty case is listed", () => {
  const faulty = readdirSync(CASES).filter((name) => !name.startsWith("safe-"));
  expect([...CURED, ...LEFT].map(([name]) => name).sort()).toEqual(faulty.sort());
});

test.each(
  CURED.flatMap(([name, prints, alternative]) => [
    { name, prints, args: [] },
    ...(alternative ? [{ name, prints, args: ["--fix", alternative] }] : []),
  ]),
)("$name is cured by fix $args", async ({ name, prints, args }) => {
  const { folder, status, stderr } = fix(name, args);
  expect(status, stderr).toBe(0);
  expect(runProject(readProject(folder))).toEqual({ errors: [], output: prints });
  const { findings } = (await analyzeFolder(folder)).analysis;
  expect(findings.filter(({ severity }) => severity !== "info")).toEqual([]);
});

test.each(LEFT)("%s is refused, and left as it is", (name, reason) => {
  const { folder, status, stderr } = fix(name, []);
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining(reason) });
  expect(readProject(folder)).toEqual(readProject(join(CASES, name)));
});

function fix(name: string, args: string[]) {
  const files = readProject(join(CASES, name));
  const folder = writeProject(files);
  const [at] = marksIn(files)[0].split(" ");
  return { folder, ...runCli(["fix", folder, "--at", at, "--write", ...args]) };
}

function readProject(folder: string): Files {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(
    paths.map((path) => [relative(folder, path).replaceAll("\\", "/"), readFileSync(path, "utf8")]),
  );
}

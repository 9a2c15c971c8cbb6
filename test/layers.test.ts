/** Holds the layers of docs/architecture.md: imports point one way, toward the model. */
import { readdirSync, readFileSync } from "node:fs";
import { posix, sep } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

const MAY_IMPORT: Record<string, string[]> = {
  model: [],
  analysis: ["model"],
  rules: ["model", "analysis"],
  languages: ["model", "analysis"],
  fixes: ["model", "analysis", "languages", "rules"],
  workspace: ["model", "analysis", "languages", "rules", "fixes"],
  webview: ["model", "analysis"],
  worker: ["model", "analysis", "rules", "fixes", "workspace"],
  cli: ["model", "analysis", "languages", "rules", "fixes", "workspace"],
  editor: ["model", "analysis", "webview", "workspace", "worker"],
};

const PACKAGE_HOMES: Record<string, string> = {
  vscode: "editor/",
  "ts-morph": "languages/typescript/",
  "web-tree-sitter": "languages/csharp/",
};

const source = new URL("../src/", import.meta.url);
const imports = readdirSync(source, { recursive: true, encoding: "utf8" })
  .map((path) => path.replaceAll(sep, "/"))
  .filter((path) => /\.tsx?$/.test(path))
  .flatMap((from) =>
    ts
      .preProcessFile(readFileSync(new URL(from, source), "utf8"))
      .importedFiles.map(({ fileName }) => ({
        from,
        to: fileName.startsWith(".") ? posix.join(posix.dirname(from), fileName) : fileName,
        isPackage: !fileName.startsWith("."),
      })),
  )
  .filter(({ to }) => to !== "../package.json");
const layerOf = (path: string) => path.split("/")[0];

test("every folder of src is a layer", () => {
  const folders = new Set(imports.map(({ from }) => layerOf(from)));
  expect([...folders].sort()).toEqual(Object.keys(MAY_IMPORT).sort());
});

test("a layer imports only those beneath it", () => {
  const upward = imports.filter(
    ({ from, to, isPackage }) =>
      !isPackage && ![layerOf(from), ...MAY_IMPORT[layerOf(from)]].includes(layerOf(to)),
  );
  expect(upward).toEqual([]);
});

test("the languages do not know each other", () => {
  const languageOf = (path: string) => /^languages\/(typescript|csharp)\b/.exec(path)?.[1];
  const crossing = imports.filter(
    ({ from, to }) =>
      layerOf(from) === "languages" && languageOf(to) && languageOf(to) !== languageOf(from),
  );
  expect(crossing).toEqual([]);
});

test.each(Object.entries(PACKAGE_HOMES))("%s is imported only in %s", (name, home) => {
  const users = imports.filter(({ to }) => to === name).map(({ from }) => from);
  expect(users).not.toEqual([]);
  expect(users.filter((path) => !path.startsWith(home))).toEqual([]);
});

import assert from "node:assert/strict";
import { basename } from "node:path";
import * as vscode from "vscode";
import {
  configure,
  diagnostics,
  eventually,
  executeCommand,
  open,
  problems,
  replace,
  test,
  write,
} from "./helpers";

const pricing = "sample/storefront/src/pricing.ts";
const pickRoute = "sample/warehouse/PickRoute.cs";

function traceOf(path: string) {
  return diagnostics(path)[0].relatedInformation.map(
    ({ location }) => `${basename(location.uri.path)}:${location.range.start.line + 1}`,
  );
}

test("the sample's TypeScript bug is an error with a trace across files", async () => {
  await eventually(() => problems(pricing), ["8: Error read-before-init"]);
  assert.equal((await open(pricing)).getText(diagnostics(pricing)[0].range), "catalog");
  assert.deepEqual(traceOf(pricing), [
    "main.ts:1",
    "catalog.ts:1",
    "pricing.ts:18",
    "pricing.ts:8",
  ]);
});

test("the sample's C# bugs are an error with a trace across files, and a warning", async () => {
  await eventually(() => problems(pickRoute), ["9: Error read-before-init"]);
  assert.deepEqual(traceOf(pickRoute).slice(-3), [
    "Warehouse.cs:6",
    "Warehouse.cs:15",
    "PickRoute.cs:9",
  ]);
  assert.deepEqual(problems("sample/warehouse/Courier.cs"), ["13: Warning racy-lazy-init"]);
});

test("a diagnostic follows typing in another file, and comes back on revert", async () => {
  const main = "sample/storefront/src/main.ts";
  await vscode.window.showTextDocument(await open(main));
  await replace(main, "import { catalog }", 'import "./pricing.js";\nimport { catalog }');
  await eventually(() => problems(pricing).includes("8: Error read-before-init"), false);
  await executeCommand("workbench.action.files.revert");
  await eventually(() => problems(pricing), ["8: Error read-before-init"]);
});

test("a diagnostic links to its rule's page", async () => {
  await eventually(() => problems(pricing).length, 1);
  const { target } = diagnostics(pricing)[0].code;
  await executeCommand(target.path, ...JSON.parse(target.query));
  const labels = () =>
    vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs.map((tab) => tab.label));
  await eventually(labels, ["Preview read-before-init.md"]);
});

test("info findings are shown only when a setting asks", async () => {
  write({
    "scratch/fragile.ts": [
      'import { readFileSync } from "node:fs";',
      'export class Keys { static all = readFileSync("keys.json"); }',
      "export const early = late, late = {};",
    ].join("\n"),
  });
  await eventually(() => problems("scratch/fragile.ts"), ["3: Error read-before-init"]);
  await configure("diagnostics.showInfo", true);
  await eventually(
    () => problems("scratch/fragile.ts"),
    ["2: Information fragile-init", "3: Error read-before-init"],
  );
});

test("static-lens.json sets severities, and its mistakes are shown on their line", async () => {
  write({
    "scratch/early.ts": "export const early = late, late = {};\n",
    "scratch/static-lens.json":
      '{ "rules": {\n"read-before-init": "warning",\n"weak-lok": "off" } }',
  });
  await eventually(() => problems("scratch/early.ts"), ["1: Warning read-before-init"]);
  const [mistake] = diagnostics("scratch/static-lens.json");
  assert.equal(mistake.range.start.line, 2);
  assert.match(mistake.message, /weak-lok/);

  await replace("scratch/static-lens.json", "weak-lok", "weak-lock");
  await (await open("scratch/static-lens.json")).save();
  await eventually(() => diagnostics("scratch/static-lens.json"), []);
});

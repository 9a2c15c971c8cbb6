import assert from "node:assert/strict";
import { once } from "node:events";
import { renameSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import * as vscode from "vscode";
import {
  configure,
  eventually,
  executeCommand,
  home,
  lenses,
  open,
  problems,
  replace,
  test,
  uriOf,
  write,
} from "./helpers";

const early = "export const early = late, late = {};\n";
const finding = ["1: Error read-before-init"];
const config = "sample/storefront/src/config.ts";
const pricing = "sample/storefront/src/pricing.ts";

test("the extension host loads no parser", async () => {
  const { extensionPath } = vscode.extensions.getExtension("static-lens.static-lens");
  const loaded = Object.keys(createRequire(__filename).cache).filter((path) =>
    path.startsWith(join(extensionPath, "dist")),
  );
  assert.deepEqual(loaded, [join(extensionPath, "dist/extension.js")]);
});

test("findings follow a file that is renamed with unsaved text", async () => {
  write({ "scratch/before.ts": "export {};\n" });
  await replace("scratch/before.ts", "export {};\n", early);
  await eventually(() => problems("scratch/before.ts"), finding);
  const edit = new vscode.WorkspaceEdit();
  edit.renameFile(uriOf("scratch/before.ts"), uriOf("scratch/after.ts"));
  await vscode.workspace.applyEdit(edit);
  await eventually(() => ["scratch/before.ts", "scratch/after.ts"].map(problems), [[], finding]);
});

test("findings follow a folder that is moved and deleted outside the editor", async () => {
  write({ "scratch/old/deep/a.ts": early });
  await eventually(() => problems("scratch/old/deep/a.ts"), finding);
  renameSync(join(home, "scratch/old"), join(home, "scratch/new"));
  await eventually(
    () => ["scratch/old/deep/a.ts", "scratch/new/deep/a.ts"].map(problems),
    [[], finding],
  );
  rmSync(join(home, "scratch/new"), { recursive: true });
  await eventually(() => problems("scratch/new/deep/a.ts"), []);
});

test("findings follow a folder that is replaced in one go", async () => {
  write({ "scratch/made/a.ts": early, "staging/a.ts": `\n${early}` });
  await eventually(() => problems("scratch/made/a.ts"), finding);
  renameSync(join(home, "scratch/made"), join(home, "replaced"));
  renameSync(join(home, "staging"), join(home, "scratch/made"));
  await eventually(() => problems("scratch/made/a.ts"), ["2: Error read-before-init"]);
});

test("a static-lens.json above the folder applies when it is saved", async () => {
  write({ "scratch/a.ts": early });
  await eventually(() => problems("scratch/a.ts"), finding);
  write({ "static-lens.json": '{ "rules": { "read-before-init": "warning" } }' });
  try {
    await eventually(() => problems("scratch/a.ts"), ["1: Warning read-before-init"]);
  } finally {
    rmSync(join(home, "static-lens.json"));
  }
  await eventually(() => problems("scratch/a.ts"), finding);
});

test("an open file that was changed on disk goes with its folder", async () => {
  write({ "scratch/doomed/a.ts": "export {};\n" });
  const document = await open("scratch/doomed/a.ts");
  await vscode.window.showTextDocument(document);
  write({ "scratch/doomed/a.ts": early });
  await eventually(() => [document.getText(), problems("scratch/doomed/a.ts")], [early, finding]);
  renameSync(join(home, "scratch/doomed"), join(home, "doomed"));
  await eventually(() => problems("scratch/doomed/a.ts"), []);
});

test("a branch switch that changes 1,000 files ends in the right count", async () => {
  const branch = (uses: number) =>
    Object.fromEntries(
      Array.from({ length: 1000 }, (_, index) => [
        `scratch/use${index}.ts`,
        `import { store } from "./store";\nexport function f() { ${"store.pop();".repeat(uses)} }`,
      ]),
    );
  write({ "scratch/store.ts": "export const store = [];\n", ...branch(1) });
  await eventually(() => lenses("scratch/store.ts"), ["1: eager static · 1,000 dependents"]);
  write(branch(2));
  await eventually(() => lenses("scratch/store.ts"), ["1: eager static · 2,000 dependents"]);
});

test("folders can come and go, and a nested one does not double the findings", async () => {
  async function changeFolders(start: number, deleteCount: number, ...paths: string[]) {
    const changed = new Promise((resolve) => vscode.workspace.onDidChangeWorkspaceFolders(resolve));
    vscode.workspace.updateWorkspaceFolders(
      start,
      deleteCount,
      ...paths.map((path) => ({ uri: uriOf(path) })),
    );
    await changed;
  }
  write({ "third/a.ts": early });
  await changeFolders(2, 0, "third", "sample/storefront");
  await eventually(() => problems("third/a.ts"), finding);
  await eventually(async () => (await lenses(config)).length, 1);
  await eventually(() => problems(pricing).length, 1);
  await changeFolders(2, 2);
  await eventually(() => [problems("third/a.ts"), problems(pricing).length], [[], 1]);
});

test("a killed worker is replaced, and unsaved text is not lost", async () => {
  const started = once(process, "worker");
  await executeCommand("staticLens.restart");
  const [worker] = await started;
  await replace("sample/storefront/src/logger.ts", "${Config.instance.shopName}", "shop");
  const edited = ["5: eager singleton · 2 dependents (1 during init)"];
  await eventually(() => lenses(config), edited);
  await worker.terminate();
  assert.deepEqual(problems(pricing), []);
  await eventually(() => lenses(config), edited);
  await eventually(() => problems(pricing).length, 1);
});

for (const [name, stop, resume] of [
  [
    "the stop command",
    () => executeCommand("staticLens.stop"),
    () => executeCommand("staticLens.restart"),
  ],
  ["staticLens.enable", () => configure("enable", false), () => configure("enable", true)],
]) {
  test(`${name} leaves no stale lens or diagnostic`, async () => {
    const shown = async () => [(await lenses(config)).length, problems(pricing).length];
    await eventually(shown, [1, 1]);
    await stop();
    await eventually(shown, [0, 0]);
    await resume();
    await eventually(shown, [1, 1]);
  });
}

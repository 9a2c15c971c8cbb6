import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as vscode from "vscode";
import {
  eventually,
  executeCommand,
  lenses,
  open,
  problems,
  rangeOf,
  replace,
  test,
  uriOf,
  write,
} from "./helpers";

const clock = "export class Clock {\n  static instance = new Clock();\n}\n";

/** Listed and resolved, as when the user has picked one. */
async function actions(path: string, text: string, kind: string) {
  const range = await rangeOf(path, text);
  return executeCommand("vscode.executeCodeActionProvider", uriOf(path), range, kind, 10);
}

async function lazyGetter(path: string, text: string) {
  await eventually(async () => (await lenses(path)).length > 0, true);
  return (await actions(path, text, "refactor.rewrite.staticLens.lazy-getter"))[0];
}

function apply({ command }) {
  return executeCommand(command.command, ...command.arguments);
}

test("lazy-getter is a refactoring on an eager static, in both languages", async () => {
  write({
    "scratch/clock.ts": clock,
    "scratch/Clock.cs": "class Clock\n{\n    public static readonly Clock Instance = new();\n}\n",
  });
  assert.equal(await apply(await lazyGetter("scratch/clock.ts", "instance")), true);
  assert.match((await open("scratch/clock.ts")).getText(), /static get instance\(\)/);
  assert.equal(await apply(await lazyGetter("scratch/Clock.cs", "Instance")), true);
  assert.match((await open("scratch/Clock.cs")).getText(), /public static Clock Instance =>/);
});

test("a quick fix clears its diagnostic", async () => {
  const courier = "sample/warehouse/Courier.cs";
  await eventually(() => problems(courier), ["13: Warning racy-lazy-init"]);
  const [fix] = await actions(courier, "instance == null", "quickfix.staticLens.safe-lazy");
  assert.equal(await apply(fix), true);
  await eventually(() => problems(courier), []);
});

test("a finding can be silenced with a comment", async () => {
  const pricing = "sample/storefront/src/pricing.ts";
  await eventually(() => problems(pricing).length, 1);
  const all = await actions(pricing, "catalog.products", "quickfix");
  await vscode.workspace.applyEdit(all.find(({ title }) => title.startsWith("Ignore read")).edit);
  assert.equal((await open(pricing)).lineAt(7).text, "    // static-lens-ignore read-before-init");
  await eventually(() => problems(pricing), []);
});

test("inside a template, an ignore comment does not become text", async () => {
  write({
    "scratch/style.ts":
      "export const style = `\n  color: ${theme.ink};\n`;\nconst theme = { ink: 0 };\n",
  });
  await eventually(() => problems("scratch/style.ts").length, 1);
  const all = await actions("scratch/style.ts", "theme.ink", "quickfix");
  await vscode.workspace.applyEdit(all.find(({ title }) => title.startsWith("Ignore read")).edit);
  assert.equal(
    (await open("scratch/style.ts")).lineAt(1).text,
    "  color: ${/* static-lens-ignore read-before-init */ theme.ink};",
  );
  await eventually(() => problems("scratch/style.ts"), []);
});

test("a file that is open in a legacy code page can be fixed", async () => {
  const greeting = Buffer.from([0xcf, 0xf0, 0xe8, 0xe2, 0xe5, 0xf2]);
  write({
    "scratch/cyrillic.ts": Buffer.concat([Buffer.from("// "), greeting, Buffer.from(`\n${clock}`)]),
  });
  const document = await vscode.workspace.openTextDocument(uriOf("scratch/cyrillic.ts"), {
    encoding: "windows1251",
  });
  assert.equal(await apply(await lazyGetter("scratch/cyrillic.ts", "instance")), true);
  assert.match(document.getText(), /^\/\/ Привет\n[^]*static get instance\(\)/);
});

test("edits that were computed for an older text are not applied to a newer one", async () => {
  write({ "scratch/moved.ts": clock });
  const action = await lazyGetter("scratch/moved.ts", "instance");
  await replace("scratch/moved.ts", "export", "// One\n// Two\nexport");
  assert.equal(await apply(action), true);
  const text = (await open("scratch/moved.ts")).getText();
  assert.ok(text.startsWith("// One\n// Two\nexport class Clock {\n"), text);
  assert.match(text, /static get instance\(\)/);
});

test("a fix whose static has gone changes nothing", async () => {
  write({ "scratch/gone.ts": clock });
  const action = await lazyGetter("scratch/gone.ts", "instance");
  await replace("scratch/gone.ts", "static instance", "instance");
  assert.equal(await apply(action), false);
  assert.equal((await open("scratch/gone.ts")).getText(), clock.replace("static ", ""));
});

test("a fix lands in the right place in a file with a BOM and mixed line ends", async () => {
  write({ "scratch/mixed.ts": `\uFEFF// 🕰\n// Two\r\n${clock.replaceAll("\n", "\r\n")}` });
  assert.equal(await apply(await lazyGetter("scratch/mixed.ts", "instance")), true);
  await (await open("scratch/mixed.ts")).save();
  const saved = readFileSync(uriOf("scratch/mixed.ts").fsPath, "utf8");
  assert.ok(saved.startsWith("\uFEFF// 🕰\r\n// Two\r\nexport class Clock {\r\n  "), saved);
  assert.match(saved, /static get instance\(\)/);
  assert.doesNotMatch(saved, /[^\r]\n/);
});

test("a fix leaves alone a file that the editor has decoded wrongly", async () => {
  write({ "scratch/legacy.ts": Buffer.from(`// café\n${clock}`, "latin1") });
  assert.equal(await apply(await lazyGetter("scratch/legacy.ts", "instance")), false);
  assert.equal((await open("scratch/legacy.ts")).isDirty, false);
});

import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { copyOf, openEditor, sampleFolder } from "../host/editor.mjs";
import { writeFiles } from "../support/analyze";

const folder = copyOf(sampleFolder);
let editor;

beforeAll(async () => {
  editor = await openEditor(folder, { file: "storefront/src/main.ts" });
  await editor.waitUntilAnalyzed();
  await editor.runCommand("View: Toggle Problems");
});

beforeEach(async ({ task, onTestFailed }) => {
  onTestFailed(() => editor.screenshot(`failed ${task.name}`));
  await editor.page.keyboard.press("Escape");
});

afterAll(async () => {
  await editor?.close();
  rmSync(dirname(folder), { recursive: true });
});

/** The files that differ from the sample, once everything is saved. */
async function changedFiles(...paths: string[]) {
  await editor.runCommand("File: Save All Files");
  // After an undo in the middle of a save, VS Code takes the old text for the saved one.
  await expect.poll(() => editor.page.locator(".tab.dirty").count()).toBe(0);
  const read = (root: string, path: string) => readFileSync(join(root, path), "utf8");
  return paths.filter((path) => read(folder, path) !== read(sampleFolder, path));
}

describe("TypeScript", () => {
  it("opens the dependents from a lens", async () => {
    await editor.openFile("storefront/src/config.ts");
    await editor.lens("eager singleton · 3 dependents (2 during init)").click();
    const peek = editor.page.locator(".peekview-widget .ref-tree");
    await expect.poll(() => peek.innerText()).toMatch(/database\.ts.*logger\.ts.*pricing\.ts/s);
  });

  it("explains a use in a hover, whose names lead to their lines", async () => {
    await editor.openFile("storefront/src/checkout.ts");
    const hover = await editor.hover("Database.getInstance()", "getInstance");
    await expect.poll(() => hover.innerText()).toContain("Database.instance · lazy singleton");
    await hover.getByText("Config.instance", { exact: true }).click();
    await editor.line("static readonly instance = new Config()").waitFor();
  });

  it("lists the bug with its trace, whose steps lead to their lines", async () => {
    await editor.problem(/catalog.*read-before-init/).waitFor();
    await editor.problem("pricing.ts[Ln 18,").click();
    await editor.line("export const pricing = new Pricing()").waitFor();
  });

  it("fixes the bug across files, and one undo restores them all", async () => {
    const files = ["pricing", "catalog", "checkout"].map((name) => `storefront/src/${name}.ts`);
    await editor.openFile("storefront/src/pricing.ts", "8:40");
    await editor.choose(await editor.codeAction("Quick Fix...", "'pricing' to a lazy getter"));
    await editor.problem(/catalog.*read-before-init/).waitFor({ state: "detached" });
    await expect.poll(() => changedFiles(...files)).toEqual(files);

    await editor.page.keyboard.press("ControlOrMeta+z");
    await editor.problem(/catalog.*read-before-init/).waitFor();
    await expect.poll(() => changedFiles(...files)).toEqual([]);
  });

  it("converts a static from its hover", async () => {
    await editor.openFile("storefront/src/config.ts");
    const hover = await editor.hover("static readonly instance", "instance");
    await hover.locator("a", { hasText: /lazy/ }).click();
    await editor.line("static get instance()").waitFor();
    await editor.lens("lazy singleton · 3 dependents").waitFor();
    await editor.runCommand("File: Revert File");
  });

  it("shows a refused refactoring disabled, with the reason", async () => {
    const text =
      "declare const tag: any;\nexport class Tagged {\n  @tag static all = new Map();\n}\n";
    writeFileSync(join(folder, "storefront/src/tagged.ts"), text);
    await editor.status.getByText("15 files").waitFor();
    await editor.openFile("storefront/src/tagged.ts", "3:16");
    const action = await editor.codeAction("Refactor...", "Tagged.all");
    expect(await action.getAttribute("class")).toContain("option-disabled");
    expect(await action.getAttribute("title")).toMatch(/decorator/);
  });
});

describe("C#", () => {
  it("opens the dependents from a lens", async () => {
    await editor.openFile("warehouse/Warehouse.cs");
    await editor.lens("2 dependents (1 during init)").click();
    const peek = editor.page.locator(".peekview-widget .ref-tree");
    await expect.poll(() => peek.innerText()).toMatch(/LabelPrinter\.cs.*PickRoute\.cs/s);
  });

  it("explains a use in a hover", async () => {
    await editor.openFile("warehouse/Program.cs");
    const hover = await editor.hover("Stock.Instance.Take", "Instance");
    await expect.poll(() => hover.innerText()).toContain("lazy singleton (double-checked)");
  });

  it("lists the bug with its trace, and opens its rule's page", async () => {
    await editor.problem("Warehouse.cs[Ln 15,").waitFor();
    await editor
      .problem(/Aisles.*read-before-init/)
      .getByText("read-before-init")
      .click();
    await editor.webview.getByRole("heading", { name: "read-before-init" }).waitFor();
    await editor.runCommand("View: Close All Editor Groups");
  });

  it("fixes the bug in another file, and one undo restores it", async () => {
    const file = "warehouse/Warehouse.cs";
    await editor.openFile("warehouse/PickRoute.cs", "9:42");
    await editor.choose(await editor.codeAction("Quick Fix...", "Aisles"));
    await editor.problem(/Aisles.*read-before-init/).waitFor({ state: "detached" });
    await expect.poll(() => changedFiles(file)).toEqual([file]);

    await editor.page.keyboard.press("ControlOrMeta+z");
    await editor.problem(/Aisles.*read-before-init/).waitFor();
    await expect.poll(() => changedFiles(file)).toEqual([]);
  });
});

describe("the status bar", () => {
  it("counts a skipped file, and its log says why", async () => {
    writeFileSync(join(folder, "storefront/src/video.ts"), Buffer.alloc(4096));
    await editor.status.getByText("1 skipped").click();
    await editor.page
      .locator(".output-view .view-line", { hasText: /Skipped.*video\.ts/ })
      .waitFor();
  });

  it("says that the analysis ran out of memory, and takes the lenses away", async () => {
    await editor.openFile("storefront/src/config.ts");
    await editor.lens("3 dependents").waitFor();
    writeFiles(folder, { ".vscode/settings.json": '{ "staticLens.memoryLimit": 32 }' });
    const text = `const list = [];\nexport function f() { ${"list.pop();".repeat(40_000)} }`;
    for (let n = 0; n < 10; n++) writeFiles(folder, { [`large/file${n}.ts`]: text });
    await editor.status.locator('[aria-label*="32 MB of memory"]').waitFor();
    await editor.lens("3 dependents").waitFor({ state: "detached" });

    rmSync(join(folder, "large"), { recursive: true });
    writeFiles(folder, { ".vscode/settings.json": "{}" });
    await editor.lens("3 dependents").waitFor();
  });
});

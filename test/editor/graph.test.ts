import { existsSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterAll, beforeEach, describe, expect, it } from "vitest";
import { writeFiles } from "../support/analyze";
import { copyOf, openEditor, sampleFolder } from "../host/editor.mjs";
import { measureLabels } from "./graph-measures.mjs";

const folder = copyOf(sampleFolder);
// So many dependents of `logger` that they have to be grouped.
for (let n = 0; n < 60; n++) {
  writeFiles(folder, {
    [`storefront/src/${n % 2 ? "jobs" : "pages"}/area${n % 6}/task${n}.ts`]: `import { logger } from "../../logger.js";
export function task${n}() { logger.info(""); }`,
  });
}
const editor = await openEditor(folder);
const { page, webview } = editor;
beforeEach(({ task, onTestFailed }) =>
  onTestFailed(() => editor.screenshot(`failed ${task.name}`)),
);
afterAll(async () => {
  await editor.close();
  rmSync(dirname(folder), { recursive: true, force: true, maxRetries: 5 });
});

const row = (name: string) =>
  webview.getByRole("treeitem", { name: new RegExp(`^${name},`) }).first();
const button = (name: string | RegExp) =>
  webview.getByRole("button", { name, exact: true }).first();
const scopeBar = webview.locator(".scope-bar");
const details = webview.getByRole("tabpanel", { name: "Details" });
const currentStep = webview.locator(".event[aria-selected=true]");
const showsText = (locator, text: string) =>
  expect.poll(() => locator.textContent()).toContain(text);
const placeOf = (name: string) =>
  row(name).evaluate((element) => element.getBoundingClientRect().toJSON());
/** The graph leaves the focus where it is, so this is not the active editor. */
const showsSource = (file: string, line: number) =>
  page
    .locator(`.monaco-editor[data-uri$="/${file}"] .active-line-number`)
    .getByText(String(line), { exact: true })
    .waitFor();

async function search(text: string) {
  await webview.getByRole("combobox", { name: "Search" }).fill(text);
  await webview.getByRole("option").first().click();
}

async function openBesideGraph(path: string, line: string | number) {
  await page.locator(".editor-group-container").nth(1).locator(".tab.active").click();
  await editor.openFile(path, line);
}

describe("the graph, in VS Code", () => {
  it("opens on the findings and singletons of both languages, legibly", async () => {
    await editor.waitUntilAnalyzed();
    await editor.runCommand("Static Lens: Show Graph");
    await row("logger").waitFor();
    await showsText(webview.locator(".canvas"), "pricing.ts:8");
    await showsText(webview.locator(".canvas"), "PickRoute");
    const labels = await webview.locator(".canvas").evaluate(measureLabels);
    expect(labels.overlapping).toEqual([]);
    expect(labels.smallestName).toBeGreaterThanOrEqual(11);
  });

  it("searches, and focuses by direction and depth", async () => {
    await search("database getinst");
    await showsText(scopeBar, "Database.");
    await row("logger").waitFor();
    await button("Used by").click();
    await row("logger").waitFor({ state: "detached" });
    await search("config.inst");
    expect(await row("checkOut").count()).toBe(0);
    await button("2").click();
    await row("checkOut").waitFor();
    await button("1").click();
    await button("Both").click();
  });

  it("expands a group, and goes to the line of a node and of an edge", async () => {
    await search("logger");
    const closed = webview.getByRole("treeitem", { name: /^area\d,/, expanded: false }).first();
    const n = Number(/\d/.exec(await closed.getAttribute("aria-label")));
    await closed.click();
    await row(`task${n}`).click();
    await showsSource(`task${n}.ts`, 2);
    await showsText(details, `task${n}`);
    await search("rates");
    await webview.locator(".canvas .link .arrowhead").first().click();
    await showsSource("checkout.ts", 9);
  });

  it("opens on the static under the cursor", async () => {
    await openBesideGraph("storefront/src/config.ts", "5:20");
    await editor.runCommand("Static Lens: Show Graph");
    await showsText(scopeBar, "Config.instance");
  });

  it("follows typing, keeping the selection and the viewport", async () => {
    await button("Zoom in").click();
    const before = await placeOf("Config.instance");
    await openBesideGraph("storefront/src/config.ts", 13);
    await page.keyboard.insertText("export const tax = Config.instance.taxRate;\n");
    await row("tax").waitFor({ state: "attached" });
    const after = await placeOf("Config.instance");
    expect([after.x, after.y]).toEqual([expect.closeTo(before.x, 0), expect.closeTo(before.y, 0)]);
    expect(await row("Config.instance").getAttribute("aria-selected")).toBe("true");
    await editor.runCommand("File: Revert File");
    await row("tax").waitFor({ state: "detached" });
  });

  it("comes back as it was after hiding and after a reload", async () => {
    const transform = () => webview.locator(".scene").getAttribute("transform");
    const before = await transform();
    await page.locator(".tab", { hasText: "Statics" }).click();
    await editor.openFile("storefront/src/main.ts");
    await page.locator("iframe.webview").waitFor({ state: "hidden" });
    await page.locator(".tab", { hasText: "Statics" }).click();
    await showsText(details, "Config.instance");
    expect(await transform()).toBe(before);
    await Promise.all([page.waitForEvent("load"), editor.runCommand("Developer: Reload Window")]);
    await showsText(details, "Config.instance");
    expect(await transform()).toBe(before);
  });

  it.for([
    ["SVG", "svg", "<svg"],
    ["Graphviz DOT", "dot", "digraph"],
    ["Mermaid", "mmd", "flowchart"],
    ["JSON", "json", "{"],
    ["HTML", "html", "<!doctype html>"],
  ])("exports %s", async ([format, extension, start]) => {
    await button("Export").click();
    await webview.getByRole("menuitem", { name: format }).click();
    await expect
      .poll(() => page.locator(".quick-input-box input").inputValue())
      .toContain(`statics.${extension}`);
    await page.getByRole("button", { name: "OK", exact: true }).click();
    const file = join(folder, `statics.${extension}`);
    await expect
      .poll(() => (existsSync(file) ? readFileSync(file, "utf8") : ""))
      .toContain("Config.instance");
    expect(readFileSync(file, "utf8").slice(0, start.length)).toBe(start);
  });

  it("lists singletons by dependents and findings by rule in the sidebar", async () => {
    await page.getByRole("tab", { name: "Static Lens" }).click();
    await showsText(
      page.getByRole("tree", { name: "Singletons" }).getByRole("treeitem").first(),
      "logger",
    );
    await showsText(
      page.getByRole("tree", { name: "Findings" }).getByRole("treeitem").first(),
      "read-before-init",
    );
  });

  it("opens a finding on its timeline, where another start makes it go away", async () => {
    const finding = page
      .getByRole("tree", { name: "Findings" })
      .getByRole("treeitem")
      .filter({ hasText: "pricing.ts:8" });
    await finding.hover();
    await finding.getByRole("button", { name: /Timeline/ }).click();
    await showsText(currentStep, "too early");
    expect(await row("catalog").getAttribute("aria-label")).toContain("not initialized yet");
    await currentStep.click();
    await showsSource("pricing.ts", 8);
    await button("First step").click();
    await showsText(currentStep, "main.ts");
    await button("Next step").click();
    await showsText(currentStep, "catalog.ts");
    await button(/pricing\.ts first: this fault does not happen/).click();
    await showsText(webview.locator(".stepper"), "No faults");
  });

  it("applies the fix from the details, and says that the finding is gone", async () => {
    await webview.getByRole("tab", { name: "Details" }).click();
    await details.getByRole("button", { name: "'pricing' to a lazy getter" }).click();
    await showsText(scopeBar, "This finding is no longer reported.");
    await button("Show the overview").click();
    await row("logger").waitFor();
  });

  it("says when the analysis was stopped, and starts it again", async () => {
    await editor.runCommand("Static Lens: Stop Analysis");
    await page.locator(".welcome-view", { hasText: "The analysis stopped." }).first().waitFor();
    await row("logger").waitFor({ state: "hidden" });
    await button("Analyze Again").click();
    await row("logger").waitFor();
  });
});

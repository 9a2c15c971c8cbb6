import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, afterEach, describe, expect, it } from "vitest";
import { formatMermaid } from "../../src/analysis/graph/formats/mermaid";
import { AWKWARD_NAMES } from "../analysis/graph/awkward-names";
import { crowd, sketch } from "../analysis/graph/sketch";
import { launchBrowser } from "../host/browser.mjs";
import { writeProject } from "../support/analyze";
import { runCli } from "../support/cli";

const browser = await launchBrowser();
const context = await browser.newContext({ viewport: { width: 1200, height: 800 } });
const complaints: string[] = [];
afterAll(() => browser.close());
afterEach(() => expect(complaints.splice(0)).toEqual([]));

/** An error, a breach of the page's policy and a request for anything else each fail the test. */
async function openExport(files: Record<string, string>, ...args: string[]) {
  const folder = writeProject(files);
  const file = join(folder, "graph.html");
  writeFileSync(file, runCli(["graph", folder, "--format", "html", ...args]).stdout);
  const page = await context.newPage();
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  page.on("request", (request) => request.isNavigationRequest() || complaints.push(request.url()));
  await page.goto(pathToFileURL(file).href);
  return page;
}

const cycle = {
  "main.ts": 'import "./a";',
  "a.ts": 'import { b } from "./b";\nexport const a = [1];\nexport const show = () => b;',
  "b.ts": 'import { a } from "./a";\nexport const b = [...a];',
};

describe("the exported page", () => {
  it("keeps awkward names as text, also in its SVG", async () => {
    const fields = AWKWARD_NAMES.map((name) => `static ${JSON.stringify(name)} = [shared];`);
    const page = await openExport(
      { "настройки 'a' & b.ts": `const shared = {};\nexport class C {\n${fields.join("\n")}\n}` },
      "--focus",
      "shared",
    );
    const names = (await page.getByRole("treeitem").locator("title").allTextContents()).map(
      (text) => text.split("\n")[0].replace(/^C\.?/, ""),
    );
    expect(names).toEqual([...AWKWARD_NAMES, "shared"]);
    expect(await page.locator("b").count()).toBe(0);

    await page.getByRole("button", { name: "Export" }).click();
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("menuitem", { name: "SVG" }).click(),
    ]);
    const texts = await page.evaluate(
      (svg) =>
        [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text")].map(
          (text) => text.textContent,
        ),
      readFileSync(await download.path(), "utf8"),
    );
    expect(texts).toEqual(expect.arrayContaining([...AWKWARD_NAMES, "during init"]));
  });

  it("works by keyboard alone", async () => {
    const page = await openExport(cycle);
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    const focus = page.locator(".scope-bar h1");
    await press("/", "b", "Enter");
    expect(await focus.textContent()).toBe("b");
    await press("ArrowLeft", "Space");
    expect(await page.locator(".details h1").textContent()).toBe("show");
    await press("ArrowRight", "ArrowRight", "f");
    expect(await focus.textContent()).toBe("a");
    await press("Backspace");
    expect(await focus.textContent()).toBe("b");
    await press("+");
    expect(await page.locator(".scene").getAttribute("transform")).toContain("scale(1.25)");
  });

  it("steps through a timeline, from any start", async () => {
    const page = await openExport(cycle);
    const current = page.getByRole("listbox").getByRole("option", { selected: true });
    await page.getByRole("tab", { name: "Timeline" }).click();
    expect(await current.textContent()).toBe("atoo early");
    await page.getByRole("listbox").press("Home");
    expect(await current.textContent()).toBe("main.ts");
    await page.getByRole("combobox", { name: "Start" }).selectOption("b.ts");
    await page.getByText("No faults").waitFor();
    expect(await page.locator(".static-event .name").allTextContents()).toEqual(
      expect.arrayContaining(["a", "b"]),
    );
  });

  it("explains an empty picture", async () => {
    const page = await openExport({ "a.ts": "export const a = [];" });
    await page.getByRole("button", { name: "Filter and group" }).click();
    await page.getByRole("menuitemcheckbox", { name: "Findings only" }).click();
    await page.getByRole("button", { name: "Clear Filters" }).click();
    expect(await page.getByRole("treeitem").count()).toBe(1);
    const empty = await openExport({ "a.ts": "export function f() {}" });
    expect(await empty.getByRole("heading").textContent()).toBe("No statics");
  });
});

describe("Mermaid itself", async () => {
  const page = await context.newPage();
  await page.addScriptTag({
    path: createRequire(import.meta.url).resolve("mermaid/dist/mermaid.min.js"),
  });

  it("parses awkward names, and draws them as they are", async () => {
    const lines = AWKWARD_NAMES.map((name) => `${name} -> hub`);
    const { text } = formatMermaid(sketch(lines, { findings: [{ subjectId: "hub" }] }));
    const labels = await page.evaluate(async (chart) => {
      document.body.innerHTML = (await window.mermaid.render("chart", chart)).svg;
      return [...document.querySelectorAll(".node")].map((node) => node.textContent);
    }, text);
    expect(labels.sort()).toEqual([...AWKWARD_NAMES, "hub"].sort());
  });

  it.for([500, 501, 20_000])(
    "accepts a graph of %i edges, with its default limits",
    async (edges) => {
      const { text } = formatMermaid(sketch(crowd(edges)));
      expect(text.length).toBeLessThanOrEqual(50_000);
      expect(await page.evaluate((chart) => window.mermaid.parse(chart), text)).toMatchObject({
        diagramType: "flowchart-v2",
      });
    },
  );
});

import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { copyOf, openEditor, sampleFolder } from "../host/editor.mjs";
import { npm } from "./npm";

const scratch = mkdtempSync(join(tmpdir(), "static-lens-vsix-"));
const vsix = join(scratch, "static-lens.vsix");

beforeAll(() => npm(["run", "package", vsix]));
afterAll(() => rmSync(scratch, { recursive: true }));

async function openInstalled(restricted: boolean) {
  const folder = copyOf(sampleFolder);
  const editor = await openEditor(folder, { vsix, restricted, file: "storefront/src/config.ts" });
  onTestFinished(async () => {
    await editor.close();
    rmSync(dirname(folder), { recursive: true });
  });
  return editor;
}

async function useBothLanguages(editor) {
  await editor.lens("eager singleton · 3 dependents").waitFor();
  await editor.openFile("warehouse/Warehouse.cs");
  await editor.lens("2 dependents (1 during init)").waitFor();
  await editor.runCommand("View: Toggle Problems");
  await editor.problem(/catalog.*read-before-init/).waitFor();
  await editor.problem(/Aisles.*read-before-init/).waitFor();
}

it("is at most 8 MB", () => {
  expect(statSync(vsix).size).toBeLessThanOrEqual(8_000_000);
});

it("works in a clean VS Code, and holds every file that it refers to", async () => {
  const editor = await openInstalled(false);
  await useBothLanguages(editor);
  await editor.lens("Graph").click();
  await editor.webview
    .getByText("PickRoute")
    .or(editor.webview.getByText("Instance"))
    .first()
    .waitFor();

  const extensions = join(editor.server.profile, "extensions");
  const home = join(
    extensions,
    readdirSync(extensions).find((name) => name.startsWith("static")),
  );
  const read = (path: string) => readFileSync(join(home, path), "utf8");
  const named = read("package.json").match(/(?<=")(\.\/)?(media|dist)\/[^"*]+(?=")/g);
  const pictures = named
    .filter((path) => path.endsWith(".md"))
    .concat("readme.md")
    .flatMap((page) =>
      [...read(page).matchAll(/!\[.*?\]\((.*?)\)/g)].map(([, path]) => join(dirname(page), path)),
    );
  const files = [...named, ...pictures, "LICENSE.txt", "docs/rules/read-before-init.md"];
  expect(files.filter((path) => !existsSync(join(home, path)))).toEqual([]);
  for (const name of ["typescript", "ts-morph", "web-tree-sitter", "tree-sitter-c-sharp"]) {
    expect(read("dist/THIRD-PARTY-NOTICES.txt")).toContain(`\n${name} (`);
  }
});

it("works in Restricted Mode", async () => {
  const editor = await openInstalled(true);
  await editor.page.locator(".statusbar-item", { hasText: "Restricted Mode" }).waitFor();
  await useBothLanguages(editor);
});

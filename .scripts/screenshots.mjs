// Takes the pictures of the README and the walkthrough in a real VS Code, on the sample.
import { join } from "node:path";
import { projectRoot } from "./run.mjs";
import { installAndBuild } from "./set-up.mjs";

installAndBuild();
const { copyOf, openEditor, sampleFolder } = await import("../test/host/editor.mjs");
const editor = await openEditor(copyOf(sampleFolder), {
  file: "storefront/src/pricing.ts",
  page: { viewport: { width: 1220, height: 560 }, deviceScaleFactor: 1.5 },
  settings: {
    "breadcrumbs.enabled": false,
    "editor.occurrencesHighlight": "off",
    "editor.hover.above": false,
  },
});

try {
  await editor.waitUntilAnalyzed();
  await editor.runCommand("View: Toggle Primary Side Bar Visibility");
  await editor.openFile("storefront/src/pricing.ts", "8:40");
  await editor.lens("dependents").waitFor();
  await editor.runCommand("Show or Focus Hover");
  await editor.page.locator(".monaco-hover", { hasText: "eager singleton" }).waitFor();
  await save("screenshot-editor");

  await editor.page.setViewportSize({ width: 1100, height: 680 });
  await editor.openFile("storefront/src/config.ts");
  await editor.lens("3 dependents").click();
  await editor.page.locator(".peekview-widget .ref-tree", { hasText: "logger.ts" }).waitFor();
  await save("screenshot-dependents");

  await editor.page.keyboard.press("Escape");
  await editor.runCommand("View: Close All Editors");
  await editor.runCommand("Static Lens: Show Graph");
  await editor.webview.getByRole("treeitem").first().waitFor();
  await save("screenshot-graph");
} finally {
  await editor.close();
}

async function save(name) {
  // Syntax colors and layout follow a moment after the content.
  await editor.page.waitForTimeout(3000);
  const { y } = await editor.page.locator(".part.editor").boundingBox();
  const { width, height } = editor.page.viewportSize();
  const clip = { x: 0, y, width, height: height - y };
  await editor.page.screenshot({ path: join(projectRoot, "media", `${name}.png`), clip });
}

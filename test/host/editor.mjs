import { basename, join } from "node:path";
import { projectRoot } from "../../.scripts/run.mjs";
import { launchBrowser, openPage, openWindow } from "./browser.mjs";
import { startServer } from "./server.mjs";

export { copyOf, sampleFolder } from "./sample.mjs";

const QUICK_OPEN_TRIES = 5;
const TRY_MILLISECONDS = 15_000;
const START_MILLISECONDS = 280_000;

/** Keeps out of the way what a test does not look at, and spares the CPU. */
export const quietSettings = {
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "workbench.reduceMotion": "on",
  // A webview that takes the focus late would close the list.
  "workbench.quickOpen.closeOnFocusLost": false,
  "editor.minimap.enabled": false,
  "editor.cursorBlinking": "solid",
  "editor.quickSuggestions": { other: "off" },
  "editor.suggestOnTriggerCharacters": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "files.simpleDialog.enable": true,
  "git.enabled": false,
  "typescript.disableAutomaticTypeAcquisition": true,
  "typescript.tsserver.useSyntaxServer": "always",
  "security.workspace.trust.startupPrompt": "never",
};

/**
 * Opens a folder or a .code-workspace file in a real VS Code, with the extension from dist or, given
 * `vsix`, installed from that file. Call `close()` afterwards.
 */
export async function openEditor(open, { file, theme, settings, vsix, restricted, page } = {}) {
  const server = await startServer({
    settings: {
      ...quietSettings,
      "workbench.colorTheme": theme ?? "Default Dark Modern",
      ...settings,
    },
    vsix,
    asksForTrust: restricted,
  });
  const browser = await launchBrowser();
  const editor = new Editor(await openPage(browser, server, page), browser, server);
  editor.page.setDefaultTimeout(120_000);
  await openWindow(editor.page, server, {
    open,
    extensionDevelopmentPath: vsix ? undefined : projectRoot,
    openFile: file && join(open, file),
  });
  await editor.page.locator(".monaco-workbench .statusbar").waitFor();
  // With no source file open, it takes a command to start the extension.
  if (!file) await editor.runCommand("Static Lens: Restart Analysis");
  return editor;
}

/** What a person does in the window. */
class Editor {
  constructor(page, browser, server) {
    this.page = page;
    this.browser = browser;
    this.server = server;
  }

  get status() {
    return this.page.locator('.statusbar-item[id$="staticLens.status"]');
  }

  get webview() {
    return this.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }

  get code() {
    return this.page.locator(".editor-group-container.active .editor-instance .view-lines").first();
  }

  async waitUntilAnalyzed() {
    await this.status.locator('[aria-label*="Analyzed"]').waitFor({ timeout: START_MILLISECONDS });
  }

  /** Runs a command from the palette by its title, such as "Static Lens: Show Graph". */
  async runCommand(title) {
    await this.#quickOpen(`>${title}`, title);
  }

  async openFile(path, line) {
    await this.#quickOpen(line ? `${path}:${line}` : path, basename(path));
    await this.page
      .locator(".editor-group-container.active .tab.active", { hasText: basename(path) })
      .waitFor();
  }

  async pick(label) {
    await this.#pickRow(label).click();
  }

  lens(text) {
    return this.page.locator(".codelens-decoration a", { hasText: text }).first();
  }

  line(text) {
    return this.code.locator(".view-line", { hasText: text }).first();
  }

  /** Moves the pointer onto a word of the line that holds `lineText`, and gives the hover. */
  async hover(lineText, word) {
    const point = await this.line(lineText).evaluate((line, word) => {
      let offset = line.textContent.replaceAll("\u00a0", " ").indexOf(word) + 1;
      const texts = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
      while (texts.nextNode().length <= offset) offset -= texts.currentNode.length;
      const range = new Range();
      range.setStart(texts.currentNode, offset);
      range.collapse(true);
      return range.getBoundingClientRect().toJSON();
    }, word);
    await this.page.mouse.move(0, 0);
    await this.page.mouse.move(point.x, point.y + point.height / 2, { steps: 2 });
    return this.page.locator(".monaco-resizable-hover .monaco-hover:visible");
  }

  /** Opens the code action menu at the cursor with "Quick Fix..." or "Refactor...". */
  async codeAction(menu, title) {
    await this.runCommand(menu);
    return this.page.locator(".action-widget .monaco-list-row", { hasText: title }).first();
  }

  /** The menu ignores clicks until the pointer has moved. */
  async choose(action) {
    const { x, y, height } = await action.boundingBox();
    await this.page.mouse.move(x + 40, y + height / 2, { steps: 3 });
    await this.page.mouse.click(x + 40, y + height / 2);
  }

  problem(text) {
    return this.page.locator(".markers-panel .monaco-list-row", { hasText: text });
  }

  async screenshot(name) {
    const path = join(projectRoot, ".cache/screenshots", `${name}.png`);
    await this.page.screenshot({ path });
    return path;
  }

  async close() {
    await this.browser.close();
    this.server.stop();
  }

  async #quickOpen(text, label) {
    // Keys pressed inside a webview reach the window late, so move the focus out first.
    await this.page.evaluate(() => {
      if (document.activeElement.matches("iframe")) document.activeElement.blur();
      window.focus();
    });
    // The list is not renewed when an extension or a file turns up later, so ask again.
    for (let triesLeft = QUICK_OPEN_TRIES; ; triesLeft--) {
      try {
        await this.page.keyboard.press("F1");
        await this.page.locator(".quick-input-box input").fill(text, { timeout: TRY_MILLISECONDS });
        await this.#pickRow(label).waitFor({ timeout: TRY_MILLISECONDS });
        return await this.pick(label);
      } catch (error) {
        if (triesLeft === 1) throw error;
        await this.page.keyboard.press("Escape");
      }
    }
  }

  #pickRow(label) {
    return this.page.locator(".quick-input-list .monaco-list-row", { hasText: label }).first();
  }
}

import { existsSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { runTests } from "@vscode/test-electron";
import { build } from "esbuild";
import { findOnPath, projectRoot } from "../../.scripts/run.mjs";
import { launchBrowser, openPage, openWindow } from "./browser.mjs";
import { quietSettings } from "./editor.mjs";
import { codeServerName } from "./install.mjs";
import { startServer } from "./server.mjs";

const TIMEOUT_MILLISECONDS = 20 * 60_000;

/**
 * Runs a module's `run()` inside a real extension host, with a .code-workspace file open. Gives
 * the host's name, and what the module wrote to result.json beside that file.
 */
export async function runExtensionTests(entry, workspaceFile) {
  const testsPath = join(projectRoot, ".cache/extension-tests", `${basename(dirname(entry))}.js`);
  await build({
    entryPoints: [entry],
    outfile: testsPath,
    bundle: true,
    platform: "node",
    external: ["vscode"],
  });
  const host = chooseHost();
  console.log(`Host: ${host.name}`);
  await host.run(testsPath, workspaceFile);
  const result = JSON.parse(readFileSync(join(dirname(workspaceFile), "result.json"), "utf8"));
  return { host: host.name, result };
}

/** Desktop VS Code when it is installed. STATIC_LENS_HOST=desktop downloads it when it is not. */
function chooseHost() {
  const wanted = process.env.STATIC_LENS_HOST;
  const hasScreen = process.platform !== "linux" || process.env.DISPLAY;
  const executable = hasScreen ? findDesktop() : undefined;
  if (wanted === "desktop" || (executable && wanted !== "browser")) {
    const name = `desktop VS Code (${executable ?? "downloaded"})`;
    return { name, run: (...args) => runOnDesktop(executable, ...args) };
  }
  return { name: `VS Code in the browser (${codeServerName})`, run: runInBrowser };
}

/** `code` is a launcher that returns at once; tests need the program behind it. */
function findDesktop() {
  const launcher = findOnPath("code");
  const programs = ["../code", "../Code.exe", "../../../MacOS/Code", "../../../MacOS/Electron"];
  return launcher
    ? programs.map((path) => join(dirname(realpathSync(launcher)), path)).find(existsSync)
    : undefined;
}

async function runOnDesktop(vscodeExecutablePath, extensionTestsPath, workspaceFile) {
  const profile = join(dirname(workspaceFile), "profile");
  mkdirSync(join(profile, "User"), { recursive: true });
  writeFileSync(join(profile, "User/settings.json"), JSON.stringify(quietSettings));
  await runTests({
    vscodeExecutablePath,
    extensionDevelopmentPath: projectRoot,
    extensionTestsPath,
    extensionTestsEnv: { STATIC_LENS_CACHE_DIR: join(profile, "cache") },
    launchArgs: [workspaceFile, "--disable-extensions", `--user-data-dir=${profile}`],
  });
}

async function runInBrowser(extensionTestsPath, workspaceFile) {
  const server = await startServer({ settings: quietSettings });
  const browser = await launchBrowser();
  let timer;
  try {
    const page = await openPage(browser, server);
    const log = [];
    let finish;
    const exit = new Promise((resolve) => (finish = resolve));
    timer = setTimeout(() => finish("a time-out"), TIMEOUT_MILLISECONDS);
    await page.exposeFunction("codeAutomationLog", (_, args) => void log.push(args.join(" ")));
    await page.exposeFunction("codeAutomationExit", finish);
    const paths = { extensionDevelopmentPath: projectRoot, extensionTestsPath };
    await openWindow(page, server, { open: workspaceFile, ...paths });
    const code = await exit;
    if (code !== 0) throw new Error(`The extension tests ended with ${code}.\n${log.join("\n")}`);
  } finally {
    clearTimeout(timer);
    await browser.close();
    server.stop();
  }
}

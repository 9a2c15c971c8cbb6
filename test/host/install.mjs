import { copyFileSync, existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { projectRoot, run } from "../../.scripts/run.mjs";

/** The npm package code-server is VS Code itself. This is its last version for Node 20. */
const codeServerVersion = "4.100.3";

/** Several checkouts can share one install. */
const hostFolder = resolve(process.env.STATIC_LENS_HOST_DIR ?? join(projectRoot, ".cache/host"));

const chosenCodeServer = process.env.STATIC_LENS_CODE_SERVER;

export const codeServerName = chosenCodeServer ?? `code-server ${codeServerVersion}`;

/** The program that starts the server, and its first arguments. */
export function codeServerCommand() {
  return chosenCodeServer ? [chosenCodeServer] : [process.execPath, installCodeServer()];
}

/** Gives the script that starts the server. Nothing is compiled, and no install script runs. */
function installCodeServer() {
  const manifest = {
    dependencies: { "code-server": codeServerVersion },
    // Unlike the version that code-server asks for, this one ships its binaries.
    overrides: { argon2: "0.44.0" },
  };
  const folder = installOnce(`code-server-${codeServerVersion}`, manifest, (installed) => {
    const vscode = join(installed, "node_modules/code-server/lib/vscode");
    // The yauzl that it comes with hangs on a VSIX from Node 24.16 on.
    npmInstall(vscode, "@vscode/ripgrep@1.18.0", "yauzl@3.4.0");
    npmInstall(join(vscode, "extensions"));
    const logger = join(vscode, "node_modules/@vscode/spdlog/index.js");
    copyFileSync(join(projectRoot, "test/host/plain-logger.cjs"), logger);
  });
  return join(folder, "node_modules/code-server/out/node/entry.js");
}

/** Gives the folder of a package that holds a Chromium for Linux. */
export function installChromium() {
  return installOnce("chromium-141", { dependencies: { "@sparticuz/chromium": "141" } });
}

function installOnce(name, manifest, finish) {
  const folder = join(hostFolder, name);
  const marker = join(folder, "installed");
  if (existsSync(marker)) return folder;

  console.error(`Installing ${name} into ${hostFolder} (once)…`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, ...manifest }));
  npmInstall(folder);
  finish?.(folder);
  writeFileSync(marker, "");
  return folder;
}

function npmInstall(cwd, ...packages) {
  const flags = ["--omit=dev", "--ignore-scripts", "--no-audit", "--no-fund"];
  run("npm", ["install", ...flags, ...packages], { cwd });
}

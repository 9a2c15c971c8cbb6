// Usage: npm start [folder]
import { spawnSync } from "node:child_process";
import { join, resolve } from "node:path";
import { copyOf, sampleFolder } from "../test/host/sample.mjs";
import { startServer } from "../test/host/server.mjs";
import { findOnPath, projectRoot, run } from "./run.mjs";
import { installAndBuild } from "./set-up.mjs";

const CANNOT_RUN = 2;

const [given] = process.argv.slice(2);
// Fixes that are tried on the sample must not change the checkout.
const folder = given ? resolve(process.env.INIT_CWD ?? ".", given) : copyOf(sampleFolder);
const file = given ? undefined : join(folder, "storefront/src/pricing.ts");

installAndBuild();
const cli = join(projectRoot, "dist/cli.js");
const check = spawnSync(process.execPath, [cli, "check", folder], { stdio: "inherit" });
if (check.status === CANNOT_RUN) process.exit(CANNOT_RUN);

if (findOnPath("code")) openOnDesktop();
else await openInBrowser();

function openOnDesktop() {
  const paths = file ? [folder, file] : [folder];
  const flags = ["--new-window", `--extensionDevelopmentPath=${projectRoot}`];
  run("code", [...flags, ...paths], { stdio: "inherit" });
  console.log(`\nOpened ${folder} in VS Code, with Static Lens loaded.`);
}

async function openInBrowser() {
  const server = await startServer({
    extensionFolder: projectRoot,
    // Whether to trust their own folder is for the user to say.
    asksForTrust: given !== undefined,
    settings: { "workbench.startupEditor": "none", "workbench.colorTheme": "Default Dark Modern" },
  });
  console.log(`
VS Code with Static Lens is running for ${folder}

  Address:  ${server.urlFor({ open: folder, openFile: file })}
  Password: ${server.password}

Press Ctrl+C to stop it.`);
}

import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { run } from "../../.scripts/run.mjs";
import { installCodeServer } from "./install.mjs";

/** Starts VS Code for the browser on loopback, with a generated password and a throwaway profile. */
export async function startServer({ settings = {}, vsix, restricted = false } = {}) {
  const entry = installCodeServer();
  const profile = mkdtempSync(join(tmpdir(), "static-lens-host-"));
  const password = randomBytes(12).toString("base64url");
  mkdirSync(join(profile, "data/User"), { recursive: true });
  writeFileSync(join(profile, "data/User/settings.json"), JSON.stringify(settings));
  writeFileSync(join(profile, "config.yaml"), `auth: password\npassword: "${password}"\n`);

  const env = { ...process.env, EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: profile };
  // In a VS Code terminal, this would make code-server hand the folder to that window and exit.
  delete env.VSCODE_IPC_HOOK_CLI;
  const common = [
    entry,
    ...["--config", join(profile, "config.yaml")],
    ...["--user-data-dir", join(profile, "data")],
    ...["--extensions-dir", join(profile, "extensions")],
  ];
  if (vsix) run(process.execPath, [...common, "--install-extension", vsix], { env });

  const flags = ["--bind-addr", "127.0.0.1:0", "--disable-telemetry", "--disable-update-check"];
  flags.push("--disable-proxy", "--disable-getting-started-override");
  if (!restricted) flags.push("--disable-workspace-trust");
  const server = spawn(process.execPath, [...common, ...flags], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "pipe"],
  });

  function stop() {
    process.off("exit", stop);
    try {
      // The negative id names the process group, which holds the extension hosts too.
      process.kill(-server.pid, "SIGKILL");
    } catch (error) {
      if (error.code !== "ESRCH") throw error;
    }
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
  process.on("exit", stop);

  const origin = await listeningAddress(server);
  return { origin, password, profile, stop, urlFor: (options) => windowUrl(origin, options) };
}

function listeningAddress(server) {
  return new Promise((resolve, reject) => {
    let output = "";
    const read = (chunk) => {
      output += chunk;
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(output)?.[1];
      if (address) resolve(address);
    };
    server.stdout.on("data", read);
    server.stderr.on("data", read);
    server.on("exit", () => reject(new Error(`code-server stopped:\n${output}`)));
  });
}

/** `paths` may hold extensionDevelopmentPath, extensionTestsPath and openFile. */
function windowUrl(origin, { open, ...paths }) {
  const payload = Object.entries(paths)
    .filter(([, path]) => path !== undefined)
    .map(([key, path]) => [
      key,
      `vscode-remote://${new URL(origin).host}${pathToFileURL(path).pathname}`,
    ]);
  const kind = open.endsWith(".code-workspace") ? "workspace" : "folder";
  return `${origin}/?${new URLSearchParams({ [kind]: open, payload: JSON.stringify(payload) })}`;
}

import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { run } from "../../.scripts/run.mjs";
import { codeServerCommand } from "./install.mjs";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];

/** Starts VS Code for the browser on loopback, with a generated password and a throwaway profile. */
export async function startServer({ settings = {}, vsix, extensionFolder, asksForTrust } = {}) {
  if (process.platform === "win32") {
    throw new Error('The browser host does not run on Windows. Use WSL, or put "code" on PATH.');
  }
  const [program, ...firstArguments] = codeServerCommand();
  const profile = mkdtempSync(join(tmpdir(), "static-lens-host-"));
  const password = randomBytes(12).toString("base64url");
  mkdirSync(join(profile, "data/User"), { recursive: true });
  // The built-in extensions do not heed --disable-telemetry.
  const allSettings = { "telemetry.telemetryLevel": "off", ...settings };
  writeFileSync(join(profile, "data/User/settings.json"), JSON.stringify(allSettings));
  writeFileSync(join(profile, "config.yaml"), `auth: password\npassword: "${password}"\n`);

  const env = { ...process.env, EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: profile };
  env.STATIC_LENS_CACHE_DIR = join(profile, "cache");
  // In a VS Code terminal, this would make code-server hand the folder to that window and exit.
  delete env.VSCODE_IPC_HOOK_CLI;
  const common = [
    ...firstArguments,
    ...["--config", join(profile, "config.yaml")],
    ...["--user-data-dir", join(profile, "data")],
    ...["--extensions-dir", join(profile, "extensions")],
  ];
  if (extensionFolder) {
    mkdirSync(join(profile, "extensions"));
    symlinkSync(extensionFolder, join(profile, "extensions/static-lens"));
  }
  if (vsix) run(program, [...common, "--install-extension", vsix], { env });

  const flags = ["--bind-addr", "127.0.0.1:0", "--disable-telemetry", "--disable-update-check"];
  flags.push("--disable-proxy", "--disable-getting-started-override");
  if (!asksForTrust) flags.push("--disable-workspace-trust");
  const server = spawn(program, [...common, ...flags], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "pipe"],
  });

  function stop() {
    process.off("exit", stop);
    for (const signal of SIGNALS) process.off(signal, exit);
    try {
      // The negative id names the process group, which holds the extension hosts too.
      if (server.pid) process.kill(-server.pid, "SIGKILL");
    } catch (error) {
      if (error.code !== "ESRCH") throw error;
    }
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
  // The server has a process group of its own, so Ctrl+C does not reach it.
  function exit(signal) {
    stop();
    // Not `process.exit`, which a test runner turns into an exception.
    process.kill(process.pid, signal);
  }
  process.on("exit", stop);
  for (const signal of SIGNALS) process.on(signal, exit);

  const origin = await listeningAddress(server);
  return {
    origin,
    password,
    profile,
    stop,
    urlFor: (options) => windowUrl(origin, options),
    hasRunExtensions: () => hasRunExtensions(join(profile, "data/logs")),
  };
}

function hasRunExtensions(logs) {
  return (existsSync(logs) ? readdirSync(logs, { recursive: true }) : [])
    .filter((file) => file.endsWith("remoteexthost.log"))
    .some((file) => readFileSync(join(logs, file), "utf8").includes("_doActivateExtension"));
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
    server.on("error", (error) => reject(new Error(`code-server did not start: ${error.message}`)));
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
  const query = new URLSearchParams({ [kind]: open });
  if (payload.length > 0) query.set("payload", JSON.stringify(payload));
  return `${origin}/?${query}`;
}

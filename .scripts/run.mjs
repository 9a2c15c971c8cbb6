import { spawnSync } from "node:child_process";
import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const projectRoot = fileURLToPath(new URL("..", import.meta.url)).replace(/[\\/]$/, "");

/** Runs a program to its end and gives its output; a failure throws with what it printed. */
export function run(command, args, options = {}) {
  // On Windows, npm and code are batch files, which only a shell can start.
  const viaShell = process.platform === "win32" && !command.endsWith(".exe");
  const quote = (word) => (viaShell ? `"${word}"` : word);
  const result = spawnSync(quote(findOnPath(command) ?? command), args.map(quote), {
    cwd: projectRoot,
    encoding: "utf8",
    maxBuffer: Infinity,
    shell: viaShell,
    ...options,
  });
  if (result.status === 0) return result.stdout;
  const output = result.error?.message ?? `${result.stdout ?? ""}${result.stderr ?? ""}`;
  throw new Error(`"${[command, ...args].join(" ")}" failed.\n${output}`);
}

export function findOnPath(name) {
  const endings = process.platform === "win32" ? [".exe", ".cmd"] : [""];
  return (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => endings.map((ending) => join(folder, name + ending)))
    .find(isExecutable);
}

function isExecutable(file) {
  try {
    accessSync(file, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

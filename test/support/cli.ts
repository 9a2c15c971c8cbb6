import { execFile, execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeProject } from "./analyze";

export interface CliResult {
  status: number | null;
  stdout: string;
  stderr: string;
}

const projectRoot = fileURLToPath(new URL("../..", import.meta.url));
const TIME_LIMIT = 240_000;
let cacheFolder: string | undefined;
let isBuilt = false;

/** Runs the built CLI, with a cache of its own and no color settings from outside. */
export function runCli(
  args: string[],
  options: { cwd?: string; env?: NodeJS.ProcessEnv } = {},
): CliResult {
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [builtCli(), ...args], {
    cwd: options.cwd,
    env: cliEnvironment(options.env),
    encoding: "utf8",
    maxBuffer: Infinity,
    timeout: TIME_LIMIT,
  });
  if (error) throw error;
  return { status, stdout, stderr };
}

/** Like `runCli`, for a run that may take long enough for a blocked worker to be given up on. */
export function runCliAsync(args: string[], env?: NodeJS.ProcessEnv): Promise<CliResult> {
  const options = { env: cliEnvironment(env), maxBuffer: Infinity, timeout: TIME_LIMIT };
  return new Promise((resolve) => {
    const child = execFile(process.execPath, [builtCli(), ...args], options, (_, stdout, stderr) =>
      resolve({ status: child.exitCode, stdout, stderr }),
    );
  });
}

export function cliEnvironment(overrides: NodeJS.ProcessEnv = {}): NodeJS.ProcessEnv {
  cacheFolder ??= writeProject({});
  const own = { NO_COLOR: undefined, FORCE_COLOR: undefined, STATIC_LENS_CACHE_DIR: cacheFolder };
  return { ...process.env, ...own, ...overrides };
}

export function builtCli(): string {
  if (!isBuilt) execFileSync(process.execPath, ["esbuild.mjs", "cli"], { cwd: projectRoot });
  isBuilt = true;
  return join(projectRoot, "dist/cli.js");
}

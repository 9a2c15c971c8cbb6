import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { projectRoot } from "../../.scripts/run.mjs";

/** Does not block, since the test runner gives up on a worker that is silent for a minute. */
export async function npm(args: string[], cwd = projectRoot) {
  await promisify(execFile)("npm", args, { cwd, maxBuffer: Infinity });
}

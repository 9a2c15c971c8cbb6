import { getPriority } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeProject } from "../support/analyze";
import { runCli } from "../support/cli";

/** Stands in for the machine's size and load, and reports the real priority of each thread. */
const machine = (cores: number, running: number) => `
  const [fs, os] = [require("fs"), require("os")];
  const { readFileSync } = fs;
  os.availableParallelism = () => ${cores};
  fs.readFileSync = (path, ...rest) =>
    path === "/proc/loadavg" ? "0.5 0.5 0.5 ${running}/300 77" : readFileSync(path, ...rest);
  process.on("exit", () => {
    const threads = fs.readdirSync("/proc/self/task").map(Number);
    console.error(JSON.stringify(threads.map((thread) => os.getPriority(thread))));
  });`;

// Only Linux gives each thread a priority of its own.
test.runIf(process.platform === "linux").each([
  [2, 1, 10],
  [2, 3, 0],
  [8, 1, 0],
])("on %i cores with %i running tasks, V8's helpers are nicer by %i", (cores, running, by) => {
  const preload = join(writeProject({ "machine.cjs": machine(cores, running) }), "machine.cjs");
  const { stderr } = runCli(["--version"], { env: { NODE_OPTIONS: `--require "${preload}"` } });
  const [main, ...helpers] = JSON.parse(stderr);
  expect(main).toBe(getPriority());
  expect(new Set(helpers)).toEqual(new Set([Math.min(main + by, 19)]));
});

import { availableParallelism, getPriority } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeProject } from "../support/analyze";
import { runCli } from "../support/cli";

const REPORT = `process.on("exit", () => {
  const threads = require("fs").readdirSync("/proc/self/task").map(Number);
  console.error(JSON.stringify(threads.map((thread) => require("os").getPriority(thread))));
});`;

// Only Linux gives each thread a priority of its own.
test.runIf(process.platform === "linux")(
  "on few cores, V8's helpers yield to the main thread",
  () => {
    const preload = join(writeProject({ "report.cjs": REPORT }), "report.cjs");
    const { stderr } = runCli(["--version"], { env: { NODE_OPTIONS: `--require "${preload}"` } });
    const [main, ...helpers] = JSON.parse(stderr);
    const lowered = availableParallelism() <= 4 ? Math.min(main + 10, 19) : main;
    expect(main).toBe(getPriority());
    expect(new Set(helpers)).toEqual(new Set([lowered]));
  },
);

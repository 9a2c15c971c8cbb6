/** Threads need the built script, so these go through the CLI. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { writeProject } from "../support/analyze";
import { runCli } from "../support/cli";
import { earlyRead, earlyReadInCSharp } from "./programs";

const padding = `// ${"-".repeat(20_000)}\n`;
const many = (file: (index: number) => string[]) =>
  Object.fromEntries(Array.from({ length: 40 }, (_, index) => file(index)));
const root = writeProject({
  ...earlyRead,
  "a-conflict.ts": "<<<<<<< ours\nlet a;\n=======\n>>>>>>> theirs\n",
  "A.cs": earlyReadInCSharp,
  ...many((index) => [`m${index}.ts`, `${padding}export const é${index} = {};`]),
  ...many((index) => [`T${index}.cs`, `${padding}class T${index} { static object V = new(); }`]),
});

/** `onReply` runs in a parser thread each time that it is about to hand back facts. */
function check(threads: number, onReply = "") {
  const scratch = writeProject({
    log: "",
    "preload.cjs": `
      const { parentPort } = require("node:worker_threads");
      const post = parentPort?.postMessage.bind(parentPort);
      if (parentPort) parentPort.postMessage = (...args) => {
        require("node:fs").appendFileSync(__dirname + "/log", "x");
        ${onReply};
        post(...args);
      };`,
  });
  const env = {
    STATIC_LENS_THREADS: String(threads),
    NODE_OPTIONS: `--require ${JSON.stringify(join(scratch, "preload.cjs"))}`,
  };
  const result = runCli(["check", root, "--format", "json", "--no-cache"], { env });
  return { result, replies: readFileSync(join(scratch, "log")).length };
}

let alone: ReturnType<typeof check>;
beforeAll(() => void (alone = check(1)));

test.each([
  ["that work", ""],
  ["that crash", 'throw new Error("crash")'],
  ["that end without a word", "process.exit()"],
])("threads %s give the same bytes as none", (_, onReply) => {
  const shared = check(2, onReply);
  expect(JSON.parse(alone.result.stdout).files.analyzed).toBe(84);
  expect(alone.replies).toBe(0);
  expect(shared.replies).toBeGreaterThanOrEqual(2);
  expect(shared.result).toEqual(alone.result);
});

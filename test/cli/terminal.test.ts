import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { codeFrame } from "../../src/cli/reports/code-frame";
import { writeProject } from "../support/analyze";
import { builtCli, cliEnvironment, runCli } from "../support/cli";
import { earlyRead } from "../workspace/programs";

const ESCAPE = "\x1b";
const preload = writeProject({ "tty.cjs": "process.stdout.isTTY = process.stderr.isTTY = true;" });
const terminal = {
  NODE_OPTIONS: `--require ${JSON.stringify(join(preload, "tty.cjs"))}`,
  TERM: "xterm",
};
const large = writeProject({
  ...earlyRead,
  ...Object.fromEntries(
    Array.from({ length: 600 }, (_, index) => [`m${index}.ts`, `export let a${index}, b${index};`]),
  ),
});

function start(args: string[], env = {}) {
  const child = spawn(process.execPath, [builtCli(), ...args], { env: cliEnvironment(env) });
  return Object.assign(child, { ended: once(child, "exit") });
}

test.each([
  ["a pipe", { CI: "true" }, false],
  ["a pipe with FORCE_COLOR", { FORCE_COLOR: "1" }, true],
  ["a terminal", terminal, true],
  ["a terminal with NO_COLOR", { ...terminal, NO_COLOR: "1" }, false],
  ["a dumb terminal", { ...terminal, TERM: "dumb" }, false],
])("color on %s", (_, env, isColored) => {
  expect(runCli(["check", writeProject(earlyRead)], { env }).stdout.includes(ESCAPE)).toBe(
    isColored,
  );
});

test
  .skipIf(process.platform === "win32")
  .each([["check"], ["check", "--format", "json"], ["order"]])(
  "sources and their names cannot steer the terminal: %s %s %s",
  (...args) => {
    const control = `${ESCAPE}]0;title\x07\x9b2J\u202e`;
    const root = writeProject({
      [`a${control}.js`]: `const read = () => b; /* ${control} */\nconst a = read();\nconst b = {};`,
      [`half${control}\n.js`]: "(",
    });
    const { stdout, stderr } = runCli([...args, root]);
    expect(stdout).toContain("title");
    expect(stderr).toContain("title");
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
  },
);

describe("a code frame", () => {
  const frame = (line: string, word: string) =>
    codeFrame(
      [line],
      { file: "", line: 1, column: line.indexOf(word) + 1, length: word.length },
      String,
    )
      // eslint-disable-next-line no-control-regex
      .map((each) => each.replace(/\x1b\[\d+m/g, ""));

  test("underlines the right cells after tabs, wide letters and accents", () => {
    expect(frame("\t設定(e\u0301, late)", "late")).toEqual([
      "  1 │   設定(e\u0301, late)",
      "    │           ^^^^",
    ]);
  });

  test("shows only the part of a long line that matters", () => {
    const [code, underline] = frame(`${"a + ".repeat(5000)}late${" + z".repeat(5000)}`, "late");
    expect(code).toMatch(/^ {2}1 │ ….{20,140}…$/);
    expect(underline.indexOf("^^^^")).toBe(code.indexOf("late"));
  });
});

describe("a pipe", () => {
  test("that is slow gets all of the output, and no progress", async () => {
    const child = start(["check", large, "--format", "json"]);
    const stderr = text(child.stderr);
    await once(child.stdout, "readable");
    await setTimeout(300);
    const stdout = await text(child.stdout);
    expect(stdout.length).toBeGreaterThan(4 * 65_536);
    expect(JSON.parse(stdout).statics).toHaveLength(1203);
    expect([await child.ended, await stderr]).toEqual([[1, null], ""]);
  });

  test("that closes early changes neither the status nor stderr", async () => {
    const child = start(["check", large, "--format", "json"]);
    child.stdout.destroy();
    expect([await text(child.stderr), await child.ended]).toEqual(["", [1, null]]);
  });
});

describe("the cache", () => {
  const args = ["check", large, "--format", "json"];

  test("is not touched with --no-cache", () => {
    const env = { STATIC_LENS_CACHE_DIR: writeProject({}) };
    runCli([...args, "--no-cache"], { env });
    expect(readdirSync(env.STATIC_LENS_CACHE_DIR)).toEqual([]);
    runCli(args, { env });
    expect(readdirSync(env.STATIC_LENS_CACHE_DIR, { recursive: true }).length).toBeGreaterThan(600);
  });

  test("serves processes that run at once", async () => {
    const env = { STATIC_LENS_CACHE_DIR: writeProject({}) };
    const outputs = await Promise.all([1, 2, 3].map(() => text(start(args, env).stdout)));
    const expected = runCli([...args, "--no-cache"]).stdout;
    expect([...outputs, runCli(args, { env }).stdout]).toEqual(Array(4).fill(expected));
  });

  test("is sound after Ctrl-C ends a run that shows its progress", async () => {
    const env = { STATIC_LENS_CACHE_DIR: writeProject({}) };
    const child = start(args, { ...env, ...terminal });
    const [progress] = await once(child.stderr, "data");
    child.kill("SIGINT");
    expect(String(progress)).toMatch(/\d files/);
    expect(await child.ended).toEqual([null, "SIGINT"]);
    expect(runCli(args, { env }).stdout).toBe(runCli([...args, "--no-cache"]).stdout);
  });
});

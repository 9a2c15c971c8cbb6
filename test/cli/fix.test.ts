import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { writeChanges } from "../../src/cli/fix/write-changes";
import { writeProject } from "../support/analyze";
import { runCli } from "../support/cli";

const LOGGER = "export const logger = new Map();\n";
const MAIN = 'import { logger } from "./logger.js";\nconsole.log(logger.size);\n';
const PROJECT = { "package.json": '{ "type": "module" }', "logger.js": LOGGER, "main.js": MAIN };
const EARLY = ["class A {", "  static two = A.one + 1; // é", "  static one = 1;", "}", ""];
const ORDERED = [EARLY[0], EARLY[2], EARLY[1], ...EARLY.slice(3)];
const isWindows = process.platform === "win32";

const read = (folder: string, file: string) => fs.readFileSync(join(folder, file), "utf8");
const contentsOf = (folder: string) =>
  Object.fromEntries(fs.readdirSync(folder).map((file) => [file, read(folder, file)]));

describe("fix", () => {
  test("prints a diff that git applies to the same effect as --write, and changes nothing", () => {
    const [patched, written] = [writeProject(PROJECT), writeProject(PROJECT)];
    const { status, stdout, stderr } = runCli(["fix", patched, "--at", "logger.js:1"]);
    expect({ status, stderr }).toEqual({
      status: 0,
      stderr: "Convert 'logger' to a lazy getter\n",
    });
    expect(stdout).toContain(
      [
        "--- a/main.js",
        "+++ b/main.js",
        "@@ -1,2 +1,2 @@",
        '-import { logger } from "./logger.js";',
        "-console.log(logger.size);",
        '+import { getLogger } from "./logger.js";',
        "+console.log(getLogger().size);",
      ].join("\n"),
    );
    expect(contentsOf(patched)).toEqual(PROJECT);

    execFileSync("git", ["-c", "core.autocrlf=false", "apply"], { cwd: patched, input: stdout });
    expect(runCli(["fix", written, "--at", "logger.js:1:14", "--write"])).toMatchObject({
      status: 0,
      stdout: "",
      stderr: expect.stringContaining("Changed 2 files:\n  logger.js\n  main.js"),
    });
    expect(contentsOf(written)).toEqual(contentsOf(patched));
  });

  test("picks the best fix unless told", () => {
    const folder = writeProject({ "a.js": EARLY.join("\n") });
    const titleOf = (...args: string[]) =>
      runCli(["fix", folder, "--at", "a.js:2", ...args]).stderr;
    expect(titleOf()).toBe("Reorder so that 'A.one' is initialized first\n");
    expect(titleOf("--fix", "lazy-getter")).toBe("Convert 'A.two' to a lazy getter\n");
  });

  test.each([
    ["a.js:1", [], "'list' is assigned again, at a.js:2"],
    ["a.js:2", [], "There is no finding and no static's name at a.js:2."],
    ["a.js:1", ["--fix", "reorder"], "reorder needs a finding"],
  ])("refuses at %s %j with the reason and status 1", (at, args, reason) => {
    const files = { "a.js": "let list = [];\nlist = [1];\n" };
    const folder = writeProject(files);
    const result = runCli(["fix", folder, "--at", at, "--write", ...args]);
    expect(result).toEqual({ status: 1, stdout: "", stderr: expect.stringContaining(reason) });
    expect(contentsOf(folder)).toEqual(files);
  });

  test.each([
    [["--at", "main.js"], "Expected one like src/config.ts:12"],
    [["--at", "other.js:1"], "other.js is not one of the source files"],
    [["--at", "main.js:9"], "main.js has no line 9"],
    [["--at", "main.js:1", "--fix", "magic"], "Allowed choices are lazy-getter"],
  ])("cannot run with %j", (args, message) => {
    const result = runCli(["fix", writeProject(PROJECT), ...args]);
    expect(result).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  });
});

describe("fix --write", () => {
  const marked = (lines: string[]) => `\ufeff${lines.join("\r\n")}`;

  test.each<[string, (lines: string[]) => Buffer]>([
    ["UTF-8 with a byte-order mark and CRLF", (lines) => Buffer.from(marked(lines))],
    ["UTF-16LE", (lines) => Buffer.from(marked(lines), "utf16le")],
    ["UTF-16BE", (lines) => Buffer.from(marked(lines), "utf16le").swap16()],
    [
      "Windows-1252 without a last line end",
      (lines) => Buffer.from(lines.join("\n").trim(), "latin1"),
    ],
  ])("keeps %s", (_, encode) => {
    const folder = writeProject({ "a b é.js": encode(EARLY) });
    expect(runCli(["fix", folder, "--at", "a b é.js:2", "--write"]).status).toBe(0);
    expect(fs.readFileSync(join(folder, "a b é.js"))).toEqual(encode(ORDERED));
  });

  test.skipIf(isWindows)("keeps the file's mode and its other names", () => {
    const folder = writeProject({ "a.js": EARLY.join("\n") });
    fs.chmodSync(join(folder, "a.js"), 0o751);
    fs.linkSync(join(folder, "a.js"), join(folder, "a.txt"));
    expect(runCli(["fix", folder, "--at", "a.js:2", "--write"]).status).toBe(0);
    expect(fs.statSync(join(folder, "a.js")).mode & 0o777).toBe(0o751);
    expect(contentsOf(folder)).toEqual({ "a.js": ORDERED.join("\n"), "a.txt": ORDERED.join("\n") });
  });

  test("changes no file when one of them cannot be written back unharmed", () => {
    // The mark promises UTF-8, and the last byte breaks that promise.
    const main = Buffer.concat([Buffer.from(`\ufeff${MAIN}// `), Buffer.from([0xff])]);
    const folder = writeProject({ ...PROJECT, "main.js": main });
    const before = contentsOf(folder);
    const { status, stderr } = runCli(["fix", folder, "--at", "logger.js:1", "--write"]);
    expect(stderr).toMatch(/Cannot write main\.js: .*not valid utf-8.* No file was changed\./);
    expect(status).toBe(2);
    expect(contentsOf(folder)).toEqual(before);
  });

  const changes = Object.entries({ "logger.js": LOGGER, "main.js": MAIN }).map(
    ([file, before]) => ({
      file,
      before,
      edits: [{ at: 0, end: 0, text: "// new\n" }],
    }),
  );

  test("keeps a mode that the umask would not give", () => {
    const folder = writeProject(PROJECT);
    fs.chmodSync(join(folder, "main.js"), 0o777);
    const { mode } = fs.statSync(join(folder, "main.js"));
    writeChanges(folder, changes);
    expect(fs.statSync(join(folder, "main.js")).mode).toBe(mode);
    expect(read(folder, "main.js")).toBe(`// new\n${MAIN}`);
  });

  test("changes no file when one has been saved since the analysis", () => {
    const files = { ...PROJECT, "main.js": `${MAIN}// saved\n` };
    const folder = writeProject(files);
    expect(() => writeChanges(folder, changes)).toThrow("main.js: it changed during the analysis");
    expect(contentsOf(folder)).toEqual(files);
  });

  test("puts the first file back when the second cannot be replaced", () => {
    const folder = writeProject(PROJECT);
    const rename = vi.spyOn(fs, "renameSync");
    rename.mockImplementationOnce(fs.copyFileSync).mockImplementationOnce(() => {
      throw new Error("the disk is full");
    });
    expect(() => writeChanges(folder, changes)).toThrow("the disk is full. No file was changed.");
    rename.mockRestore();
    expect(contentsOf(folder)).toEqual(PROJECT);
  });
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { version } from "../../package.json";
import { writeFiles, writeProject } from "../support/analyze";
import { runCli } from "../support/cli";
import { earlyRead, fragileInit, threadStatic } from "../workspace/programs";

const check = (files: Record<string, string>, ...args: string[]) =>
  runCli(["check", ...args], { cwd: writeProject(files) });
const place = (file: string, line: number, column: number) => ({ file, line, column });

describe("text", () => {
  test("shows the place, the message, a code frame, the trace and a summary", () => {
    const { stdout, stderr, status } = check(earlyRead);
    const [finding] = JSON.parse(check(earlyRead, "--format", "json").stdout).findings;
    const steps = finding.trace.map(
      ({ location: { file, line, column }, message }, index) =>
        `  ${index + 1}. ${file}:${line}:${column} ${message}`,
    );
    expect(steps.length).toBeGreaterThan(2);
    expect(stdout.split("\n")).toEqual([
      "src/recipes.ts:2:21 error read-before-init",
      `  ${finding.message}`,
      "",
      '  1 │ import { cup } from "./units";',
      "  2 │ export const loaf = cup.grams * 3;",
      "    │                     ^^^",
      "",
      ...steps,
      "",
      "1 error.",
      "Analyzed 3 files: 3 statics, 0 singletons.",
      "",
    ]);
    expect({ stderr, status }).toEqual({ stderr: "", status: 1 });
  });

  test("counts info findings, and shows them when asked", () => {
    const files = { "Menu.cs": fragileInit };
    expect(check(files).stdout).toMatch(
      /^No errors or warnings, 1 info finding \(shown with --verbose\)/,
    );
    expect(check(files, "--verbose").stdout).toMatch(/^Menu.cs:4:\d+ info fragile-init/);
  });

  test("keeps notices out of the results", () => {
    const { stdout, stderr } = check({ "a.ts": "let a = (", "b.ts": "\0\0\0\0\0\0" });
    expect(stderr).toMatch(/^skipped: b.ts: not source code.*\nnote: a.ts: syntax error at line 1/);
    expect(stdout).toMatch(/^No errors or warnings.\nAnalyzed 1 file, skipped 1/);
  });
});

describe("json", () => {
  test("has exactly the published fields", () => {
    const report = JSON.parse(check(earlyRead, "--format", "json").stdout);
    const text = expect.any(String);
    expect(Object.keys(report)).toEqual(["version", "files", "statics", "findings"]);
    expect(report).toMatchObject({ version: 1, files: { analyzed: 3, skipped: [] } });
    expect(report.statics.find((each) => each.name === "cup")).toEqual({
      id: text,
      name: "cup",
      location: place("src/units.ts", 2, 14),
      timing: "eager",
      singleton: null,
      dependents: [
        { name: text, location: place("src/main.ts", 2, 13), access: "read", when: "init" },
        { name: "loaf", location: place("src/recipes.ts", 2, 21), access: "read", when: "init" },
      ],
    });
    expect(report.findings).toEqual([
      {
        rule: "read-before-init",
        severity: "error",
        subject: "cup",
        message: text,
        location: place("src/recipes.ts", 2, 21),
        trace: expect.arrayContaining([
          { message: text, location: place("src/recipes.ts", 2, 21) },
        ]),
      },
    ]);
  });

  test("gives equal bytes for equal input: elsewhere, in another locale, cached or not", () => {
    const files = { ...earlyRead, "Laps.cs": threadStatic, "é.ts": "let é;", "Z.ts": "let Z;" };
    const first = check(files, "--format", "json", "--no-cache").stdout;
    const root = writeProject(Object.fromEntries(Object.entries(files).reverse()));
    for (const LC_ALL of ["sv_SE.UTF-8", "C"]) {
      expect(runCli(["check", root, "--format", "json"], { env: { LC_ALL } }).stdout).toBe(first);
    }
  });
});

describe("exit status", () => {
  test.each([
    ["a warning", threadStatic, [0, 1, 1]],
    ["an info finding", fragileInit, [0, 0, 1]],
    ["no finding", "class A {}", [0, 0, 0]],
  ])("for %s follows --fail-on", (_, text, statuses) => {
    const cwd = writeProject({ "A.cs": text });
    const levels = [[], ["--fail-on", "warning"], ["--fail-on", "info"]];
    expect(levels.map((level) => runCli(["check", ...level], { cwd }).status)).toEqual(statuses);
  });

  test.each([
    [["missing"], earlyRead, /^error: Cannot open the folder .*missing: it does not exist.\n$/],
    [["src/main.ts"], earlyRead, /main.ts is a file/],
    [[], { "README.md": "" }, /No source files found/],
    [[], { "a.ts": "\0\0\0\0\0\0" }, /binary data\n.*No source files .* could be analyzed/],
    [
      [],
      { ...earlyRead, "static-lens.json": "{ rules }" },
      /static-lens.json: line 1: invalid JSON/,
    ],
    [[], { ...earlyRead, "static-lens.json": '{ "entries": ["x"] }' }, /static-lens.json: "x" in/],
    [["--format", "xml"], earlyRead, /'xml' is invalid.* text, json, sarif/],
    [["--fail-on", "all"], earlyRead, /'all' is invalid/],
    [["--formt"], earlyRead, /Did you mean --format/],
    [["src", "lib"], earlyRead, /too many arguments/],
  ])("is 2, with the cause and no results, for %j (%#)", (args, files, cause) => {
    expect(check(files, ...args)).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(cause),
    });
  });

  test("is 0 for --help and --version, and 2 without a command", () => {
    expect(runCli(["--version"])).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
    expect(runCli(["--help"])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^Usage:/),
    });
    expect(runCli([])).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(/^Usage:/) });
  });
});

describe("a baseline", () => {
  test("hides what it lists when lines move, and nothing else", () => {
    const cwd = writeProject(earlyRead);
    const run = (...args: string[]) => runCli(["check", ...args], { cwd });
    expect(run("--write-baseline", "ci/known.json").status).toBe(0);
    const written = readFileSync(join(cwd, "ci/known.json"), "utf8");
    expect(JSON.parse(written)).toEqual({
      version: 1,
      findings: [
        {
          rule: "read-before-init",
          file: "src/recipes.ts",
          subject: "cup",
          key: expect.any(String),
        },
      ],
    });

    writeFiles(cwd, { "src/recipes.ts": `// moved\n\n${earlyRead["src/recipes.ts"]}` });
    expect(run("--baseline", "ci/known.json")).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^No new errors or warnings, 1 finding in the baseline/),
    });

    writeFiles(cwd, { "src/new.ts": "const read = () => b;\nconst a = read();\nconst b = {};" });
    const { status, stdout } = run("--baseline", "ci/known.json", "--format", "json");
    expect(JSON.parse(stdout).findings.map((each) => each.location.file)).toEqual(["src/new.ts"]);
    expect(status).toBe(1);

    writeFiles(cwd, { "src/recipes.ts": "export const loaf = 1;" });
    expect(run("--baseline", "ci/known.json").stderr).toContain("lists 1 finding no longer found");
  });

  test.each([
    [undefined, "it does not exist"],
    ['{ "version": 1,\n"findings": [ }', "line 2: invalid JSON"],
    ["", "it does not hold a JSON object"],
    ['{ "version": 2, "findings": [] }', "it has version 2, and this release reads version 1"],
    ['{ "version": 1 }', '"findings" is not a list'],
    ['{ "version": 1, "findings": [null] }', 'finding 1 has no "key"'],
  ])("%j is refused", (text, cause) => {
    const files = text === undefined ? earlyRead : { ...earlyRead, "known.json": text };
    const { status, stderr } = check(files, "--baseline", "known.json");
    expect(stderr).toContain(`Cannot use the baseline known.json: ${cause}`);
    expect(status).toBe(2);
  });

  test("is never written over a source", () => {
    const cwd = writeProject(earlyRead);
    expect(runCli(["check", "--write-baseline", "src/main.ts"], { cwd }).status).toBe(2);
    expect(readFileSync(join(cwd, "src/main.ts"), "utf8")).toBe(earlyRead["src/main.ts"]);
  });
});

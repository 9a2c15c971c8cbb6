import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, mkdtempSync, rmSync, truncateSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { analyzeFiles, analyzeFolder, writeFiles, writeProject } from "../support/analyze";
import {
  earlyRead,
  earlyReadInCSharp,
  namesOfStatics,
  summarizeFindings,
} from "../workspace/programs";

const sound = { ...earlyRead, "Sign.cs": earlyReadInCSharp };
const soundFindings = [
  "error read-before-init Sign.cs:4",
  "error read-before-init src/recipes.ts:2",
];
const onlyUnix = test.skipIf(process.platform === "win32");

const noise = createHash("shake256", { outputLength: 20_000 }).digest();
const video = Buffer.alloc(188 * 20, 0xff).map((byte, index) => (index % 188 ? byte : 0x47));
const conflict = (ours: string, theirs: string) =>
  `// top\n<<<<<<< HEAD\n${ours}\n=======\n${theirs}\n>>>>>>> feature\n`;

function expectOnlySkipped(snapshot, skipped: Record<string, string | RegExp>) {
  expect(summarizeFindings(snapshot)).toEqual(soundFindings);
  expect(snapshot.analysis.files).toEqual({
    analyzed: 4,
    skipped: Object.entries(skipped).map(([file, reason]) => ({
      file,
      reason: expect.stringMatching(reason),
    })),
  });
}

test.each([
  ["clip.ts", "video", video],
  ["noise.js", "binary data", noise],
  ["zeros.cs", "binary data", Buffer.alloc(500)],
  ["merge.ts", "merge conflict at line 2", conflict("export const a = 1;", "export const a = 2;")],
  [
    "Merge.cs",
    "merge conflict at line 2",
    conflict("class A {}", "class B {}").replaceAll("\n", "\r\n"),
  ],
  [
    "vendor.js",
    "minified bundle",
    `/* licence */\n${"var a=1;function b(c){return c+a}".repeat(200)}`,
  ],
  ["deep.ts", "nested .*deep", `export const a = ${"[".repeat(50_000)}${"]".repeat(50_000)};`],
  [
    "Deep.cs",
    "nested .*deep",
    `class A { static int a = ${"-(".repeat(50_000)}1${")".repeat(50_000)}; }`,
  ],
  ["huge.ts", "too large: 5.1 MB, and the limit is 5 MB", "let a;\n".repeat(750_000)],
])("%s costs only itself: %s", async (path, reason, content) => {
  expectOnlySkipped(await analyzeFiles({ ...sound, [path]: content }), { [path]: reason });
});

test("a file of gigabytes is refused without being read", async () => {
  const root = writeProject({ ...sound, "film.ts": video });
  truncateSync(join(root, "film.ts"), 3 * 2 ** 30);
  expectOnlySkipped(await analyzeFolder(root), { "film.ts": "video" });
});

onlyUnix("a named pipe is not waited for", async () => {
  const root = writeProject(sound);
  execFileSync("mkfifo", [join(root, "pipe.ts")]);
  expectOnlySkipped(await analyzeFolder(root), { "pipe.ts": "not a regular file" });
});

onlyUnix("an unreadable file or folder costs only itself", async () => {
  const root = mkdtempSync(join(tmpdir(), "static-lens-test-"));
  writeFiles(root, { ...sound, "secret.ts": "", "vault/a.ts": "" });
  chmodSync(root, 0o755);
  // This run loads the parsers, which the user below may not be allowed to read.
  await analyzeFolder(root);
  for (const path of ["secret.ts", "vault"]) chmodSync(join(root, path), 0);
  // Nothing is unreadable to root.
  const isRoot = process.geteuid?.() === 0;
  if (isRoot) process.seteuid?.("nobody");
  onTestFinished(() => {
    if (isRoot) process.seteuid?.(0);
    chmodSync(join(root, "vault"), 0o755);
    rmSync(root, { recursive: true });
  });
  const denied = "cannot be read: permission denied";
  expectOnlySkipped(await analyzeFolder(root), { "secret.ts": denied, vault: denied });
});

test.each([
  ["markers in a string", `export const a = \`\n${conflict("x", "y")}\`;`],
  ["a long line of data", `export const a = "${noise.toString("base64")}";`],
  [
    "control characters in a string",
    'export const a = "\0\x01\x1b[0m"; // separators of the wire format\n'.padEnd(200, "\n"),
  ],
  [
    "a column of capital Gs",
    `G;export const a = 1;${" ".repeat(166)}\n${`G;${" ".repeat(185)}\n`.repeat(4)}`,
  ],
])("a file with %s is ordinary", async (_, text) => {
  expect(namesOfStatics(await analyzeFiles({ "a.js": text }))).toEqual(["a"]);
});

test.each([
  ["half.ts", "export const kept = {};\nexport function typing( {", "kept"],
  ["Half.cs", "class A { static object Kept = new(); }\nclass B { void Typing( {", "A.Kept"],
])("half-typed %s is used as far as it goes, and named", async (file, text, kept) => {
  const snapshot = await analyzeFiles({ ...sound, [file]: text });
  expect(namesOfStatics(snapshot)).toContain(kept);
  expect(summarizeFindings(snapshot)).toEqual(soundFindings);
  expect(snapshot.analysis.notices).toEqual([
    { file, reason: expect.stringMatching(/^syntax error at line 2 .*only in part$/) },
  ]);
});

test.each([
  ["tsconfig.json", '{ "compilerOptions": { "strict" '],
  ["App.csproj", "<Project><PropertyGroup>"],
])("a broken %s takes no results with it, and is named", async (path, text) => {
  expectOnlySkipped(await analyzeFiles({ ...sound, [path]: text }), { [path]: /./ });
});

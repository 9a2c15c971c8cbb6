/** Start-up code that would never end, or would fill the memory, costs only itself. */
import { expect, test } from "vitest";
import { writeProject } from "../support/analyze";
import { runCliAsync } from "../support/cli";
import { earlyRead, earlyReadInCSharp, summarizeFindings } from "../workspace/programs";

const env = { NODE_OPTIONS: "--max-old-space-size=200" };
const times = (count: number, text: string): string => text.repeat(count);
const inClass = (name: string, body: string): string =>
  `using System.Linq;\nstatic class ${name} { static object Made; static ${name}() { ${body} } }`;
const manyLoops = (type: string): string =>
  times(200, `for (${type} a = 0; a < 200; a++) for (${type} b = 0; b < 200; b++) count++;\n`);

async function check(
  files: Record<string, string>,
): Promise<{ stderr: string; findings: string[] }> {
  const root = writeProject({ ...earlyRead, "Sign.cs": earlyReadInCSharp, ...files });
  const { stdout, stderr, status } = await runCliAsync(["check", root, "--format", "json"], env);
  expect(status, stderr).toBe(1);
  const findings = summarizeFindings({ analysis: JSON.parse(stdout) });
  return { stderr, findings: findings.filter((each) => !each.startsWith("info")) };
}

const soundFindings = [
  "error read-before-init Sign.cs:4",
  "error read-before-init src/recipes.ts:2",
];

test("work past the simulation's limit is given up, and the file is named", async () => {
  const { stderr, findings } = await check({
    "loops.js": `export let count = 0;\n(() => { ${manyLoops("let")} })();`,
    "Loops.cs": inClass("Loops", `int count = 0; ${manyLoops("int")}`),
  });
  expect(findings).toEqual(soundFindings);
  expect(stderr).toMatch(/note: Loops.cs: .*too much work/);
  expect(stderr).toMatch(/note: loops.js: .*too much work/);
});

test.each(
  Object.entries({
    "forever.js": "export const list = [];\nwhile (true) list.push({ list });",
    "recursion.js": "const grow = (n) => [grow(n + 1), grow(n + 2)];\nexport const all = grow(0);",
    "text.js": `export let text = "ab";\n${times(60, "text += text;")}\ntext.split("");`,
    "spread.js": `export let list = [1];\n${times(60, "list = [...list, ...list];")}`,
    "concat.js": `export let list = [1];\n${times(60, "list = list.concat(list);")}`,
    "push.js": `export const list = [1];\n${times(60, "list.push(...list);")}`,
    "flat.js": `export let list = [1];\n${times(60, "list = [list, list];")}\nlist.flat(99); list.join();`,
    "sizes.js": `export const big = [new Array(4e9).fill(0), Array.from({ length: 4e9 }), "x".repeat(5e8).split(""), "".padEnd(5e8).split("")];
      big[4e9] = 1; big.length = 4e9;`,
    "pattern.js": `export const fits = /^(a+)+$/.test("${times(60, "a")}!");`,
    "Forever.cs": inClass("Forever", "while (true) Made = new[] { Made };"),
    "Text.cs": inClass("Text", `var text = "ab"; ${times(60, "text += text;")} Made = text;`),
    "Sizes.cs": inClass(
      "Sizes",
      "Made = new object[2000000000]; Made = Enumerable.Range(0, 2000000000).ToList();",
    ),
    "Concat.cs": inClass(
      "Concat",
      `var list = new[] { 1 }; ${times(60, "list = list.Concat(list).ToArray(); list = [.. list, .. list];")}`,
    ),
    "Generic.cs": `class Grow<T> { public static object Next = Grow<Grow<T>>.Next, Other = Grow<T[]>.Next; }
      class Seed { static object First = Grow<int>.Next; }`,
  }),
)("%s leaves the other results standing, in 200 MB", async (path, text) => {
  const { findings } = await check({ [path]: text });
  expect(findings.filter((each) => !each.includes(path))).toEqual(soundFindings);
});

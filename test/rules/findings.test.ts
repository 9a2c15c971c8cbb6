import { expect, test } from "vitest";
import { analyzeFiles } from "../support/analyze";

const SINGLETON = `export class A { static one?: A; static get() { return (A.one ??= new A()); } }`;
const IMPORT = `import { A } from "./a";\n`;

async function findings(use: string, singleton = SINGLETON) {
  return (await analyzeFiles({ "a.ts": singleton, "b.ts": IMPORT + use })).analysis.findings;
}

test("keys are unique, and survive moved lines and a like finding in another function", async () => {
  const twice = `export function f() {\n new A();\n new A();\n}`;
  const before = (await findings(twice)).map(({ key }) => key);
  const after = (await findings(`\nexport function g() { new A(); }\n${twice}`)).map(
    ({ key }) => key,
  );
  expect(new Set(before).size).toBe(2);
  expect(after.slice(1)).toEqual(before);
});

test("one line gives one finding about one subject", async () => {
  expect(await findings(`export const f = () => [new A(), new A()];`)).toHaveLength(1);
});

test("no finding rests on a file with a syntax error", async () => {
  expect(await findings(`new A();`)).toHaveLength(1);
  expect(await findings(`new A(); let = ;`)).toEqual([]);
  expect(await findings(`new A();`, `${SINGLETON} const = ;`)).toEqual([]);
});

test("a message shows a symbol as one, and not by the simulator's name for it", async () => {
  const source = "const key = Symbol();\nexport class A { static a = A.b[key]; static b = {}; }";
  const [{ message }] = (await analyzeFiles({ "a.mjs": source })).analysis.findings;
  expect(message).toContain("(reading '[symbol]')");
});

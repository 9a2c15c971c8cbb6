import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { forEachChild, walk } from "../../../src/analysis/walk";
import type { CodeNode } from "../../../src/model/code";
import { generateProgram } from "../../oracle/typescript/generated/program";
import { linkFiles } from "./link-files";

const factsOf = (text: string, path = "a.ts") => linkFiles({ [path]: text }).program.files[0];
const repeat = (count: number, part: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => part(index));

function depthOf(node: CodeNode): number {
  let deepest = 0;
  forEachChild(node, (child) => (deepest = Math.max(deepest, depthOf(child))));
  return deepest + 1;
}

describe("long and deep code", () => {
  it.each([
    ["a sum", `f(${repeat(10_000, (index) => `a${index}`).join(" + ")});`],
    ["a chain of ||", `f(${repeat(10_000, (index) => `a${index}`).join(" || ")});`],
    ["a template", `f(\`${repeat(10_000, (index) => `\${a${index}} `).join("")}\`);`],
    ["else if", repeat(1000, (index) => `if (a${index}) f();`).join(" else ")],
    ["export placeholders", `${repeat(1000, (index) => `exports.a${index} = `).join("")}void 0;`],
  ])("flattens %s", (_, text) => {
    const { body } = factsOf(text).routines[0];
    expect(Math.max(...body.map(depthOf))).toBeLessThan(60);
  });

  it.each([600, 100_000])("refuses %i levels of nesting, and says so", (depth) => {
    expect(() => factsOf(`f(${"[".repeat(depth)}${"]".repeat(depth)});`)).toThrow(
      "its code is nested more than 500 levels deep",
    );
  });
});

it("keeps what it can read of a half-typed file", () => {
  const { program } = linkFiles({ "a.ts": `export const a = 1;\nexport class B { static c = (` });
  expect(program.statics.map(({ name }) => name)).toEqual(["a", "B.c"]);
  expect(program.files[0].syntaxError?.message).toBe("Expression expected.");
});

it("does not take a comment that quotes an ignore comment for one", () => {
  expect(factsOf("/** Write `/// static-lens-ignore RULE` above it. */").ignores).toEqual([]);
});

it("takes an ignore comment only where it is a comment", () => {
  const marker = "// static-lens-ignore init-cycle";
  const { ignores } = factsOf(
    `f("${marker}");\nf(\`\${1}\n${marker}\`);\nf(<a>${marker}\n</a>);\n${marker}\n"text";\nf(); ${marker}`,
    "a.tsx",
  );
  expect(ignores.map(({ line }) => line)).toEqual([7, 8]);
});

describe("cut and spliced sources", () => {
  const cases = join(__dirname, "../../cases/typescript");
  const samples = [
    ...readdirSync(cases, { recursive: true, encoding: "utf8" })
      .filter((path) => /\.[tj]s$/.test(path))
      .map((path) => readFileSync(join(cases, path), "utf8")),
    ...repeat(30, (seed) => Object.values(generateProgram(seed).files).join("\n")),
    `label: for await (const [a, { b = 1, ...c }] of d) { continue label; } ({ e, f: [g = 1, ...h] } = i);
     export = <A.B c={d} {...e}>text{f}</A.B>; import j = k.l; namespace m.n { export import o = p; }
     @q class R extends S<R> { accessor t; static [u] = v\`w\${x}\`; constructor(@y private z) { super(); } }
     Object.defineProperty(exports, "a", { get() { return b.c; } }); with (a) { using b = new.target; }`,
  ];
  const piece = fc
    .tuple(fc.constantFrom(...samples), fc.nat(2000), fc.nat(600))
    .map(([text, start, length]) => text.slice(start % text.length).slice(0, length));
  const text = fc.array(piece, { minLength: 1, maxLength: 4 }).map((pieces) => pieces.join(""));

  it("never crash the front end, and give plain data with spans inside the text", () => {
    const runs = Number(process.env.FUZZ_RUNS ?? 300);
    const extension = fc.constantFrom("ts", "tsx", "js");
    const property = fc.property(
      text,
      text,
      extension,
      fc.boolean(),
      (first, second, suffix, flag) => {
        const compilerOptions = flag
          ? { experimentalDecorators: true, emitDecoratorMetadata: true }
          : { target: "esnext" };
        const texts = { [`part0.${suffix}`]: first, [`part1.${suffix}`]: second };
        const { program, graph } = linkFiles({ ...texts, "tsconfig.json": { compilerOptions } });
        for (const file of program.files) {
          expect(JSON.parse(JSON.stringify(file))).toEqual(file);
          for (const routine of file.routines) {
            walk(routine.body, (node) => {
              if (node.kind === "name" || node.kind === "member") program.resolve(node, routine);
              if (
                "at" in node &&
                !(node.at >= 0 && node.at <= node.end && node.end <= texts[file.path].length)
              ) {
                throw new Error(`A ${node.kind} spans ${node.at} to ${node.end}.`);
              }
            });
          }
        }
        for (const symbol of program.statics)
          expect(symbol.explain().length && symbol.holds).toBeTruthy();
        for (const module of graph.modules) {
          module.exportNames();
          for (const request of module.requests.keys())
            expect(module.isErased(request)).toBeTypeOf("boolean");
        }
      },
    );
    fc.assert(property, { numRuns: runs, seed: 1 });
  });
});

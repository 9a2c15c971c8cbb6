import { expect, it } from "vitest";
import { linkFiles } from "./link-files";

const many = (count: number, text: (index: number) => string) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`m${index}.ts`, text(index)]));

it("lists the re-exports on the way to a declaration", () => {
  const { module } = linkFiles({
    "a.ts": `export * from "./b";`,
    "b.ts": `import { size } from "./c"; export { size as width }; export * as all from "./c";`,
    "c.ts": `export const size = 1; export interface Shape {} export default 2;`,
  });
  const route = module("a.ts").findExport("width");
  expect(route?.hops.map((hop) => [hop.module.file.path, hop.isStar])).toEqual([
    ["a.ts", true],
    ["b.ts", false],
  ]);
  expect(route?.target).toBe(module("c.ts").binding("size"));
  expect(module("a.ts").findExport("all")?.target).toBe("*");
  expect(module("c.ts").exportNames().sort()).toEqual(["default", "size"]);
});

it("ends a route at the first CommonJS module", () => {
  const { module } = linkFiles({
    "a.mjs": `export * from "./b.cjs";`,
    "b.cjs": `module.exports = require("./c.cjs");`,
    "c.cjs": `exports.size = 1;`,
  });
  const route = module("a.mjs").findExport("size");
  expect([route?.module.file.path, route?.target, route?.hops.length]).toEqual([
    "b.cjs",
    "size",
    1,
  ]);
});

it("gives the same answers in a circle of stars, whichever module is asked first", () => {
  const files = {
    "a.ts": `export * from "./b"; export * from "./c"; export { loop } from "./b";`,
    "b.ts": `export * from "./a"; export { loop } from "./a"; export const own = 1;`,
    "c.ts": `export const size = 1; export default 1;`,
  };
  for (const order of [
    ["a.ts", "b.ts"],
    ["b.ts", "a.ts"],
  ]) {
    const { module } = linkFiles(files);
    for (const path of order) {
      expect(module(path).findExport("size")?.module.file.path).toBe("c.ts");
      expect(module(path).exportNames().sort()).toEqual(["own", "size"]);
    }
  }
});

it.each([`*`, `{ last }`])("follows 10,000 modules that export %s from the next", (clause) => {
  const { graph, module } = linkFiles({
    ...many(
      10_000,
      (index) => `export ${clause} from "./m${index + 1}"; export const v${index} = 1;`,
    ),
    "m10000.ts": `export const last = 1;`,
  });
  const ends = new Set(graph.modules.map((each) => each.findExport("last")?.module));
  expect([...ends].map((end) => end?.file.path)).toEqual(["m10000.ts"]);
  expect(module("m0.ts").findExport("last")?.hops).toHaveLength(10_000);
  expect(module("m0.ts").exportNames()).toHaveLength(clause === "*" ? 10_001 : 2);
});

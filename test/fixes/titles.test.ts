import { describe, expect, test } from "vitest";
import { offers } from "./apply-fix";

const titles = async (project: Parameters<typeof offers>[0]) =>
  (await offers(project)).map(({ title, isPreferred }) => `${isPreferred ? "* " : ""}${title}`);

describe("the title of lazy-getter", () => {
  test.each([
    ["", "new Map()", ""],
    ["const base = 2;", "[base]", ""],
    ["function make() { const list = []; list.push(1); return list; }", "make()", ""],
    ["", "setInterval(() => {}, 1)", " (defers its side effects)"],
    ['function make() { console.log("made"); return {}; }', "make()", " (defers its side effects)"],
    [
      "const all = []; class Item { constructor() { all.push(this); } }",
      "new Item()",
      " (defers its side effects; reads 'all' later, when it may have changed)",
    ],
    [
      "let port = 1; export const move = () => port++;",
      "{ port }",
      " (reads 'port' later, when it may have changed)",
    ],
    [
      "const names = []; export const add = (name) => names.push(name);",
      "[...names]",
      " (reads 'names' later, when it may have changed)",
    ],
    ["let port = 1; if (process.env.A) port = 2;", "{ port }", ""],
    [
      "let port = 1; setTimeout(() => (port = 2));",
      "{ port }",
      " (reads 'port' later, when it may have changed)",
    ],
    ['var cached; function getName() { return (cached ??= "a"); }', "[getName()]", ""],
    ["", "Date.now()", " (reads 'Date.now' later, when it may have changed)"],
    ["", "[process.env.HOME]", " (reads 'process.env' later, when it may have changed)"],
    ["", '[require("node:os")]', " (loads a module later)"],
  ])("after %j, for %s, adds %j", async (setup, initializer, caveat) => {
    const main = `${setup}\nconst value = ${initializer}; // <-\nexport const get = () => value;`;
    expect(await titles({ "main.js": main })).toEqual([
      `Convert 'value' to a lazy getter${caveat}`,
    ]);
  });

  test("warns of an initializer that would never run", async () => {
    expect(await titles("const timer = setTimeout(() => {}); // <-\nexport {};")).toEqual([
      "Convert 'timer' to a lazy getter (nothing reads it, so its side effects would never run)",
    ]);
  });

  test.each([
    ['export * from "./cache.js";', " (changes the package's public exports)"],
    ['export { cache as store } from "./cache.js";', " (changes the package's public exports)"],
    ['import { cache } from "./cache.js";\nexport const size = () => cache.size;', ""],
    ["export {};", " (changes an export that nothing here imports)"],
  ])("with an entry point that says %s, adds %j", async (index, caveat) => {
    const files = {
      "package.json": '{ "name": "shelf", "type": "module", "exports": "./index.js" }',
      "index.js": index,
      "cache.js": "export const cache = new Map(); // <-",
    };
    expect(await titles(files)).toEqual([`Convert 'cache' to a lazy getter${caveat}`]);
  });
});

describe("a finding's fixes", () => {
  const early = (initializer: string) => `
    class A {
      static read() { return A.late.length; } // <-
      static early = A.read();
      static late = ${initializer};
    }
    console.log(A.early);
  `;

  test("are listed best first, and only the first is preferred", async () => {
    expect(await titles(early("[1]"))).toMatchInlineSnapshot(`
      [
        "* Reorder so that 'A.late' is initialized first",
        "Convert 'A.early' to a lazy getter",
        "Convert 'A.late' to a lazy getter",
      ]
    `);
  });

  test("are not preferred when they move a side effect", async () => {
    expect(await titles(early("[setTimeout(() => {})]"))).toMatchInlineSnapshot(`
      [
        "* Convert 'A.early' to a lazy getter",
        "Reorder so that 'A.late' is initialized first (changes the order of side effects)",
        "Convert 'A.late' to a lazy getter (defers its side effects)",
      ]
    `);
  });
});

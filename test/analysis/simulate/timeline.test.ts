import { expect, test } from "vitest";
import { analyzeFiles } from "../../support/analyze";

const CYCLE = {
  "package.json": '{ "type": "module" }',
  "a.js": 'import { b } from "./b.js";\nexport const a = [];\nexport const later = () => b;',
  "b.js": 'import { a } from "./a.js";\nexport const b = [...a];',
};

const SHOP = {
  "Shop.cs": `
    class Shop {
      public static readonly Shop Instance = new Shop();
      public static readonly string Name = "shop";
      Shop() { Till.Get(Name.Length); }
    }
    class Till {
      static Till one;
      public static Till Get(int size) => one ??= new Till();
    }
    class Program { static void Main() => System.GC.KeepAlive(Shop.Instance); }`,
};

async function outline(files, start) {
  const { events } = (await analyzeFiles(files)).timeline(start);
  return events.map(({ depth, message }) => "  ".repeat(depth) + message);
}

test("another start shows why a fault comes and goes", async () => {
  expect(await outline(CYCLE, "a.js")).toEqual([
    "a.js starts to initialize",
    "  b.js starts to initialize",
    "    a.js is still initializing, so it is used as it stands",
    "    b reads a before it is initialized, which throws",
    "    b gets its value",
    "  a gets its value",
  ]);
  expect(await outline(CYCLE, "b.js")).toEqual([
    "b.js starts to initialize",
    "  a.js starts to initialize",
    "    b.js is still initializing, so it is used as it stands",
    "    a gets its value",
    "  b gets its value",
  ]);
});

test("what Main uses is outermost, and a lazy static names what made it", async () => {
  expect(await outline(SHOP, "Program.Main")).toEqual([
    "Shop starts to initialize",
    "  Shop's constructor reads Shop.Name before it is initialized, which throws",
    "  Till.one gets its value from Till.Get",
    "  Shop.Instance gets its value",
    "  Shop.Name gets its value",
  ]);
});

test("there is no timeline from what the program does not have", async () => {
  expect((await analyzeFiles(CYCLE)).timeline("c.js")).toBeUndefined();
});

test("a trace has one step to a line, and names who acts on it once", async () => {
  const [{ message, trace }] = (await analyzeFiles(SHOP)).analysis.findings.filter(
    ({ rule }) => rule === "read-before-init",
  );
  expect(message).toBe(
    "'Shop.Name' is read before it is initialized: it is declared further down. " +
      "This throws NullReferenceException, wrapped in a TypeInitializationException.",
  );
  expect(trace.map((step) => `${step.location.line} ${step.message}`)).toEqual([
    "3 Shop.Instance starts to initialize, and creates a new Shop",
    "5 Shop's constructor reads Shop.Name, which is not initialized yet",
  ]);
});

test("index files are named with enough folders to tell them apart", async () => {
  const files = {
    "packages/math/src/index.ts": 'import "./range/index"; import "../../../index";',
    "packages/math/src/range/index.ts": "export {};",
    "index.ts": "export {};",
  };
  expect(await outline(files, "packages/math/src/index.ts")).toEqual([
    "math/src/index.ts starts to initialize",
    "  range/index.ts starts to initialize",
    "  index.ts starts to initialize",
  ]);
});

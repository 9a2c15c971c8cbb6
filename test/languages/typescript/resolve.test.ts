import { transformSync } from "esbuild";
import { describe, expect, it } from "vitest";
import { compile } from "../../oracle/typescript/compile";
import { linkFiles, usesByStatic } from "./link-files";

describe("ES modules", () => {
  it("follows barrels, renames, namespace imports and default exports", () => {
    expect(
      usesByStatic({
        "log.ts": `export const log = {};\nconst level = 1;\nexport default level;`,
        "inner.ts": `export { log as logger, default as level } from "./log";\nexport * as all from "./log";`,
        "index.ts": `export * from "./inner";`,
        "use.ts": `import * as index from "./index";\nimport { logger as out, all } from ".";\nout;\nindex.level;\nall.log;\nindex.all.default;`,
      }),
    ).toEqual({ log: ["use.ts:3", "use.ts:5"], level: ["use.ts:4", "use.ts:6"] });
  });

  it("follows destructuring, dynamic imports and JSX", () => {
    expect(
      usesByStatic({
        "a.tsx": `export const Box = () => null;\nexport default new Map();`,
        "use.tsx": `import { Box } from "./a";
          async function f() { const { Box } = await import("./a"); }
          async function g() { const a = await import("./a"); a.default; }
          function h() { return <Box title={Box}></Box>; }`,
      }),
    ).toEqual({ Box: ["use.tsx:2", "use.tsx:4", "use.tsx:4"], default: ["use.tsx:3"] });
  });

  it("leaves out types and whatever shadows a name", () => {
    expect(
      usesByStatic({
        "a.ts": `export let count = 0;
          type Count = typeof count;
          function parameter(count: number) { return count; }
          function hoisted() { count++; if (1) { var count = 0; } }
          function caught() { try {} catch ({ count }) { count; } }
          function block() { { let count; count = 1; } count = 2; }
          function own() { return function count() { count(); }; }`,
      }),
    ).toEqual({ count: ["a.ts:6"] });
  });

  it("qualifies the members of namespaces, merged ones too", () => {
    expect(
      usesByStatic({
        "a.ts": `export namespace Shapes.Round { export const unit = 1; const hidden = unit; }
          export namespace Shapes.Round { export function f() { return unit; } }
          export class Pen {}
          export namespace Pen { export const width = 2; }`,
        "b.ts": `import { Shapes, Pen } from "./a";\nimport Round = Shapes.Round;\nRound.unit;\nPen.width;\nRound.hidden;`,
      }),
    ).toEqual({
      "Shapes.Round.unit": ["a.ts:1", "a.ts:2", "b.ts:3"],
      "Shapes.Round.hidden": [],
      "Pen.width": ["b.ts:4"],
    });
  });
});

describe("classes", () => {
  it("reaches statics through this, super, constructor, subclasses, mixins and aliases", () => {
    const uses = usesByStatic({
      "base.ts": `export class Base { static count = 0; }`,
      "sub.ts": `import { Base } from "./base";
        class Sub extends Base {
          static a() { return () => this.count++; }
          static b() { return super.count; }
          c() { return (this.constructor as typeof Sub).count; }
          d() { return this.count; }
          static e() { const self = this; return function () { self["count"]; this.count; }; }
        }
        class Mixed extends mixin(Sub) {}
        function f() { const { count } = Mixed; }
        function g() { let other = Sub; other = Map; other.count; }`,
    });
    expect(uses).toEqual({
      "Base.count": ["sub.ts:10", "sub.ts:3", "sub.ts:4", "sub.ts:5", "sub.ts:7"],
    });
  });

  it("finds statics that are only assigned, on classes and constructor functions", () => {
    expect(
      usesByStatic({
        "a.js": `class Tap { static get() { return (this.instance ??= new this()); } }
          Tap.flow = 1;
          Tap.open = function () { return this.flow; };
          function Pipe() { this.size = Pipe.size; }
          Pipe.size = 2;
          Pipe.prototype.grow = function () { Pipe.last = this; };
          function plain() {}
          plain.note = 3;`,
      }),
    ).toEqual({
      "Tap.instance": ["a.js:1"],
      "Tap.flow": ["a.js:3"],
      "Pipe.size": ["a.js:4"],
      "Pipe.last": ["a.js:6"],
    });
  });

  it("tells apart local classes of one name, and ends bases that go round", () => {
    const { program } = linkFiles({
      "a.ts": `function f() { class A { static #n = 1; } }\nfunction g() { class A { static #n = 2; } }
        class B extends C {}\nclass C extends D {}\nclass D extends B {}\nclass E extends E {}`,
    });
    expect(program.statics.map(({ id }) => id)).toEqual(["a.ts#A.#n", "a.ts#A~2.#n"]);
    expect(program.types.map(({ base }) => base?.name).slice(2)).toEqual([
      "C",
      "D",
      undefined,
      undefined,
    ]);
  });

  it("says what a static holds", () => {
    const { program } = linkFiles({
      "a.ts": `class Pool {}\nenum Mode { On }\nconst make = () => new Pool();
        export const text = \`a\${1}\`, mode = Mode.On, made = make(), list = [], other = external();
        export let later: Pool | undefined, size: number;`,
    });
    expect(Object.fromEntries(program.statics.map(({ name, holds }) => [name, holds]))).toEqual({
      make: "function",
      text: "primitive",
      mode: "primitive",
      made: "object",
      list: "object",
      other: "unknown",
      later: "object",
      size: "primitive",
    });
  });
});

describe("CommonJS", () => {
  it("sees through require and the ways to export", () => {
    expect(
      usesByStatic({
        "whole.js": `class Pool {}\nmodule.exports = new Pool();`,
        "listed.js": `const cache = new Map();\nmodule.exports = { cache, limit: 5, ...require("./named") };`,
        "named.js": `exports.clock = new Date();\nexports.tick = () => exports.clock;`,
        "use.js": `const pool = require("./whole");
          const { cache, clock } = require("./listed");
          const listed = require("./listed");
          pool.take();
          cache.clear();
          listed.limit + clock;`,
      }),
    ).toEqual({
      "module.exports": ["use.js:4"],
      cache: ["use.js:5"],
      limit: ["use.js:6"],
      clock: ["named.js:2", "use.js:6"],
    });
  });

  const sources = {
    "a.ts": `export const store = new Map();\nexport class Clock { static zone = "UTC"; }\nexport enum Mode { On }\nexport default new Set();`,
    "index.ts": `export * from "./a";\nexport { Clock as Timer } from "./a";`,
    "use.ts": `import seen from "./a";\nimport { store, Timer } from "./index";\nconsole.log(store, Timer.zone, seen);`,
  };
  const esbuildOutput = Object.fromEntries(
    Object.entries(sources).map(([path, text]) => [
      path.replace(".ts", ".js"),
      transformSync(text, { loader: "ts", format: "cjs" }).code,
    ]),
  );
  it.each([
    ["tsc", compile(sources, { module: "commonjs", target: "es2020", esModuleInterop: true })],
    ["esbuild", esbuildOutput],
  ])("reads the output of %s", (_, files) => {
    const usedOutside = Object.entries(usesByStatic(files))
      .filter(
        ([name, places]) => !name.startsWith("__") && places.some((at) => at.startsWith("use")),
      )
      .map(([name]) => name.replace("stdin_", ""));
    expect(usedOutside.sort()).toEqual(["Clock.zone", "default", "store"]);
  });

  it("reads the output of Babel", () => {
    expect(
      usesByStatic({
        "a.js": `exports.store = void 0;\nconst store = exports.store = new Map();`,
        "index.js": `var _a = require("./a");
          Object.keys(_a).forEach(function (key) {
            if (key === "default") return;
            Object.defineProperty(exports, key, { get: function () { return _a[key]; } });
          });`,
        "use.js": `var index = _interopRequireWildcard(require("./index"));\n(0, index.store)();`,
      }),
    ).toEqual({ store: ["use.js:2"] });
  });
});

describe("globals", () => {
  it("makes one static of a slot on the global object, by any of its names", () => {
    expect(
      usesByStatic({
        "a.ts": `const g = globalThis as any;\ng.db ??= {};\nwindow.onload = () => {};\nexport {};`,
        "b.ts": `export function f() { (window as any).db = 1; return db; }
          const KEY = Symbol.for("app.bus");
          globalThis[KEY] ??= {};`,
      }),
    ).toEqual({
      g: ["a.ts:2"],
      KEY: ["b.ts:3"],
      "globalThis.db": ["a.ts:2", "b.ts:1", "b.ts:1"],
      "globalThis[app.bus]": ["b.ts:3"],
    });
  });

  it("shares the names of scripts within their project", () => {
    expect(
      usesByStatic({
        "one/tsconfig.json": {},
        "one/a.ts": `var total = 0;\nnamespace App { export const name = ""; }`,
        "one/b.ts": `total++;\nApp.name;`,
        "two/tsconfig.json": {},
        "two/c.ts": `total++;`,
      }),
    ).toEqual({ total: ["one/b.ts:1"], "App.name": ["one/b.ts:2"] });
  });
});

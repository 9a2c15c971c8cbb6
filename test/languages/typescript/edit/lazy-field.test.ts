import { describe, expect, test } from "vitest";
import { configuration, fixed, refusal } from "../../../fixes/apply-fix";

const MODULE = { "package.json": '{ "type": "module" }' };

describe("a static field becomes a getter", () => {
  test("with its comments, visibility and type, and its store above all initializers", async () => {
    const text = await fixed(`
      class Clock {
        static readonly zone = "UTC";
        /** The one that everything shares. */
        protected static readonly shared: Clock = /* @__PURE__ */ new Clock(); // never reset // <-
        static now() { return Clock.shared === Clock.shared; }
      }
      console.log(Clock.now());
    `);
    expect(text).toMatchInlineSnapshot(`
      "class Clock {
        private static _shared?: Clock;
        static readonly zone = "UTC";

        /** The one that everything shares. */
        protected static get shared(): Clock {
          return (Clock._shared ??= /* @__PURE__ */ new Clock()); // never reset
        }

        static now() { return Clock.shared === Clock.shared; }
      }
      console.log(Clock.now());"
    `);
  });

  test("in the file's own style", async () => {
    const text = await fixed(
      "class Paths {\r\n\tstatic all = new Map([ // <-\r\n\t\t['a', `x\r\ny`],\r\n\t])\r\n}\r\nconsole.log(Paths.all)\r\n",
    );
    expect(text).toBe(
      [
        "class Paths {",
        "\tprivate static _all?: Map<string, string>",
        "",
        "\tstatic get all(): Map<string, string> {",
        "\t\tPaths._all ??= new Map([",
        "\t\t\t['a', `x",
        "y`],",
        "\t\t])",
        "\t\treturn Paths._all",
        "\t}",
        "}",
        "console.log(Paths.all)",
      ].join("\r\n"),
    );
  });

  test("without ??= for an older target", async () => {
    const text = await fixed({
      ...configuration({ target: "es2017" }),
      "main.ts": `
        class Pool {
            static shared = new Pool(); // <-
        }
        console.log(Pool.shared === Pool.shared);
      `,
    });
    expect(text).toMatchInlineSnapshot(`
      "class Pool {
          private static _shared?: Pool;

          static get shared(): Pool {
              if (Pool._shared === undefined) {
                  Pool._shared = new Pool();
              }
              return Pool._shared;
          }
      }
      console.log(Pool.shared === Pool.shared);"
    `);
  });

  test("that makes undefined only once, and has a setter if it is written", async () => {
    const text = await fixed(`
      let calls = 0;
      const find = (): string | undefined => void calls++;
      class User {
        static current = find(); // <-
      }
      console.log(User.current, User.current, calls);
      User.current = "ada";
      console.log(User.current);
    `);
    expect(text).toMatchInlineSnapshot(`
      "let calls = 0;
      const find = (): string | undefined => void calls++;
      class User {
        private static _current?: { value: string | undefined };

        static get current(): string | undefined {
          return (User._current ??= { value: find() }).value;
        }

        static set current(value: string | undefined) {
          User._current = { value };
        }
      }
      console.log(User.current, User.current, calls);
      User.current = "ada";
      console.log(User.current);"
    `);
  });

  test("in which `this` stays the class, also through a subclass", async () => {
    const text = await fixed(`
      class Shape {
        static label = "shape";
        static names = [1].map(() => this.label + function (this: void) { return typeof this; }()); // <-
      }
      class Circle extends Shape {
        static override label = "circle";
      }
      console.log(Circle.names, Shape.names);
    `);
    expect(text).toMatchInlineSnapshot(`
      "class Shape {
        private static _names?: string[];
        static label = "shape";

        static get names(): string[] {
          Shape._names ??= [1].map(() => Shape.label + function (this: void) { return typeof this; }());
          return Shape._names;
        }
      }
      class Circle extends Shape {
        static override label = "circle";
      }
      console.log(Circle.names, Shape.names);"
    `);
  });

  test("that a subclass can still hide", async () => {
    const text = await fixed(`
      class Base {
        static tags = ["base"]; // <-
      }
      class Derived extends Base {}
      Derived.tags = ["derived"];
      console.log(Base.tags, Derived.tags);
    `);
    expect(text).toMatchInlineSnapshot(`
      "class Base {
        private static _tags?: string[];

        static get tags(): string[] {
          return (Base._tags ??= ["base"]);
        }

        static set tags(value: string[]) {
          // As with a field, a write through a subclass gives that subclass its own value.
          Object.defineProperty(this, "tags", { value, writable: true, configurable: true });
        }
      }
      class Derived extends Base {}
      Derived.tags = ["derived"];
      console.log(Base.tags, Derived.tags);"
    `);
  });

  test.each([
    "for (const each of [Tray]) each.items = [2];",
    "const kinds = { Tray };\nkinds.Tray.items = [2];",
    'Reflect.set(Tray, "items", [2]);',
    'Tray["ite" + "ms"] = [2];',
  ])("with a setter for %s", async (write) => {
    const main = `class Tray {\n  static items = [1]; // <-\n}\n${write}\nconsole.log(Tray.items);`;
    expect(await fixed({ ...MODULE, "main.js": main })).toContain("static set items(value)");
  });

  test("whose class keeps its name", async () => {
    const main =
      "class Api {\n  static Failure = class {}; // <-\n}\nconsole.log(Api.Failure.name);";
    expect(await fixed({ ...MODULE, "main.js": main })).toContain("class Failure {}");
  });

  test("whose store collides with nothing in its family", async () => {
    const text = await fixed({
      "base.ts":
        "export class Base { private static _list = 1; static get size() { return this._list; } }",
      "main.ts": `
        import { Base } from "./base";
        class Derived extends Base {
          static readonly LIST = [1]; // <-
        }
        console.log(Derived.LIST, Derived.size);
      `,
    });
    expect(text).toContain("private static _cachedList?: number[];");
  });

  test("that keeps a literal type only where the code needs it", async () => {
    const kind = (use: string) =>
      `class Circle {\n  static readonly kind = "circle"; // <-\n}\n${use}`;
    expect(await fixed(kind('let k = Circle.kind; k = "other";'))).toContain(
      "get kind(): string {",
    );
    expect(await fixed(kind('const k: "circle" = Circle.kind;'))).toContain(
      'get kind(): "circle" {',
    );
  });

  test("that keeps a literal type which other packages can see", async () => {
    const text = await fixed({
      ...configuration(),
      "package.json": '{ "name": "shapes", "type": "module", "exports": "./main.ts" }',
      "main.ts": 'export class Circle {\n  static readonly kind = "circle"; // <-\n}',
    });
    expect(text).toContain('get kind(): "circle" {');
  });

  test("whose value still starts a line if it did", async () => {
    const text = await fixed(`
      class Day {
        static readonly seconds = // <-
          24 *
          3600;
      }
      console.log(Day.seconds);
    `);
    expect(text).toContain("    Day._seconds ??=\n      24 *\n      3600;\n");
  });

  test("and takes a type without a short name from a factory", async () => {
    const text = await fixed(`
      class Theme {
        static readonly colors = { // <-
          foreground: "black",
          background: "white",
          selection: { active: "blue", inactive: "grey" },
        };
      }
      console.log(Theme.colors.selection.active.toUpperCase());
    `);
    expect(text).toMatchInlineSnapshot(`
      "class Theme {
        private static _colors?: ReturnType<typeof Theme.createColors>;

        static get colors() {
          return (Theme._colors ??= Theme.createColors());
        }

        private static createColors() {
          return {
            foreground: "black",
            background: "white",
            selection: { active: "blue", inactive: "grey" },
          };
        }
      }
      console.log(Theme.colors.selection.active.toUpperCase());"
    `);
  });

  test("from a static block", async () => {
    const text = await fixed(`
      class Registry {
        static instance: Registry; // <-
        static {
          this.instance = new Registry();
        }
      }
      console.log(Registry.instance === Registry.instance);
    `);
    expect(text).toMatchInlineSnapshot(`
      "class Registry {
        private static _instance?: Registry;

        static get instance(): Registry {
          return (Registry._instance ??= new Registry());
        }
      }
      console.log(Registry.instance === Registry.instance);"
    `);
  });

  test("in JavaScript, with a private store, naming the class if need be", async () => {
    const text = await fixed({
      ...MODULE,
      "main.js": `
        const Cache = class {
          static shared = new this(); // <-
        };
        class Local extends Cache {}
        console.log(Local.shared === Cache.shared, Local.shared.constructor.name);
      `,
    });
    expect(text).toMatchInlineSnapshot(`
      "const Cache = class Cache {
        static #shared;

        static get shared() {
          return (Cache.#shared ??= new Cache());
        }
      };
      class Local extends Cache {}
      console.log(Local.shared === Cache.shared, Local.shared.constructor.name);"
    `);
  });

  test("in JavaScript without class fields", async () => {
    const text = await fixed({
      ...MODULE,
      "main.js": `
        class Vector {
          constructor(y) {
            this.y = y;
          }
        }

        /** Which way is up. */
        Vector.UP = new Vector(1); // <-

        console.log(Vector.UP === Vector.UP);
      `,
    });
    expect(text).toMatchInlineSnapshot(`
      "class Vector {
        constructor(y) {
          this.y = y;
        }

        /** Which way is up. */
        static get UP() {
          if (Vector._up === undefined) {
            Vector._up = new Vector(1);
          }
          return Vector._up;
        }
      }

      console.log(Vector.UP === Vector.UP);"
    `);
  });

  test("in checked JavaScript, with its type in a comment", async () => {
    const text = await fixed({
      ...configuration({ allowJs: true, checkJs: true, noEmit: true }),
      "main.js": `
        export class Cache {
          static shared = new Cache(); // <-
        }
        console.log(Cache.shared);
      `,
    });
    expect(text).toMatchInlineSnapshot(`
      "export class Cache {
        /** @type {Cache | undefined} */
        static #shared;

        static get shared() {
          return (Cache.#shared ??= new Cache());
        }
      }
      console.log(Cache.shared);"
    `);
  });
});

describe("a static field stays one", () => {
  const color = (use: string) => `class Color {\n  static red = new Color(); // <-\n}\n${use}`;

  test.each([
    "Object.values(Color);",
    "for (const name in Color) console.log(name);",
    "const copy = { ...Color };",
    "const { name, ...rest } = Color;",
    "Object.freeze(Color);",
    "const Alias = Color; Object.keys(Alias);",
    "function names(type: object) { return Object.keys(type); } names(Color);",
  ])("when the class is used by %s", async (use) => {
    expect(await refusal(color(use))).toContain("listed, copied or frozen at main.ts:4");
  });

  test.each([
    ["static all() { return Object.values(this); }\nstatic a = [1];", "listed, copied or frozen"],
    ["@observed static a = [1];", "has a decorator"],
    ['static "a b" = [1];', "has a computed or quoted name"],
    ["static a = super.toString();", "uses 'super'"],
    ["static a = [1].map((A) => this.name + A);", "'A' cannot stand for it"],
    ["static { A.a = [1]; console.log(); }\nstatic a: number[];", "together with other code"],
    ["static drop() { delete A.a; }\nstatic a?: number[] = [1];", "is deleted at main.ts:2"],
  ])("in class A { %s }", async (members, reason) => {
    expect(await refusal(`class A extends Object {\n${members} // <-\n}`)).toContain(reason);
  });

  test("when a class decorator seals the class", async () => {
    const reason = await refusal({
      ...configuration({ experimentalDecorators: true }),
      "main.ts": `
        function sealed(type: Function) { Object.seal(type); }
        @sealed
        class Report {
          static shared = new Report(); // <-
        }
      `,
    });
    expect(reason).toContain("listed, copied or frozen");
  });

  test("when its owner is a constructor function", async () => {
    const main = "function Point() {}\nPoint.prototype.x = 0;\nPoint.origin = new Point(); // <-";
    expect(await refusal({ "main.js": main })).toContain("not a member of a class declaration");
  });

  test("when the class has no name", async () => {
    expect(await refusal("export default class {\n  static all = [1]; // <-\n}")).toContain(
      "needs a name",
    );
  });
});

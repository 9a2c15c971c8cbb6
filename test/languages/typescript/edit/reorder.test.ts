import { describe, expect, test } from "vitest";
import { configuration, fixed, refusal } from "../../../fixes/apply-fix";

const COMMONJS = { "package.json": '{ "type": "commonjs" }' };
const reordered = (project: Parameters<typeof fixed>[0], prints: string) =>
  fixed(project, { fix: "reorder", prints });

describe("reorder moves", () => {
  test("a static field with its comments, and leaves methods where they are", async () => {
    const code = `
      class Oven {
        /** In minutes. */
        static readonly total = Oven.sum();

        static sum() {
          return Oven.preheat + 30; // <-
        }

        // Measured.
        static readonly preheat = 10; // roughly
      }
      console.log(Oven.total);
    `;
    expect(await reordered(code, "40")).toMatchInlineSnapshot(`
      "class Oven {
        // Measured.
        static readonly preheat = 10; // roughly

        /** In minutes. */
        static readonly total = Oven.sum();

        static sum() {
          return Oven.preheat + 30;
        }
      }
      console.log(Oven.total);"
    `);
  });

  test("a declaration together with what it needs", async () => {
    const code = `
      const describe = () => "GET " + url; // <-
      const banner = describe();
      console.log(banner);
      const host = "example.org";
      const url = \`https://\${host}\`;
    `;
    expect(await reordered(code, "GET https://example.org")).toMatchInlineSnapshot(`
      "const describe = () => "GET " + url;
      const host = "example.org";
      const url = \`https://\${host}\`;
      const banner = describe();
      console.log(banner);"
    `);
  });

  test("no statement past another whose effect could be seen", async () => {
    const main = `
      console.log("first", size); // <-
      console.log("second");
      const width = 2;
      const height = 3;
      const size = width * height;
    `;
    const text = await reordered({ ...COMMONJS, "main.js": main }, "first 6\nsecond");
    expect(text).toMatch(/^const width = 2;\nconst height = 3;\nconst size/);
  });

  test("a base class above its subclass, below the file's header", async () => {
    const main = `
      // Copyright the authors.
      class Cat extends Animal {} // <-

      /** Has legs. */
      class Animal {
        legs = 4;
      }

      console.log(new Cat().legs);
    `;
    expect(await reordered({ ...COMMONJS, "main.js": main }, "4")).toMatchInlineSnapshot(`
      "// Copyright the authors.
      /** Has legs. */
      class Animal {
        legs = 4;
      }

      class Cat extends Animal {}

      console.log(new Cat().legs);"
    `);
  });

  test("a member of a namespace", async () => {
    const code = `
      namespace Units {
        const scale = () => metre * 1000; // <-
        export const kilometre = scale();
        export const metre = 1;
      }
      console.log(Units.kilometre);
    `;
    expect(await reordered(code, "1000")).toMatchInlineSnapshot(`
      "namespace Units {
        const scale = () => metre * 1000;
        export const metre = 1;
        export const kilometre = scale();
      }
      console.log(Units.kilometre);"
    `);
  });

  test("lines that end in CRLF, the last of which has no line end", async () => {
    const main = "var b = a + 1; // <-\r\nconsole.log(b);\r\nvar a = 1;";
    expect(await reordered({ ...COMMONJS, "main.js": main }, "2")).toBe(
      "var a = 1;\r\nvar b = a + 1;\r\nconsole.log(b);",
    );
  });

  test("a line of a barrel", async () => {
    const files = {
      "index.ts": 'export * from "./cake";\nexport * from "./flour";\n',
      "cake.ts": 'import { flour } from "./index";\nexport const cake = [flour.grams]; // <-\n',
      "flour.ts": "export const flour = { grams: 500 };\n",
      "main.ts": 'import { cake } from "./index";\nconsole.log(cake);\n',
    };
    expect(await reordered(files, "[ 500 ]")).toMatchInlineSnapshot(`
      "export * from "./flour";
      export * from "./cake";"
    `);
  });

  test("a require below the exports, and says why it is there", async () => {
    const files = {
      ...COMMONJS,
      "shape.js": `
        const { Circle } = require("./circle");

        class Shape {
          static unit() {
            return new Circle();
          }
        }

        module.exports = { Shape };
      `,
      "circle.js": `
        const { Shape } = require("./shape"); // <-
        exports.Circle = class Circle extends Shape {};
      `,
      "main.js": 'console.log(require("./shape").Shape.unit());\n',
    };
    expect(await reordered(files, "Circle {}")).toMatchInlineSnapshot(`
      "class Shape {
        static unit() {
          return new Circle();
        }
      }

      module.exports = { Shape };

      // Keep this below the exports: the order matters in their import cycle.
      const { Circle } = require("./circle");"
    `);
  });

  test("nothing when an import of types is what closes the cycle", async () => {
    const files = {
      ...configuration({ verbatimModuleSyntax: true }),
      "base.ts":
        'import { type Leaf, type Leaf as Tip } from "./leaf";\nexport class Base { parts: (Leaf | Tip)[] = []; }\n',
      "leaf.ts": 'import { Base } from "./base";\nexport class Leaf extends Base {} // <-\n',
      "main.ts": 'import { Base } from "./base";\nconsole.log(new Base().parts);\n',
    };
    expect(await reordered(files, "[]")).toMatchInlineSnapshot(`
      "import type { Leaf, Leaf as Tip } from "./leaf";
      export class Base { parts: (Leaf | Tip)[] = []; }"
    `);
  });
});

describe("reorder refuses", () => {
  test.each([
    [
      "declarations that need each other",
      "const a = [b]; // <-\nconst b = [a];\n",
      "A read-before-init finding would appear at main.js:1",
    ],
    [
      "code that shares a line",
      "const a = [b]; const b = [1]; // <-\n",
      "shares a line with other code",
    ],
    [
      "parts of one statement",
      "const a = [b], // <-\n  b = [1];\n",
      "No declaration or import can be moved",
    ],
  ])("%s", async (_, main, reason) => {
    expect(await refusal({ "main.js": main }, "reorder")).toContain(reason);
  });

  test("a cycle of ES modules with only one way in", async () => {
    const files = {
      "base.ts": 'import { Leaf } from "./leaf";\nexport class Base { make = () => new Leaf(); }\n',
      "leaf.ts": 'import { Base } from "./base";\nexport class Leaf extends Base {} // <-\n',
      "main.ts": 'import "./base";\n',
    };
    expect(await refusal(files, "reorder")).toContain("The import cycle has to be broken.");
  });
});

/** Programs of the shapes that blow up naive analysers, each with one fault at its far end. */

export interface Shape {
  name: string;
  size: number;
  make(size: number): Record<string, string>;
  /** The one error or warning that it must give. */
  finding(size: number): string;
}

const range = (count: number) => Array.from({ length: count }, (_, index) => index);
const lines = (count: number, line: (index: number) => string) => range(count).map(line).join("\n");
const files = (count: number, file: (index: number) => [string, string]) =>
  Object.fromEntries(range(count).map(file));
const esm = { "package.json": '{ "type": "module", "main": "main.js" }' };
const ownEarlyRead = "const read = () => late;\nexport const value = read();\nconst late = {};";

export const shapes: Shape[] = [
  {
    name: "a chain of modules",
    size: 10_000,
    make: (size) => ({
      ...esm,
      "main.js": 'import "./m0.js";',
      ...files(size, (index) => [
        `m${index}.js`,
        `import { value as next } from "./m${index + 1}.js";\nexport const value = [next];`,
      ]),
      [`m${size}.js`]: ownEarlyRead,
    }),
    finding: (size) => `error read-before-init m${size}.js:1`,
  },
  {
    name: "a chain of CommonJS modules",
    size: 10_000,
    make: (size) => ({
      "main.js": 'require("./m0");',
      ...files(size, (index) => [
        `m${index}.js`,
        `const next = require("./m${index + 1}");\nexports.value = [next.value];`,
      ]),
      [`m${size}.js`]: ownEarlyRead.replace("export const ", "exports."),
    }),
    finding: (size) => `error read-before-init m${size}.js:1`,
  },
  {
    name: "a cycle of modules",
    size: 2000,
    make: (size) => ({
      ...esm,
      "main.js": 'import "./m0.js";',
      ...files(size, (index) => [
        `m${index}.js`,
        `import { value as next } from "./m${(index + 1) % size}.js";\n` +
          `export const value = ${index === size - 1 ? "[next]" : "{ next: () => next }"};`,
      ]),
    }),
    finding: (size) => `error read-before-init m${size - 1}.js:2`,
  },
  {
    name: "a barrel of exports",
    size: 5000,
    make: (size) => ({
      ...esm,
      "main.js": 'import "./index.js";',
      "index.js": lines(size, (index) => `export * from "./m${index}.js";`),
      ...files(size, (index) => [
        `m${index}.js`,
        `import { v${(index + 1) % size} as next } from "./index.js";\n` +
          `export const v${index} = ${index === size - 2 ? "[next]" : "{ next: () => next }"};`,
      ]),
    }),
    finding: (size) => `error read-before-init m${size - 2}.js:2`,
  },
  {
    name: "a diamond of calls",
    size: 100,
    make: (size) => ({
      ...esm,
      "main.js": [
        "const read = () => late;",
        lines(size, (level) => `function a${level}() { a${level + 1}(); b${level + 1}(); }`),
        lines(size, (level) => `function b${level}() { b${level + 1}(); a${level + 1}(); }`),
        `function a${size}() {}\nfunction b${size}() {}`,
        "function start() { a0(); return read(); }\nconst value = start();\nconst late = {};",
      ].join("\n"),
    }),
    finding: () => "error read-before-init main.js:1",
  },
  {
    name: "a diamond of C# calls",
    size: 100,
    make: (size) => ({
      "Diamond.cs": [
        "static class Diamond { static int Read() => Late.Length;",
        lines(size, (level) => `static void A${level}() { A${level + 1}(); B${level + 1}(); }`),
        lines(size, (level) => `static void B${level}() { B${level + 1}(); A${level + 1}(); }`),
        `static void A${size}() {}\nstatic void B${size}() {}`,
        "static int Start() { A0(); return Read(); }",
        "static int Value = Start();\nstatic int[] Late = new int[1]; }",
      ].join("\n"),
    }),
    finding: () => "error read-before-init Diamond.cs:1",
  },
  {
    name: "a chain of C# types",
    size: 10_000,
    make: (size) => ({
      "Chain.cs": lines(
        size,
        (index) => `class T${index} { public static int V = T${index + 1}.V + 1; }`,
      ),
      "End.cs": `class T${size} { public static int V = Late.Length;\nstatic int[] Late = new int[1]; }`,
    }),
    finding: () => "error read-before-init End.cs:1",
  },
  {
    name: "a cycle of C# types",
    size: 2000,
    make: (size) => ({
      "Cycle.cs": lines(
        size,
        (index) =>
          `class T${index} { public static object Own = new(); static object Next = T${(index + 1) % size}.Own; }`,
      ),
      "End.cs": "class End { public static int V = Late.Length;\nstatic int[] Late = new int[1]; }",
    }),
    finding: () => "error read-before-init End.cs:1",
  },
];

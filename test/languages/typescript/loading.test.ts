import { describe, expect, it } from "vitest";
import { analyzeFiles } from "../../support/analyze";
import { splitFiles, testInNode } from "../../support/programs";

const findingsIn = async (text: string) => {
  const { analysis } = await analyzeFiles(splitFiles(text, "main.js"));
  return analysis.findings.filter(({ rule }) => rule === "read-before-init");
};
const severitiesIn = async (text: string) =>
  (await findingsIn(text)).map(({ severity }) => severity);

describe("CommonJS cycles", () => {
  testInNode(
    {
      "a barrel copies exports that are not finished": `
        require("./pen.cjs");
        console.log(require("./barrel.cjs").size); // expect: read-before-init
        // barrel.cjs
        module.exports = { ...require("./pen.cjs") };
        // pen.cjs
        require("./barrel.cjs");
        exports.size = 1;`,
      "a name is missing from a barrel for another reason": `
        require("./pen.cjs");
        console.log([require("./barrel.cjs").size].length);
        // barrel.cjs
        require("./pen.cjs");
        // pen.cjs
        require("./barrel.cjs");
        exports.size = 1;`,
      "a name is added to replaced exports after it was read": `
        require("./pen.cjs");
        // pen.cjs
        module.exports = { width: 1 };
        require("./ink.cjs");
        module.exports.size = 1;
        // ink.cjs
        console.log(require("./pen.cjs").size + 1); // expect: read-before-init`,
      "what require gives is called before it is a function": `
        require("./pen.cjs");
        // pen.cjs
        require("./ink.cjs");
        module.exports = () => 1;
        // ink.cjs
        require("./pen.cjs")(); // expect: read-before-init`,
      "a compiled barrel passes on an export that gets its value later": `
        require("./pen.cjs");
        console.log(require("./barrel.cjs").size);
        // barrel.cjs
        const pen = require("./pen.cjs");
        for (const key in pen) {
          if (Object.getOwnPropertyDescriptor(pen, key).writable)
            Object.defineProperty(exports, key, { get: () => pen[key] });
        }
        // pen.cjs
        exports.size = void 0;
        require("./barrel.cjs");
        exports.size = 1;`,
    },
    "main.cjs",
  );

  const taking = (ink: string) => `require("./pen.js");
    // pen.js
    const ink = require("./ink.js");
    exports.size = 1;
    ink.now?.();
    // ink.js
    const { size } = require("./pen.js");
    ${ink}`;

  it.each([
    ["", []],
    ["exports.later = () => size + 1;", ["warning"]],
    ["exports.now = () => size + 1;", ["error"]],
  ])("rates a name that was required too early by its use: %s", async (ink, severities) => {
    expect(await severitiesIn(taking(ink))).toEqual(severities);
  });

  it("warns of a name that a barrel lacks for good when the module behind it loads first", async () => {
    const findings = await findingsIn(`const barrel = require("./barrel.js");
      console.log(barrel.twice);
      // barrel.js
      Object.assign(exports, require("./pen.js"));
      Object.assign(exports, require("./ink.js"));
      // pen.js
      exports.size = 1;
      // ink.js
      exports.twice = require("./barrel.js").size * 2;`);
    expect(findings).toMatchObject([
      { severity: "warning", start: "ink.js", location: { file: "main.js", line: 2 } },
    ]);
  });

  it("blames the cycle, not the order of declarations", async () => {
    const [{ message }] = await findingsIn(taking("console.log(size + 1);"));
    expect(message).toContain("pen.js is in an import cycle");
  });

  it("only warns of replaced exports in a branch that start-up does not take", async () => {
    expect(
      await severitiesIn(`require("./pen.js");
        // pen.js
        require("./ink.js");
        module.exports = () => 1;
        // ink.js
        const pen = require("./pen.js");
        const draw = (isOn) => isOn ? pen() : 0;
        draw(false);`),
    ).toEqual(["warning"]);
  });
});

describe("Node's loader of ES modules", () => {
  testInNode(
    {
      "a sibling runs while a module waits at its top level": `
        import "./barrel.mjs";
        // barrel.mjs
        export * from "./slow.mjs";
        export * from "./pen.mjs";
        // slow.mjs
        import { size } from "./barrel.mjs";
        await 0;
        console.log(size + 1);
        // pen.mjs
        export const size = 1;`,
      "the importer of a waiting module waits too, and its siblings do not": `
        import "./barrel.mjs";
        // barrel.mjs
        export * from "./user.mjs";
        export * from "./pen.mjs";
        // user.mjs
        import "./slow.mjs";
        import { size } from "./barrel.mjs";
        console.log(size + 1);
        // slow.mjs
        await 0;
        // pen.mjs
        export const size = 1;`,
      "an awaited import comes after the static ones": `
        import "./slow.mjs";
        import "./pen.mjs";
        // slow.mjs
        const { twice } = await import("./ink.mjs");
        console.log(twice);
        // ink.mjs
        import { size } from "./pen.mjs";
        export const twice = size * 2;
        // pen.mjs
        await 0;
        export const size = 1;`,
      "waiting does not let the importer run": `
        import "./slow.mjs";
        export const size = 1;
        // slow.mjs
        import { size } from "./main.mjs";
        await 0;
        console.log(size + 1); // expect: read-before-init`,
      "the default import of compiled code is all its exports": `
        import tools from "./tools.cjs";
        tools.run(() => size); // expect: read-before-init
        const size = 1;
        // tools.cjs
        Object.defineProperty(exports, "__esModule", { value: true });
        exports.run = (task) => task();`,
    },
    "main.mjs",
  );
});

it("warns of a barrel that has yet to reach a module outside the cycle", async () => {
  const findings = await findingsIn(`import "./ink.js";
    // ink.js
    import { size } from "./barrel.js";
    export const twice = size * 2;
    // barrel.js
    export * from "./ink.js";
    export * from "./pen.js";
    // pen.js
    export const size = 1;`);
  expect(findings).toMatchObject([{ severity: "warning", start: "barrel.js" }]);
});

it("only warns when the entry point's order merely might fail", async () => {
  const severities = await severitiesIn(`require("./ink.js");
    // ink.js
    const { size } = require("./pen.js");
    module.exports = { twice: size.toFixed() };
    // pen.js
    const ink = require("./ink.js");
    module.exports = { size: 1, later: () => ink.twice };`);
  expect(severities).toEqual(["warning"]);
});

describe("an import that comes first and settles a cycle", () => {
  const cycle = (setup: string) => `import "./setup.js";
    import "./pen.js";
    // setup.js
    ${setup}
    // pen.js
    import "./ink.js";
    export const size = 1;
    // ink.js
    import { size } from "./pen.js";
    console.log(size);`;

  it.each([
    ["is absent", "", ["error"]],
    ["is there", `import "./ink.js";`, ["warning"]],
    ["is hidden by a half-typed comment", `/* \nimport "./ink.js";`, ["warning"]],
    ["is in a merge conflict", `<<<<<<< a\nimport "./ink.js";\n=======\n>>>>>>> b`, ["warning"]],
    ["is deferred", `import defer * as ink from "./ink.js";`, ["error"]],
    ["is deferred and used", `import defer * as ink from "./ink.js"; ink.any;`, ["warning"]],
  ])("%s", async (_name, setup, severities) => {
    expect(await severitiesIn(cycle(`\n${setup}`))).toEqual(severities);
  });
});

describe("decorator metadata that names a class in a cycle", () => {
  it.each([
    ["commonjs", "@mark() pen: Pen;", ["error"]],
    ["commonjs", "@mark(() => Ink) pen: Pen;", ["error"]],
    ["commonjs", "@mark(() => Pen) pen: Pen;", []],
    ["commonjs", `@mark("Pen") pen: Pen;`, []],
    ["commonjs", "constructor(@mark(mark(() => Pen)) pen: Pen) {}", []],
    ["commonjs", "@mark(() => Pen) pens: Pen[]; @mark() add(pen: Pen) {}", []],
    ["esnext", "@mark(() => Pen) pen: Pen;", ["error"]],
  ])("as %s, with %s", async (module, member, severities) => {
    const compilerOptions = {
      module,
      target: "es2022",
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
    };
    const { analysis } = await analyzeFiles({
      "tsconfig.json": JSON.stringify({ compilerOptions }),
      "main.ts": `import "./pen";`,
      "pen.ts": `import "./ink"; export class Pen {}`,
      "ink.ts": `import { Pen } from "./pen"; import { mark } from "orm"; export class Ink { ${member} }`,
    });
    expect(analysis.findings.map(({ severity }) => severity)).toEqual(severities);
  });
});

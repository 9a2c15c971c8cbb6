import { expect, test } from "vitest";
import { analyzeFiles } from "../../support/analyze";

async function findingsOfMenuWith(parts: string[]) {
  const imports = parts.map((part) => `import { ${part} } from "./${part}.js";`).join(" ");
  const { analysis } = await analyzeFiles({
    "package.json": '{ "type": "module" }',
    "main.js": 'import "./menu.js";',
    "menu.js": `${imports}\nexport const menu = {};\n${parts.map((part) => `menu.${part} = ${part};`).join("\n")}`,
    ...Object.fromEntries(
      parts.map((part) => [
        `${part}.js`,
        `import { menu } from "./menu.js"; export const ${part} = () => menu;`,
      ]),
    ),
  });
  return analysis.findings.filter(({ rule }) => rule === "read-before-init");
}

test("two reads that need different starts are two findings", async () => {
  const findings = await findingsOfMenuWith(["item", "link"]);
  expect(findings.map(({ subject }) => subject)).toEqual(["item", "link"]);
});

test("a file that fails for each of its many parts is one finding", async () => {
  expect(await findingsOfMenuWith(["item", "link", "group", "title"])).toMatchObject([
    {
      severity: "warning",
      subject: "item",
      message: expect.stringContaining("3 more reads in this file fail likewise"),
    },
  ]);
});

test("an early read that is kept is not also a stale copy", async () => {
  const { analysis } = await analyzeFiles({
    "package.json": '{ "main": "types.js" }',
    "types.js": 'require("./schema.js");\nexports.Id = class {};',
    "schema.js": 'const types = require("./types.js");\nexports.Id = types.Id;',
  });
  const rules = analysis.findings.map(({ rule }) => rule).filter((rule) => /^read/.test(rule));
  expect(rules).toEqual(["read-before-init"]);
});

test.each([
  ["tool.js", "types.Id", "error"],
  ["types.test.js", "types.Id", "warning"],
  ["types.test.js", "new types.Id()", "error"],
])("a cycle that only %s enters badly, where %s is read", async (entry, read, severity) => {
  const { analysis } = await analyzeFiles({
    "main.js": 'require("./schema.js");',
    [entry]: 'require("./types.js");',
    "types.js": 'require("./schema.js");\nexports.Id = class {};',
    "schema.js": `const types = require("./types.js");\nexports.id = ${read};`,
  });
  const findings = analysis.findings.filter(({ rule }) => rule === "read-before-init");
  expect(findings.map((finding) => finding.severity)).toEqual([severity]);
});

test("a test that enters a cycle as the product does hides no error", async () => {
  const { analysis } = await analyzeFiles({
    "a.test.js": 'require("./types.js");',
    "tool.js": 'require("./types.js");',
    "types.js": 'require("./schema.js");\nexports.Id = class {};',
    "schema.js": 'const types = require("./types.js");\nexports.id = types.Id;',
  });
  const findings = analysis.findings.filter(({ rule }) => rule === "read-before-init");
  expect(findings).toMatchObject([{ severity: "error", start: "tool.js" }]);
});

import { expect, test } from "vitest";
import { runProject } from "../../fixes/run-project";
import { analyzeFiles } from "../../support/analyze";

const entity = (name: string) => `
  import { Team } from "./team.js";
  import { relation } from "./relation.js";
  export class ${name} { @relation(() => Team) team!: Team; }`;

const project = (options: object) => ({
  "package.json": '{ "type": "module" }',
  "tsconfig.json": JSON.stringify({
    compilerOptions: {
      module: "es2022",
      target: "es2022",
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      ...options,
    },
  }),
  "main.ts": 'import "./team.js";',
  "relation.ts": "export const relation = (type: () => unknown) => (..._: unknown[]) => {};",
  "team.ts": `
    import { User } from "./user.js";
    import { Bot } from "./bot.js";
    export class Team { members = () => [User, Bot]; }`,
  "user.ts": entity("User"),
  "bot.ts": entity("Bot"),
});

async function earlyReadsWith(options: object) {
  const { analysis } = await analyzeFiles(project(options));
  return analysis.findings.filter(({ rule }) => rule === "read-before-init");
}

test("where tsc builds, the error says why an annotation is a read, and what Node throws", async () => {
  const [finding, ...others] = await earlyReadsWith({});
  expect(others).toEqual([]);
  expect(finding.severity).toBe("error");
  expect(finding.message).toContain("emitDecoratorMetadata makes this annotation a read");
  expect(finding.message).toContain(`This throws ${runProject(project({})).output}.`);
});

test.each([
  { noEmit: true },
  { emitDeclarationOnly: true },
  { module: "preserve" },
  { moduleResolution: "bundler" },
])("with %o another tool builds, so the cycle gets one warning", async (options) => {
  expect(await earlyReadsWith(options)).toMatchObject([
    { severity: "warning", message: expect.stringMatching(/^If the build emits decorator/) },
  ]);
});

import Ajv from "ajv";
import { describe, expect, test } from "vitest";
import schema from "../../media/static-lens.schema.json";
import { rules } from "../../src/rules";
import { parseSettings } from "../../src/workspace/parse-config";
import { analyzeFiles } from "../support/analyze";
import { earlyRead, namesOfStatics, summarizeFindings, threadStatic } from "./programs";

const fitsSchema = new Ajv({ strict: false }).compile(schema);

function analyzeWith(config: object, files: Record<string, string> = earlyRead) {
  return analyzeFiles({ ...files, "static-lens.json": JSON.stringify(config) });
}

describe("static-lens.json", () => {
  test.each([
    ['{ "exlude": [] }', 'line 1: unknown key "exlude"; did you mean "exclude"?'],
    [
      '{\n"toString": 1 }',
      'line 2: unknown key "toString"; the choices are exclude, entries, rules, csharp',
    ],
    [
      '{ "rules": { "read-before-int": "off" } }',
      'line 1: unknown rule "read-before-int"; did you mean "read-before-init"?',
    ],
    [
      '{ "rules": { "weak-lock": "warn" } }',
      'line 1: "weak-lock" must be "error", "warning", "info" or "off", not "warn"',
    ],
    ['{ "rules": [] }', 'line 1: "rules" must hold an object'],
    ['{ "exclude": "gen" }', 'line 1: "exclude" must be a list of strings'],
    ['{ "entries": [3] }', 'line 1: 3 in "entries" is not a string'],
    ['{ "exclude": [""] }', 'line 1: "" in "exclude" is empty'],
    [
      '{ "exclude": ["!a"] }',
      'line 1: "!a" in "exclude" starts with "!", but a pattern cannot be negated',
    ],
    ['{ "csharp": { "define": [] } }', 'line 1: unknown key "define"; did you mean "defines"?'],
    [
      '{ "csharp": { "defines": ["A;B"] } }',
      'line 1: "A;B" in "csharp.defines" is not one preprocessor symbol',
    ],
    ["[]", "line 1: the file must hold an object"],
  ])("%s is refused by the reader and by the schema", (text, problem) => {
    expect(parseSettings(text).problems).toEqual([problem]);
    expect(fitsSchema(JSON.parse(text))).toBe(false);
  });

  test.each([
    ['{ "exclude": [] \n "entries": [] }', "line 2: invalid JSON: comma expected"],
    ['{ "rules": {}, "rules": {} }', 'line 1: "rules" is given twice'],
    ["[".repeat(100_000), "line 1: invalid JSON: it is nested too deeply"],
  ])("a malformed file is refused (%#)", (text, problem) => {
    expect(parseSettings(text).problems).toEqual([problem]);
  });

  test("may have comments and trailing commas, or be empty", () => {
    const settings = parseSettings('// ours\n{ "exclude": ["gen", /* soon */], }');
    expect(settings).toMatchObject({ exclude: ["gen"], problems: [] });
    expect(parseSettings("").problems).toEqual([]);
  });

  test("the schema lists exactly the rules", () => {
    const listed = Object.keys(schema.properties.rules.properties);
    expect(listed.sort()).toEqual(rules.map((rule) => rule.id).sort());
  });

  test.each([
    ["warning", ["warning read-before-init src/recipes.ts:2"]],
    ["off", []],
  ])("sets a rule to %s", async (level, expected) => {
    const config = { $schema: "x", rules: { "read-before-init": level } };
    expect(fitsSchema(config)).toBe(true);
    expect(summarizeFindings(await analyzeWith(config))).toEqual(expected);
  });

  test("its sound parts still apply, and the rest is a notice", async () => {
    const snapshot = await analyzeWith({ rules: { "read-before-init": "off" }, entrys: [] });
    expect(snapshot.analysis.findings).toEqual([]);
    expect(snapshot.analysis.notices).toEqual([
      { file: "static-lens.json", reason: 'line 1: unknown key "entrys"; did you mean "entries"?' },
    ]);
  });

  test("entries turn what one load order would break into an error", async () => {
    const files = { ...earlyRead, "src/main.ts": 'import "./recipes";' };
    const severities = async (entries: string[]) =>
      (await analyzeWith({ entries }, files)).analysis.findings.map((each) => each.severity);
    expect(await severities([])).toEqual(["warning"]);
    expect(await severities(["./src/u*.ts"])).toEqual(["error"]);
  });

  test("an entry that matches nothing is named", async () => {
    expect((await analyzeWith({ entries: ["src/mian.ts"] })).configProblems).toEqual([
      { file: "static-lens.json", reason: '"src/mian.ts" in "entries" matches no source file' },
    ]);
  });

  test.each([{ csharp: { defines: ["FAST"] } }, { "csharp.defines": ["FAST"] }])(
    "%j chooses the branch of an #if",
    async (config) => {
      const files = {
        "A.cs": "class A {\n#if FAST\nstatic int Fast;\n#else\nstatic int Slow;\n#endif\n}",
      };
      expect(fitsSchema(config)).toBe(true);
      expect(namesOfStatics(await analyzeWith(config, files))).toEqual(["A.Fast"]);
    },
  );
});

describe("ignore comments", () => {
  const withRead = (line: string) =>
    analyzeFiles({ ...earlyRead, "src/recipes.ts": `import { cup } from "./units";\n${line}\n` });
  const read = "export const loaf = cup.grams * 3;";

  test.each([
    `${read} // static-lens-ignore read-before-init`,
    `// static-lens-ignore weak-lock, read-before-init -- known\n${read}`,
  ])("%s silences the finding", async (line) => {
    expect((await withRead(line)).analysis).toMatchObject({ findings: [], notices: [] });
  });

  test.each([
    `${read} // static-lens-ignore weak-lock`,
    `// static-lens-ignore read-before-init\nconst other = 1;\n${read}`,
    `${read} const note = "// static-lens-ignore read-before-init";`,
  ])("%s does not", async (line) => {
    expect((await withRead(line)).analysis.findings).toHaveLength(1);
  });

  test.each([
    ["", "no rule"],
    ["read-befor-init", 'an unknown rule "read-befor-init"; did you mean "read-before-init"?'],
  ])('one that names "%s" gets a notice', async (rule, fault) => {
    const { analysis } = await withRead(`${read} // static-lens-ignore ${rule}`);
    expect(analysis.findings).toHaveLength(1);
    expect(analysis.notices).toEqual([
      { file: "src/recipes.ts", reason: `line 2: static-lens-ignore names ${fault}` },
    ]);
  });

  test("work in C#", async () => {
    const silenced = threadStatic.replace(
      "7;",
      "7; // static-lens-ignore thread-static-initializer",
    );
    const snapshot = await analyzeFiles({
      "A.cs": silenced,
      "B.cs": threadStatic.replace("Laps", "B"),
    });
    expect(summarizeFindings(snapshot)).toEqual(["warning thread-static-initializer B.cs:4"]);
  });
});

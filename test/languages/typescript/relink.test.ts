/** A link that builds on the one before an edit must give what a new one gives. */
import { expect, test } from "vitest";
import { projectInfoOf } from "../../../src/languages/typescript/link";
import type { Snapshot } from "../../../src/model/snapshot";
import { Analyzer } from "../../../src/workspace/analyzer";
import { countSurvivors } from "../../analysis/simulate/follow-edits";
import { Random } from "../../oracle/typescript/random";
import { analyzeFolder, writeProject } from "../../support/analyze";

const MODULES = 6;
const NAMES = ["A", "B", "C"];
const EDITS = 12;

/** Each module has one line for each name, which declares it in some way, and a few that use them. */
function lineWriters(random: Random, own: number): (() => string)[] {
  const isScript = own >= MODULES;
  const name = () => random.pick(NAMES);
  // Mostly downwards, so that most routes end.
  const from = () =>
    `"./m${random.below(own > 0 && random.chance(0.9) ? Math.min(own, MODULES) : MODULES)}"`;
  const known = () => random.pick([name(), name(), `all.${name()}`, `Global${name()}`]);
  const members = () =>
    random.pick([
      "",
      "static count = 0;",
      "static bump() { this.count++; }",
      `static one = new ${known()}();`,
      `static one: ${known()};`,
      `static one; static get it() { return (this.one ??= new ${known()}()); }`,
      "private static one; private constructor() {} static get it() { return (this.one ??= new this()); }",
      `static one; static make() { if (!this.one) this.one = ${known()}(); return this.one; }`,
      `run() { return ${known()}.count; } get peer() { return ${known()}.one; }`,
    ]);
  const declare = (declared: string) => () => {
    const head = isScript ? "" : "export ";
    const local = [
      "",
      `${head}class ${declared} { ${members()} }`,
      `${head}class ${declared} { ${members()} }`,
      `${head}class ${declared} extends ${known()} { ${members()} }`,
      `${head}class ${declared} extends ${known()} { ${members()} }`,
      `${head}const ${declared} = ${random.pick([known(), `new ${known()}()`, `${known()}()`, `${known()}.one`, "1"])};`,
      `${head}function ${declared}() { return ${random.pick([known(), `new ${known()}()`, `${known()}()`])}; }`,
      `${head}interface ${declared} {}`,
      `${head}enum ${declared} { one }`,
      `${head}namespace ${declared} { export const one = new ${known()}(); }`,
    ];
    if (isScript) return random.pick([...local, `globalThis.${declared} = { count: 0 };`]);
    const imported = `import { ${name()} as ${declared} } from ${from()};`;
    const forwarded = `export { ${name()} as ${declared} } from ${from()};`;
    return random.pick([
      ...local,
      imported,
      imported,
      imported,
      `${imported} ${forwarded}`,
      forwarded,
    ]);
  };
  const use = () =>
    random.pick([
      () => `${known()}.count++;`,
      () => `${known()}.one = null;`,
      () => `${known()}.one.run();`,
      () => `${known()}.it.peer.run();`,
      () => `${known()}.make();`,
      () => `${known()}().count;`,
      () => `new ${known()}().run();`,
      () => `${known()}.run();`,
      () => `globalThis.Global${name()} ??= new ${known()}();`,
    ])();
  const user = (index: number) => () => `function use${own}${index}() { ${use()} ${use()} }`;
  if (isScript) return [...NAMES.map((each) => declare(`Global${each}`)), user(0)];
  return [
    () => `import * as all from ${from()};`,
    () => (own > 0 && random.chance(0.5) ? `export * from ${from()};` : ""),
    ...NAMES.map(declare),
    user(0),
    user(1),
  ];
}

/** What the link step answers, also for the symbols that `earlier` had. */
function linkOf({ programs: [program] }: Snapshot, { programs: [earlier] }: Snapshot) {
  const { modules, findStatic } = projectInfoOf(program).graph;
  const place = (symbol) => symbol && `${symbol.id} ${symbol.at}`;
  return {
    statics: program.statics.map(place),
    bases: program.types.map(({ base }) => place(base)),
    earlierStatics: earlier.statics.map(({ id }) => place(findStatic(id))),
    earlierTypes: earlier.types.map(({ id }) => place(program.type(id))),
    erased: modules.map((each) => each.requests.map((_, request) => each.isErased(request))),
  };
}

test("edits of declarations, re-exports, bases and globals", async () => {
  const tally = { edits: 0, shared: 0, felt: 0 };
  const first = Number(process.env.SEED ?? 1);
  for (let seed = first; seed < first + Number(process.env.RUNS ?? 120); seed++) {
    const random = new Random(seed * 7919);
    const files = Array.from({ length: MODULES + 2 }, (_, index) => {
      const writers = lineWriters(random, index);
      return { path: `m${index}.ts`, writers, lines: writers.map((write) => write()) };
    });
    const texts = () => files.map(({ path, lines }): [string, string] => [path, lines.join("\n")]);
    const root = writeProject({ ...Object.fromEntries(texts()), "tsconfig.json": "{}" });
    const analyzer = new Analyzer(root);
    let before = await analyzer.analyze();
    for (let edit = 0; edit < EDITS; edit++) {
      const { path, writers, lines } = random.pick(files);
      const line = random.below(lines.length);
      lines[line] = writers[line]();
      analyzer.setUnsavedText(path, lines.join("\n"));
      const after = await analyzer.analyze();
      const fresh = new Analyzer(root);
      for (const each of texts()) fresh.setUnsavedText(...each);
      expect(after.failures).toEqual([]);
      const expected = await fresh.analyze();
      const where = `seed ${seed}, edit ${edit}`;
      expect(after.analysis, where).toEqual(expected.analysis);
      expect(linkOf(after, before), where).toEqual(linkOf(expected, before));

      const elsewhere = ({ analysis }) =>
        JSON.stringify(analysis.statics.filter(({ location }) => location.file !== path));
      const earlier = new Set(before.programs[0].statics);
      tally.edits++;
      if (after.programs[0].statics.some((symbol) => earlier.has(symbol))) tally.shared++;
      if (elsewhere(before) !== elsewhere(after)) tally.felt++;
      before = after;
    }
  }
  // Unless links are built on, and edits reach other files, the comparison proves little.
  expect(tally.shared / tally.edits).toBeGreaterThan(0.5);
  expect(tally.felt / tally.edits).toBeGreaterThan(0.15);
});

test("a class whose base nothing asks for does not keep its link alive", async () => {
  const files = { "oops.mjs": "export class Oops extends Error {}", "typed.mjs": "export {};" };
  const analyzer = new Analyzer(writeProject(files));
  const modules = [];
  for (let edit = 0; edit < 30; edit++) {
    analyzer.setUnsavedText("typed.mjs", `export const typed = ${edit};`);
    const { programs } = await analyzer.analyze();
    modules.push(new WeakRef(projectInfoOf(programs[0]).graph.modules[0]));
  }
  expect(await countSurvivors(modules)).toBeLessThan(5);
  expect((await analyzer.analyze()).failures).toEqual([]);
});

const store = (name: string) => `export class Store { static ${name} = {}; static size = 1; }`;
const reader = 'import { Store } from "./index";\nexport const read = () => Store.size;';

test.each<[string, Record<string, string>, [string, string]]>([
  [
    "where a star behind another one leads",
    {
      "a.ts": store("a"),
      "b.ts": store("b"),
      "middle.ts": 'export * from "./a";',
      "index.ts": 'export * from "./middle";\nexport * from "./b";',
      "main.ts": reader,
    },
    ["middle.ts", "export {};"],
  ],
  [
    "a star that comes to hide a later one",
    {
      "a.ts": store("a"),
      "b.ts": store("b"),
      "middle.ts": "export {};",
      "index.ts": 'export * from "./middle";\nexport * from "./b";',
      "main.ts": reader,
    },
    ["middle.ts", 'export * from "./a";'],
  ],
  [
    "the base of a class that has no statics of its own",
    {
      "a.ts": store("a"),
      "b.ts": store("b"),
      "base.ts": 'export { Store as Base } from "./a";',
      "index.ts": 'import { Base } from "./base";\nexport class Store extends Base {}',
      "main.ts": reader,
    },
    ["base.ts", 'export { Store as Base } from "./b";'],
  ],
  [
    "what a factory behind another one makes",
    {
      "real.ts": "export class Real { state = 1; run() {} }",
      "inner.ts": 'import { Real } from "./real";\nexport function inner() { return 1; }',
      "outer.ts":
        'import { inner } from "./inner";\nexport function outer(flag) { if (flag) return inner(); }',
      "first.ts":
        'import { outer } from "./outer";\nlet first;\nexport const getFirst = () => (first ??= outer());',
      "main.ts":
        'import { outer } from "./outer";\nlet service;\nexport const getService = () => (service ??= outer());',
    },
    ["inner.ts", 'import { Real } from "./real";\nexport function inner() { return new Real(); }'],
  ],
])("an edit of %s", async (_, files, [path, text]) => {
  const analyzer = new Analyzer(writeProject(files));
  const before = await analyzer.analyze();
  analyzer.setUnsavedText(path, text);
  const { analysis } = await analyzer.analyze();
  expect(analysis).not.toEqual(before.analysis);
  expect(analysis).toEqual(
    (await analyzeFolder(writeProject({ ...files, [path]: text }))).analysis,
  );
});

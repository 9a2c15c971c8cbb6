/** The replay for one edit is repeated only if a later edit bears on what it has used. */
import { expect, test } from "vitest";
import { projectInfoOf } from "../../../src/languages/typescript/link";
import { Analyzer } from "../../../src/workspace/analyzer";
import { writeProject } from "../../support/analyze";
import {
  countSurvivors,
  type Edit,
  follow,
  probe,
  replayedDuring,
  routinesRun,
  simulationOf,
} from "./follow-edits";

const FILES = {
  "main.mjs": 'import "./first.mjs";\nimport "./second.mjs";\nimport "./third.mjs";',
  "shared.mjs": "export const state = { a: 1 };\nexport const list = [];",
  "tools.mjs": "export function pick() { return 1; }\nexport const one = 1, zero = 0;",
  "barrel.mjs": 'export * from "./tools.mjs";\n',
};

const user = (code: string) =>
  `import { state, list } from "./shared.mjs";\nimport * as tools from "./barrel.mjs";\n${code}`;

const edit = (name: string, code: string): Edit => [`${name}.mjs`, user(code)];

function followUsers(edits: Edit[]) {
  const users = ["first", "second", "third"].map((name) => edit(name, ""));
  return follow({ ...FILES, ...Object.fromEntries(users) }, edits);
}

test("edits of unrelated files each replay only their own", async () => {
  const edits = ["second", "first", "third"].map((name) =>
    edit(name, `class Own { run() {} }\nnew Own().run();\n${probe("state.a")}`),
  );
  const replayed = await replayedDuring(() => followUsers(edits));
  expect(replayed).toEqual(["second.mjs", "first.mjs", "third.mjs"]);
});

test.each([
  ["a value that it read", "state.a", "state.a = 0;"],
  ["a key that it missed", "state.b", "state.b = 1;"],
  ["a list that it measured", "list.length", "list.push(1);"],
])("a later edit of earlier code changes %s", async (_, condition, code) => {
  const edits = [edit("second", probe(condition)), edit("first", code)];
  const replayed = await replayedDuring(() => followUsers(edits));
  expect(replayed).toEqual(["second.mjs", "first.mjs", "second.mjs"]);
});

test("what a kept replay has left is seen by the replays after it", async () => {
  const edits = [
    edit("first", "state.b = 1;"),
    edit("second", ";"),
    edit("third", probe("state.b")),
  ];
  expect(await followUsers(edits)).toEqual([true, true, true]);
});

test.each<[string, string, Edit]>([
  ["a function that it ran", "tools.pick()", ["tools.mjs", FILES["tools.mjs"].replace("1", "0")]],
  [
    "where an export leads",
    "tools.one",
    ["barrel.mjs", `${FILES["barrel.mjs"]}export { zero as one } from "./tools.mjs";`],
  ],
  [
    "the exports that it listed",
    "Object.keys(tools).length === 3",
    ["tools.mjs", `${FILES["tools.mjs"]}\nexport let more;`],
  ],
])("a later edit changes %s", async (_, condition, later) => {
  expect(await followUsers([edit("second", probe(condition)), later])).toEqual([true, true]);
});

test("a replay that changed a new function is kept, and so is its change", async () => {
  const edits: Edit[] = [
    ["tools.mjs", `${FILES["tools.mjs"]}\nexport function added() {}`],
    edit("first", "tools.added.flag = 1;"),
    edit("second", probe("tools.added.flag")),
  ];
  expect(await replayedDuring(() => followUsers(edits))).toEqual(["first.mjs", "second.mjs"]);
});

test("a harmless early read may come and go", async () => {
  const marked = "class Own {}\nif (!Own.mark) [0].forEach(() => { Own.mark = 1; });";
  expect(await followUsers([edit("first", marked)])).toEqual([true]);
});

test("a trial leaves the methods of a kept replay as they were", async () => {
  const own = (method: string) => `export class Own {\n  run() {}\n  ${method}\n}\n`;
  const second = (code: string) => `import { Own } from "./first.mjs";\nOwn.prototype;\n${code}`;
  const files = { ...FILES, "first.mjs": own(""), "second.mjs": second("") };
  const analyzer = new Analyzer(writeProject(files));
  await analyzer.analyze();
  analyzer.setUnsavedText("first.mjs", own("added() {}"));
  const snapshot = await analyzer.analyze();
  await snapshot.withTexts(new Map([["first.mjs", `${own("added() {}")}new Own().run();`]]));
  analyzer.setUnsavedText("second.mjs", second(probe("Own.prototype.added")));
  await analyzer.analyze();
  expect(routinesRun(analyzer)).toContainEqual(expect.stringMatching(/ yes$/));
});

/** Follows edits of the users of a module with this code. */
function followWith(shared: string, users: Record<string, string>, edits: [string, string][]) {
  const toEdit = ([name, code]: [string, string]): Edit => [
    `${name}.mjs`,
    `import * as shared from "./shared.mjs";\n${code}`,
  ];
  const all = Object.entries({ first: "", second: "", third: "", ...users }).map(toEdit);
  return follow({ ...FILES, "shared.mjs": shared, ...Object.fromEntries(all) }, edits.map(toEdit));
}

test("a later edit copies a setting that a kept replay replaces", async () => {
  const shared = "export let url;\nexport function configure(given) { url = given; }";
  const kept = await followWith(shared, { second: "shared.url;" }, [
    ["third", 'shared.configure("b");'],
    ["first", "export const client = { url: shared.url };"],
  ]);
  expect(kept).toEqual([true, false]);
});

test("a later edit sets a variable that a kept replay was the first to use", async () => {
  const shared = `export const box = (() => {
    return { get: () => held, set(given) { held = given; } };
    var held;
  })();`;
  const kept = await followWith(shared, {}, [
    ["second", probe("shared.box.get()")],
    ["first", "shared.box.set(1);"],
  ]);
  expect(kept).toEqual([true, true]);
});

test("a later edit changes a function that a kept replay found on the heap", async () => {
  const giver = (result: number) => `shared.state.pick = () => ${result};`;
  const kept = await followWith(FILES["shared.mjs"], { first: giver(1) }, [
    ["second", probe("shared.state.pick()")],
    ["first", giver(0)],
  ]);
  expect(kept).toEqual([true, true]);
});

test("what is kept for later edits does not keep the programs of earlier ones", async () => {
  const names = Array.from({ length: 20 }, (_, index) => `user${index}`);
  const users = names.map((name) => edit(name, ""));
  const analyzer = new Analyzer(writeProject({ ...FILES, ...Object.fromEntries(users) }));
  await analyzer.analyze();
  const { notices } = simulationOf(analyzer);
  const links: WeakRef<object>[] = [];
  for (const name of names) {
    const code = `import "./tools.mjs";
      export class Own { static one = new Own(); run() {} }
      function added() { return list.push(() => Own.one); }
      state.${name} = added();`;
    analyzer.setUnsavedText(...edit(name, code));
    const [program] = (await analyzer.analyze()).programs;
    links.push(new WeakRef(projectInfoOf(program).graph.modules[0]));
  }
  expect(simulationOf(analyzer).notices).toBe(notices);
  expect(await countSurvivors(links)).toBeLessThan(5);
});

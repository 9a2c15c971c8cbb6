import { expect, test } from "vitest";
import { writeProject } from "../support/analyze";
import { runCli } from "../support/cli";
import { earlyRead } from "../workspace/programs";

const modules = writeProject(earlyRead);
const types = writeProject({
  "Shop.cs": `namespace Shop;
class Tray { public static object Cups = new(); static object Under = Bench.Top; }
class Bench { public static object Top = new(); static object On = Tray.Cups; }`,
  "Park.cs": "namespace Park;\nclass Bench { static object Top = new(); }",
});

function events(root: string, ...args: string[]): string[] {
  const { stdout, stderr, status } = runCli(["order", root, "--format", "json", ...args]);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout).timelines[0].events.map(({ kind, name }) => `${kind} ${name}`);
}
const only = (kind: string, list: string[]) => list.filter((each) => each.startsWith(kind));

test("starts from the entry point, and goes up to the read that comes too early", () => {
  const { stdout, status } = runCli(["order", modules]);
  expect(stdout).toMatch(/^Initialization order when src\/main.ts is loaded first\n/);
  expect(stdout).toMatch(/src\/units.ts[^]*src\/recipes.ts[^]*fault: .*src\/recipes.ts:2:21\n/);
  expect(status).toBe(0);
});

test.each(["src/recipes.ts", "./src/recipes.ts", "recipes", `${modules}/src/recipes.ts`])(
  "another start gives another order (%#)",
  (start) => {
    const sequence = events(modules, "--start", start);
    expect(only("static", sequence)).toEqual(["static cup", "static loaf"]);
    expect(only("fault", sequence)).toEqual([]);
  },
);

test("a type is named with or without its namespace", () => {
  const statics = (start: string) => only("static", events(types, "--start", start)).join();
  expect(statics("Tray")).toBe(
    "static Tray.Cups,static Bench.Top,static Bench.On,static Tray.Under",
  );
  expect(statics("Shop.Bench")).toBe(
    "static Bench.Top,static Tray.Cups,static Tray.Under,static Bench.On",
  );
});

test("lists the starts, entry points first", () => {
  expect(runCli(["order", modules, "--list"]).stdout).toMatch(
    /^src\/main.ts\tentry point\n[^]*units.ts\n/,
  );
});

test.each([
  ["Bench", /"Bench" fits 2 starts. Name one:\n {2}Park.Bench\n {2}Shop.Bench/],
  ["Shop.Trey", /no module or type "Shop.Trey".*Did you mean "Shop.Tray"\?/],
])("cannot start from %s", (start, cause) => {
  expect(runCli(["order", types, "--start", start])).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(cause),
  });
});

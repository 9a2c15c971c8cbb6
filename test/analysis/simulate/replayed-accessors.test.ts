/** Lazy accessors are called once start-up is over, also those that an edit brings. */
import { expect, test } from "vitest";
import { follow, probe, sidesOf } from "./follow-edits";

const MAKE = `function make() { ${probe("true")} return new Till(); }`;
const shop = (code: string) => `class Till {}\nexport let till;\n${MAKE}\n${code}`;

const ACCESSORS = [
  ["a function", "export function get() { return (till ??= make()); }"],
  ["an arrow function", "export const get = () => (till ??= make());"],
  ["a method", "export class Shop { static get() { return (till ??= make()); } }"],
  ["a getter", "export class Shop { static get till() { return (Shop.held ??= make()); } }"],
];

test.each(ACCESSORS)("%s is added, and taken back", async (_, code) => {
  const edits = [code, `${code}\n`, ""].map((text) => ["shop.mjs", shop(text)]);
  expect(await follow({ "shop.mjs": shop("") }, edits)).toEqual([true, true, true]);
});

test.each(ACCESSORS)("%s is removed, beside one that stays", async (_, code) => {
  const other = "let spare;\nexport function getSpare() { return (spare ??= new Till()); }";
  const edits = [["shop.mjs", shop(other)]];
  expect(await follow({ "shop.mjs": shop(`${code}\n${other}`) }, edits)).toEqual([true]);
});

test.each([
  ["a new one re-enters itself", "«|export function get() { return (till ??= new Till(get())); }»"],
  ["a function becomes one", "export function get() { return («|till ??= »make()); }"],
  ["a function ceases to be one", "export function get() { return («till ??= |»make()); }"],
])("everything is simulated again when %s", async (_, code) => {
  const [before, after] = sidesOf(shop(code));
  expect(await follow({ "shop.mjs": before }, [["shop.mjs", after]])).toEqual([false]);
});

const REENTERING = "export function get() { return (till ??= new Till(get())); }";

test("one that is added after an edit of another file is called", async () => {
  const files = { "shop.mjs": shop(""), "other.mjs": "export {};" };
  const edits = [
    ["other.mjs", "export const more = {};"],
    ["shop.mjs", shop(REENTERING)],
  ];
  expect(await follow(files, edits)).toEqual([true, false]);
});

test("one that an earlier edit added is called again after the next", async () => {
  const user = (code: string) => `import { Till } from "./till.mjs";\nlet till;\n${code}`;
  const till = (body: string) => `export class Till { constructor(again) { ${body} } }`;
  const files = { "till.mjs": till(""), "user.mjs": user("export {};") };
  const edits = [
    ["user.mjs", user("export function get() { return (till ??= new Till(get)); }")],
    ["till.mjs", till("again();")],
  ];
  expect(await follow(files, edits)).toEqual([true, false]);
});

test("an edit of another file makes an accessor of a function that an earlier edit added", async () => {
  const user = (code: string) => `import { Till } from "./till.mjs";\n${code}`;
  const till = (name: string) => `export class Till { static ${name}; }`;
  const files = { "till.mjs": till("#held"), "user.mjs": user("") };
  const edits = [
    [
      "user.mjs",
      user(
        "class Own extends Till { static get() { return (Till.held ??= new Own(Own.get())); } }",
      ),
    ],
    ["till.mjs", till("held")],
  ];
  expect(await follow(files, edits)).toEqual([true, false]);
});

test("one that a later function of its name replaces is not called", async () => {
  const [before, after] = sidesOf(`let ready, till;
    «|function get() { return (ready ??= new Map()); }»
    function getTill() { return (till ??= new Till()); }
    class Till { constructor() { if (!ready) getTill(); } }
    function get() { return 1; }`);
  expect(await follow({ "shop.cjs": before }, [["shop.cjs", after]])).toEqual([true]);
});

/** Lazy accessors are called once start-up is over, also those that an edit brings. */
import { expect, test } from "vitest";
import { follow, probe, sidesOf } from "./follow-edits";

const MAKE = `function make() { ${probe("true")} return new Till(); }`;
const shop = (code: string) => `class Till {}\nexport let till;\n${MAKE}\n${code}`;

const ACCESSORS = [
  ["a function", "export function get() { return (till ??= make()); }"],
  ["an arrow function", "export const get = () => (till ??= make());"],
  ["a method", "export class Shop { get() { return (till ??= make()); } }"],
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

test("one that is added after an edit of another file is called", async () => {
  const files = { "shop.mjs": shop(""), "other.mjs": "" };
  const edits = [
    ["other.mjs", "export const more = {};"],
    ["shop.mjs", shop(ACCESSORS[0][1])],
  ];
  expect(await follow(files, edits)).toEqual([true, true]);
});

test("an edit of another file makes an accessor of a function that an earlier edit added", async () => {
  const user = (code: string) => `import { Till } from "./till.mjs";\n${code}`;
  const till = (field: string) => `export class Till { static held${field}; }`;
  const files = { "till.mjs": till(" = new Till()"), "user.mjs": user("") };
  const edits = [
    ["user.mjs", user("export const get = () => (Till.held ??= new Till());")],
    ["till.mjs", till("")],
  ];
  expect(await follow(files, edits)).toEqual([true, true]);
});

import { expect, test } from "vitest";
import { applyEdits, EditSet, originalOffset } from "../../../src/languages/editing/edit-set";

const editsOf = (text: string) =>
  new EditSet({ readFile: (file) => (file === "a" ? text : undefined) });

test("edits apply in the order of the text, and one made twice counts once", () => {
  const edits = editsOf("one two");
  edits.replace("a", 4, 7, "2");
  edits.insert("a", 0, "(");
  edits.insert("a", 0, "[");
  edits.replace("a", 4, 7, "2");
  expect(edits.changes().map(applyEdits)).toEqual(["([one 2"]);
});

test("edits that overlap are refused", () => {
  const edits = editsOf("one two");
  edits.replace("a", 0, 5, "1");
  edits.replace("a", 4, 7, "2");
  expect(() => edits.changes()).toThrow("would change the same code in a");
});

test("an edit to a file that is gone is refused", () => {
  const edits = editsOf("");
  edits.insert("b", 0, "text");
  expect(() => edits.changes()).toThrow("b can no longer be read");
});

test("removed code takes its line and a doubled blank line with it", () => {
  const edits = editsOf("one\r\n\r\n  two\r\n\r\nthree");
  edits.remove("a", { at: 9, end: 12 });
  expect(edits.changes().map(applyEdits)).toEqual(["one\r\n\r\nthree"]);
});

test("an offset in code that was wrapped or shifted is traced to where it was", () => {
  const edits = editsOf("x = read(); later();");
  edits.replace("a", 0, 11, "get { return read(); }");
  const [change] = edits.changes();
  const after = applyEdits(change);
  for (const word of ["read", "later"]) {
    expect(originalOffset(change, after.indexOf(word))).toBe(change.before.indexOf(word));
  }
});

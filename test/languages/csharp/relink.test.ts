/** After an edit the other files' bound code is carried over, unless a declaration changed. */
import { expect, test } from "vitest";
import type { Snapshot } from "../../../src/model/snapshot";
import { Analyzer } from "../../../src/workspace/analyzer";
import { analyzeFiles, writeProject } from "../../support/analyze";

const HELPER = `enum Mode { Off = 0, On = 1 }
class Helper<T> {
  public static int Calls = 0;
  public static bool Wants(Mode mode, bool really = true) { Calls++; return mode == (Mode)1 && really; }
}`;
const TABLE = `using System.Linq; using System.Collections.Generic;
class Table {
  public static string Title = Items<int>().Select(each => Helper<int>.Wants(Mode.On) ? Name.Trim() : "").First();
  static string Name = "name";
  static IEnumerable<object> Items<T>() { int Count() => Helper<T>.Calls; yield return Count(); }
  public static readonly Table Instance = new();
}`;

/** A node that names no declaration is shared when its file is carried over, and new when it is bound. */
function nodeOfTable({ programs }: Snapshot): unknown {
  return programs[0].statics.find(({ name }) => name === "Table.Name").initializer.value;
}

test.each([
  ["a line is added", /^/, "\n", true, 1],
  ["a body changes", "&& really", "&& !really", true, 0],
  ["an initializer changes", "Calls = 0", "Calls = Table.Instance == null ? 1 : 2", true, 1],
  ["a default argument changes", "really = true", "really = false", false, 0],
  ["an enum's value changes", "On = 1", "On = 2", false, 0],
  [
    "an overload is added",
    "public static bool",
    "public static bool Wants(Mode m) => false; $&",
    false,
    0,
  ],
  ["a static becomes a property", "Calls = 0;", "Calls { get; set; }", false, 1],
])("%s", async (_name, pattern, replacement, isCarried, errors) => {
  const analyzer = new Analyzer(writeProject({ "Helper.cs": HELPER, "Table.cs": TABLE }));
  const before = await analyzer.analyze();
  const timeline = before.timeline("Table");
  const edited = HELPER.replace(pattern, replacement);
  analyzer.setUnsavedText("Helper.cs", edited);
  const after = await analyzer.analyze();

  const fresh = await analyzeFiles({ "Helper.cs": edited, "Table.cs": TABLE });
  expect(after.analysis).toEqual(fresh.analysis);
  expect(
    after.analysis.findings.filter(
      ({ subject, rule }) => subject === "Table.Name" && rule === "read-before-init",
    ),
  ).toHaveLength(errors);
  expect(nodeOfTable(after) === nodeOfTable(before)).toBe(isCarried);
  expect(before.timeline("Table")).toEqual(timeline);
});

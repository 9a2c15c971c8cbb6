import { expect, test } from "vitest";
import { analyzeFiles } from "../../support/analyze";

const FAULTY = `class Table {
  public static string Title = Name.Trim();
  static string Name = "name";
}`;

test("a half-typed method leaves the statics and the other uses", async () => {
  const { analysis } = await analyzeFiles({
    "A.cs": `class A {
      public static int Count = 1;
      void Typing() { if (Count > }
      int Whole() => Count;
    }`,
    "B.cs": "class B { int N => A.Count; }",
  });
  expect(analysis.notices).toEqual([
    { file: "A.cs", reason: expect.stringContaining("syntax error at line 3") },
  ]);
  const users = analysis.statics[0].dependents.map(({ user }) => user.name);
  expect(users).toEqual(expect.arrayContaining(["A.Whole", "B.N"]));
});

test.each([
  ["an unclosed comment", "/* never", "this comment is never closed"],
  ["an unclosed #if", "#if DEBUG", "this #if has no #endif"],
  ["a stray #endif", "#endif", "this #endif has no #if"],
  ["a malformed condition", "#if (A &&\n#endif", "the condition of this #if is malformed"],
  ["a missing brace", "class Open {", "syntax error at line 5"],
])("%s is named, and its file has no findings", async (_name, text, message) => {
  const { analysis } = await analyzeFiles({ "Table.cs": `${FAULTY}\n${text}` });
  expect(analysis.notices.map(({ reason }) => reason)).toEqual([expect.stringContaining(message)]);
  expect(analysis.statics).toHaveLength(2);
  expect(analysis.findings).toEqual([]);
});

test.each([
  ["a guard", '? "ready" :', "var ready = false; ready = true; return ready;"],
  ["a store", "+", 'A.Late = "early"; return true;'],
  ["a store by reference", "+", 'Volatile.Write(ref A.Late, "early"); return true;'],
])(
  "however %s in another file is cut, its correct caller gets no error",
  async (_, operator, body) => {
    const caller = `class A {
    public static string First = Helper.Prepare() ${operator} Late.Trim();
    public static string Late = "late";
  }`;
    const helper = `static class Helper { public static bool Prepare() { ${body} } }`;
    const store = /A\.Late =|ref A\.Late\b/;
    for (let at = 0; at < helper.length; at += 2) {
      const text = helper.slice(0, at) + helper.slice(at + 3);
      const { analysis } = await analyzeFiles({ "A.cs": caller, "Helper.cs": text });
      // A cut that still parses, or that takes the store away, is another program.
      if (analysis.notices.length === 0 || store.test(helper) !== store.test(text)) continue;
      expect(
        analysis.findings.filter(({ severity }) => severity === "error"),
        text,
      ).toEqual([]);
    }
  },
);

test.each([
  ["stands beside it", "class Other { void"],
  ["reads the static", "class Other { string s = Table.Name; void"],
  ["sets a name like its own", 'class Other { void F() { Name = "x"; } void'],
])("a fault is still reported when a broken file only %s", async (_, text) => {
  const { analysis } = await analyzeFiles({ "Table.cs": FAULTY, "Other.cs": text });
  expect(analysis.findings.map(({ severity }) => severity)).toEqual(["error"]);
});

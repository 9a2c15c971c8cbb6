/** Each program hides an early read behind one feature of C#, or only seems to. */
import { describe, expect, test } from "vitest";
import { analyzeFiles } from "../../support/analyze";
import { testInDotnet, toCSharp } from "../../support/programs";

/** `First` is made while `Late` is still null. */
const early = (value: string, members = "", rest = "") => `
  class A {
    public static object First = ${value};
    public static string Late = "late";
    ${members}
  }
  ${rest}
  // run: A.First`;
const late = "Late.Trim()";
const READ = "// expect: read-before-init\n";

describe("reads that come too early", () => {
  testInDotnet({
    "a file-scoped namespace": `
      namespace Shop.Stock;
      class A {
        public static string First = Late.Trim(); ${READ}
        static string Late = "late";
      }
      // run: Shop.Stock.A.First`,
    "a positional record": early(
      `new R("x")`,
      "",
      `record R(string Name) { public string Label { get; } = Name + A.Late.Trim(); ${READ} }`,
    ),
    "a record struct": early(
      "new R(1).Label",
      "",
      `record struct R(int Size) { public string Label => A.Late.Trim(); ${READ} }`,
    ),
    "a struct's constructor": early(
      "new S()",
      "",
      `struct S { public S() { A.Late.Trim(); ${READ} } }`,
    ),
    "a primary constructor's base arguments": early(
      "new D(1)",
      "",
      `class B(string text) { public string Text = text; }
       class D(int size) : B(A.Late.Trim() + size); ${READ}`,
    ),
    "target-typed new": early(
      "Take(new())",
      "static B Take(B b) => b;",
      `class B { public B() { A.Late.Trim(); ${READ} } }`,
    ),
    "a collection expression": early(
      "Make()",
      "static Bag Make() => [1];",
      `class Bag : List<int> { public new void Add(int item) { A.Late.Trim(); ${READ} } }`,
    ),
    "a spread of an iterator": early(
      "Make()",
      `static string[] Make() => ["a", .. Items()];
       static IEnumerable<string> Items() { yield return Late.Trim(); ${READ} }`,
    ),
    "a local function below its call": early(
      "Make()",
      `static string Make() { return Inner(); static string Inner() => Late.Trim(); ${READ} }`,
    ),
    "the field keyword": early(
      "Cached",
      `static string Cached { get => field ?? Late.Trim(); ${READ} set => field = value; }`,
    ),
    "an indexer": early(
      "new B()[0]",
      "",
      `class B { public string this[int at] => A.Late.Trim(); ${READ} }`,
    ),
    "an init accessor": early(
      "new B { Size = 1 }",
      "",
      `class B { public int Size { init => A.Late.Trim(); ${READ} } }`,
    ),
    "an operator": early(
      "new B() + 1",
      "",
      `class B { public static string operator +(B b, int n) => A.Late.Trim(); ${READ} }`,
    ),
    "an implicit conversion": early(
      "Take(1)",
      "static B Take(B b) => b;",
      `class B { public static implicit operator B(int n) { A.Late.Trim(); ${READ} return new(); } }`,
    ),
    "ToString in an interpolated string": early(
      `$"{new B()}"`,
      "",
      `class B { public override string ToString() => A.Late.Trim(); ${READ} }`,
    ),
    "an extension method": early(
      `"x".Shout()`,
      "",
      `static class E { public static string Shout(this string text) => A.Late.Trim(); ${READ} }`,
    ),
    "an extension property": early(
      `"x".Loud`,
      "",
      `static class E { extension(string text) { public string Loud => A.Late.Trim(); ${READ} } }`,
    ),
    "a static extension member": early(
      "B.Make()",
      "",
      `class B { }
       static class E { extension(B) { public static string Make() => A.Late.Trim(); ${READ} } }`,
    ),
    "a default interface method": early(
      "((IThing)new B()).Name()",
      "",
      `interface IThing { string Name() => A.Late.Trim(); ${READ} } class B : IThing { }`,
    ),
    "a switch expression": early(
      `3 switch { < 2 => "a", 3 or 4 => Late.Trim(), ${READ} _ => "b" }`,
    ),
    "a property pattern": early(
      "new B() is { Size: > 1 }",
      "",
      `class B { public int Size => A.Late.Length; ${READ} }`,
    ),
    "a deconstruction": early(
      "Make()",
      "static int Make() { var (a, b) = new B(); return a + b; }",
      `class B { public void Deconstruct(out int a, out int b) { a = b = A.Late.Length; ${READ} } }`,
    ),
    "a using declaration": early(
      "Make()",
      "static int Make() { using var b = new B(); return 1; }",
      `class B : IDisposable { public void Dispose() { A.Late.Trim(); ${READ} } }`,
    ),
    "a query that is enumerated": early(
      `(from n in new[] { 1 } let text = Late.Trim() ${READ} select text + n).ToList()`,
    ),
    "a method group": early(
      "new[] { 1 }.Select(Name).ToList()",
      `static string Name(int n) => Late.Trim(); ${READ}`,
    ),
    "a global using static in the same file": `
      global using static B;
      ${early("Make()", "", `class B { public static string Make() => A.Late.Trim(); ${READ} }`)}`,
    "the overload that a derived class adds beats an override": early(
      "new D().Say(1)",
      "",
      `class B { public virtual string Say(int n) => "b"; }
       class D : B {
         public override string Say(int n) => "d";
         public string Say(long n) => A.Late.Trim(); ${READ}
       }`,
    ),
    "a product as an argument": `
      class A {
        public static int First = 10 / Math.Abs(Sizes[0] * Scale); ${READ}
        static int[] Sizes = [1];
        const int Scale = 2;
      }
      // run: A.First`,
    "a conditional method whose symbol is defined": `#define VERBOSE
      ${early(
        "Make()",
        `[System.Diagnostics.Conditional("VERBOSE")] static void Log(string text) { }
         static string Make() { Log(Late.Trim()); ${READ} return "ok"; }`,
      )}`,
    "goto case": early(
      "Make(1)",
      `static string Make(int n) {
         switch (n) { case 1: goto case 2; case 2: return Late.Trim(); ${READ} default: return ""; }
       }`,
    ),
    "top-level statements": `
      Console.WriteLine(A.First);
      class A {
        public static string First = Late.Trim(); ${READ}
        static string Late = "late";
      }`,
    "the active branch of #if": `#define FAST
      class A {
        public static string First =
      #if FAST && !SLOW
          Late.Trim(); ${READ}
      #else
          "first";
      #endif
        static string Late = "late";
      }
      // run: A.First`,
  });
});

describe("reads that never happen", () => {
  testInDotnet({
    "integer division truncates": early(`7 / 2 == 3 && -7 / 2 == -3 ? "ok" : ${late}`),
    "dividing in place truncates": early(
      "Make()",
      `static string Make() { int n = 7; n /= 2; return n == 3 ? "ok" : ${late}; }`,
    ),
    "a double keeps its fraction": early(`7 / 2.0 > 3 ? "ok" : ${late}`),
    "an int wraps around": early(
      "Make(2147483647)",
      `static string Make(int n) => n + 1 < 0 ? "ok" : ${late};`,
    ),
    "a hash wraps around": early(
      "Make(1234567891)",
      `static string Make(int n) { n *= 1000000007; return n < 2147483647 ? "ok" : ${late}; }`,
    ),
    "a parameter hides the static": early(
      `Make("x")`,
      `static string Make(string Late) => ${late};`,
    ),
    "a lambda's parameter hides the static": early(`new[] { "x" }.Select(Late => ${late}).First()`),
    "a pattern variable hides the static": early(
      `Make("x")`,
      `static string Make(object o) => o is string Late ? ${late} : "";`,
    ),
    "a primary constructor's parameter hides the outer static": early(
      `new B("x").Text`,
      `class B(string Late) { public string Text => ${late}; }`,
    ),
    nameof: early("nameof(Late) + nameof(Late.Length)"),
    "a partial method without a body takes its arguments with it": `
      partial class A {
        public static string First = Make();
        static string Late = "late";
        static partial void Log(string text);
        static string Make() { Log(${late}); return "ok"; }
      }
      // run: A.First`,
    "a conditional method whose symbol is not defined": early(
      "Make()",
      `[System.Diagnostics.Conditional("VERBOSE")] static void Log(string text) { }
       static string Make() { Log(${late}); return "ok"; }`,
    ),
    "a private extension of another class": early(
      `"x".Shout()`,
      "",
      `static class E {
         static string Shout(this string text) => A.${late};
         public static string Shout(this object any) => "ok";
       }`,
    ),
    "an override loses to an overload of its class": early(
      "new D().Say(1)",
      "",
      `class B { public virtual string Say(int n) => "b"; }
       class D : B {
         public override string Say(int n) => A.${late};
         public string Say(long n) => "ok";
       }`,
    ),
    "a derived overload that a library's conversion reaches": early(
      "new D().Say(1)",
      "",
      `class B { public string Say(int n) => A.${late}; }
       class D : B { public string Say(System.Numerics.BigInteger n) => "ok"; }`,
    ),
    "named arguments run in the written order": early(
      "Make()",
      `static string Pick(bool a, bool b) => a ? "ok" : ${late};
       static string Make() { var on = false; return Pick(b: on = true, a: on); }`,
    ),
    "an operator that lets everything equal null": early(
      `new B() == null ? "ok" : ${late}`,
      "",
      `class B { public static bool operator ==(B a, B b) => true; public static bool operator !=(B a, B b) => false; }`,
    ),
    "a store that follows a jump backward": early(
      "Make()",
      `static bool ready;
       static void Prepare() { var n = 0; again: if (n++ < 2) goto again; ready = true; }
       static string Make() { Prepare(); return ready ? "ok" : ${late}; }`,
    ),
    "a store that follows goto default": early(
      "Make()",
      `static bool ready;
       static void Prepare(int n) { switch (n) { case 1: goto default; default: ready = true; break; } }
       static string Make() { Prepare(1); return ready ? "ok" : ${late}; }`,
    ),
    "a break inside a stretch that is jumped back to": early(
      "Make()",
      `static string Make() {
         var n = 0;
         while (true) { again: n++; if (n < 2) goto again; if (n == 2) continue; break; }
         return n == 3 ? "ok" : ${late};
       }`,
    ),
    "a jump into a loop made of labels": early(
      "Make()",
      `static string Make() {
         var n = 0;
         goto check;
         step: n++;
         check: if (n < 3) goto step;
         return n == 3 ? "ok" : ${late};
       }`,
    ),
    "a jump to a label in another section": early(
      "Make(2)",
      `static string Make(int n) {
         var seen = 0;
         switch (n) { case 1: seen = 5; rest: seen++; break; case 2: goto rest; }
         return seen == 1 ? "ok" : ${late};
       }`,
    ),
    "a long divides exactly": early(`7L / 2 == 3 && 1L + 2147483647 > 0 ? "ok" : ${late}`),
    "an exception filter": early(
      "Make()",
      `static string Make() {
         try { throw new Exception(); }
         catch (Exception) when (false) { return ${late}; }
         catch { return "ok"; }
       }`,
    ),
    "the text of an inactive branch is no code": `
      class A {
      #if NEVER
        static string Broken = Late.Trim( "unclosed
      #endif
        public static string First = """
      #if ALSO_TEXT
      """;
        static string Late = "late";
      }
      // run: A.First.Length`,
  });
});

describe("values that are not followed", () => {
  test.each(
    Object.entries({
      "a struct is copied": early(
        "Make()",
        `static string Make() { var a = new S { On = true }; var b = a; b.On = false; return a.On ? "ok" : ${late}; }`,
        "struct S { public bool On; }",
      ),
      "a variable that a callee sets by reference": early(
        "Make()",
        `static void Set(ref bool on) { on = true; }
       static string Make() { var on = false; Set(ref on); return on ? "ok" : ${late}; }`,
      ),
      "a variable that is set through a ref local": early(
        "Make()",
        `static string Make() { var on = false; ref bool alias = ref on; alias = true; return on ? "ok" : ${late}; }`,
      ),
      "a static that is set through a ref local": early(
        "Make()",
        `static bool on; static string Make() { ref bool alias = ref on; alias = true; return on ? "ok" : ${late}; }`,
      ),
      "a static that is set through a returned reference": early(
        "Make()",
        `static bool on; static ref bool On => ref on; static string Make() { on = false; On = true; return on ? "ok" : ${late}; }`,
      ),
      "a static that is set through a pointer": early(
        "Make()",
        `static bool on; static unsafe string Make() { fixed (bool* at = &on) *at = true; return on ? "ok" : ${late}; }`,
      ),
    }),
  )("%s: a read behind it is no error", async (_name, text) => {
    const { analysis } = await analyzeFiles(toCSharp(text));
    expect(analysis.notices).toEqual([]);
    expect(analysis.findings.map(({ severity }) => severity)).toEqual(["warning"]);
  });
});

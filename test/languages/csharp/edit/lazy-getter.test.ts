import { expect, test } from "vitest";
import { applyFix, program, project, testFixes, testRefusals } from "./scenarios";

const LOG = `static class Log { public static int Made; public static T Make<T>(T value) { Made++; return value; } }`;

testFixes("lazy-getter", {
  "a field, with its comments": [
    program(
      `
/// <summary>The names.</summary>
public static readonly string[] §Names = { "a", /* last */ "b" }; // kept
public static readonly int Other = 1;`,
      "A.Names[1] + A.Other",
    ),
    "b1",
  ],
  "null is made once, and only on first use": [
    program(
      `
public static readonly string §Name = Log.Make<string>(null);
public static readonly int Other = 1;`,
      `A.Other + " " + Log.Made + A.Name + A.Name + Log.Made`,
      LOG,
    ),
    "1 01",
  ],
  "a field that is written": [
    program(`public static volatile int §Count = 4;`, "++A.Count + A.Count"),
    "10",
  ],
  "an auto-property keeps its setter": [
    program(
      `
public static int §Count { get; private set; } = 4;
public static int Next() => Count += 1;`,
      "A.Next()",
    ),
    "5",
  ],
  "an auto-property keeps a private getter private": [
    program(
      `public static int §Count { private get; set; } = 4;\npublic static int Read() => Count;`,
      "A.Read()",
    ),
    "4",
  ],
  "one of several in a declaration": [
    program(`public static readonly int X = 1,\n    §Y = 2,\n    Z = 3;`, "A.X + A.Y + A.Z"),
    "6",
  ],
  "lines are indented, but not those of a string": [
    program(
      `
public static readonly string §Text =
    string.Concat(
        @"a
b", "c");`,
      `A.Text.Length`,
    ),
    "8",
  ],
  "the holder's name is free, and inherited names keep their meaning": [
    program(
      `
public static readonly string §Label = ToString(LabelHolder) + Caller();
const int LabelHolder = 2;
static string ToString(int n) => "#" + n;
static string Caller([System.Runtime.CompilerServices.CallerMemberName] string name = "") => name;`,
      "A.Label",
    ),
    "#2Label",
  ],
  "a generic class, through a subclass": [
    program(
      "",
      "B.Name + G<int>.Name",
      `class G<T> {\n\tpublic static readonly string §Name = typeof(T).Name;\n}\nclass B : G<B> { }`,
    ),
    "BInt32",
  ],
  "set in the static constructor": [
    program(
      `
public static readonly int §X;
public static readonly int Y;

static A()
{
    X = 2;
    Y = X + 1;
}`,
      "A.X + A.Y",
    ),
    "5",
  ],
  "read back by an initializer of its own class": [
    program(
      `
static readonly int First = 1;
public static readonly int §Second = First + 1;
public static readonly int Third = Second * 10;`,
      `A.Second + " " + A.Third`,
    ),
    "2 20",
  ],
  "cures an early read": [
    program(
      `
public static readonly int Twice = §Size * 2;
public static readonly int Size = 21;`,
      "A.Twice",
    ),
    "42",
  ],
  "a class that looks at the fields of other types": [
    program(
      `public static readonly int §Int32_1 = 1;\npublic static int Count(Type type) => type.GetFields().Length;`,
      "A.Int32_1 + A.Count(typeof(P))",
    ),
    "1",
  ],
  "C# 5": [
    {
      "A.csproj": project("<LangVersion>5</LangVersion>"),
      "A.cs": program(`public static int §Count = 4;`, "A.Count"),
    },
    "4",
    "5",
  ],
  "on one line": [program("", "B.X", `class B { public static readonly int §X = 1; int y; }`), "1"],
});

test("keeps line ends", async () => {
  const { changed } = await applyFix(
    program(`public static int §X =\n    1;`).replaceAll("\n", "\r\n"),
    "lazy-getter",
  );
  expect(changed["A.cs"]).toContain("XHolder");
  expect(changed["A.cs"]).not.toMatch(/[^\r]\n|\r\r/);
});

const CELL = `struct Cell { public int N; public void Add() => N++; }`;
const LISTS = `System.Reflection.BindingFlags.Static | System.Reflection.BindingFlags.Public`;

testRefusals("lazy-getter", [
  [/is a constant/, program(`const int §X = 1;`)],
  [/has an attribute/, program(`[Obsolete] public static int §X = 1;`)],
  [
    /passed by reference/,
    program(`public static int §X = 1;`, "System.Threading.Interlocked.Increment(ref A.X)"),
  ],
  [/passed by reference/, program(`public static int §X = 1;`, `int.TryParse("2", out A.X)`)],
  [
    /passed by reference/,
    program(`static readonly int §X = 1;\nstatic ref readonly int Get() => ref X;`),
  ],
  [
    /changed in place/,
    program(`static Cell §X = new Cell();\nstatic void M() => X.Add();`, "1", CELL),
  ],
  [/changed in place/, program(`static (int A, int B) §X = (1, 2);\nstatic void M() => X.A++;`)],
  [
    /changed in place/,
    program(`static System.Threading.SpinLock §X = new();\nstatic void M() => X.Exit();`),
  ],
  [/by reflection/, program(`public static int §X = 1;`, `typeof(A).GetFields(${LISTS}).Length`)],
  [/by reflection/, program(`public static int §X = 1;`, `typeof(A).GetField(nameof(A.X))`)],
  [
    /by reflection/,
    program(
      `public static int §X = 1;`,
      `L.All<A>()`,
      `class L { public static object All<T>() => typeof(T).GetFields(); }`,
    ),
  ],
  [
    /by reflection/,
    program(
      `public static int §X = 1;\nstatic readonly Type Self = typeof(A);\nstatic object All() => Self.GetFields();`,
    ),
  ],
  [/by reflection/, program(`public static int §X = 1;\nobject All() => GetType().GetFields();`)],
  [/XAML/, program(`public static readonly DependencyProperty §SizeProperty = Register();`)],
  [
    /also assigned in the static constructor/,
    program(`static readonly int §X = 1;\nstatic A() { X = 2; }`),
  ],
  [
    /steps of the static constructor/,
    program(`static readonly int §X;\nstatic A() { int n = 1; X = n; }`),
  ],
  [/preprocessor directive/, program(`static int[] §X = {\n#if DEBUG\n1,\n#endif\n2 };`)],
  [
    /#if leaves out/,
    program(`static int §X = 1;\n#if OTHER\nstatic void M() => Add(ref X);\n#endif`),
  ],
  [
    /in B.cs that #if leaves out/,
    {
      "A.cs": program(`public static int §X = 1;`),
      "B.cs": `class B {\n#if OTHER\nvoid M() => Add(ref A.X);\n#endif\n}`,
    },
  ],
  [/is \[ThreadStatic\]/, program(`[ThreadStatic] static int §X = 1;`)],
  [/comment inside the declaration/, program(`static /* count */ int §X = 1;`)],
  [/has a syntax error/, program(`static int §X = 1;\nvoid M() { int }`)],
  [/accessors of its own/, program(`static int §X { get => field; } = 1;`)],
  [/not a plain field/, program(`static event Action §Done = delegate { };`)],
]);

import { program, testFixes, testRefusals } from "./scenarios";

const MAIN = `class P { static void Main() => System.Console.WriteLine(A.Total); }`;

testFixes("reorder", {
  "moves a declaration with its comments": [
    program(
      `
// The sum.
public static readonly int Total = §Size + 1;

static void Other() { }

/// <summary>The size.</summary>
static int Size { get; } = 2; // in metres`,
      "A.Total",
    ),
    "3",
  ],
  "takes along what the declaration needs": [
    program(
      `
public static readonly int Total = §Area + 1;
public static readonly int AlsoTotal = Total;
static readonly int Side = 3;
static readonly int Area = Side * Side;`,
      "A.AlsoTotal",
    ),
    "10",
  ],
  "keeps the order of initializers that share a counter": [
    program(
      `
static int next = 0;
public static readonly int Total = §Second * 10;
public static readonly int First = ++next;
static readonly int Second = ++next;`,
      "A.Total + A.First",
    ),
    "21",
  ],
  "statements of the static constructor": [
    program(
      `
public static readonly int Total, Size;

static A()
{
    Total = §Size + 1;
    Size = 2;
}`,
      "A.Total",
    ),
    "3",
  ],
  "between the parts of a partial class": [
    {
      "A.cs": `partial class A\n{\n    public static readonly int Total = §Size + 1;\n}\n`,
      "B.cs": `partial class A\n{\n    // The size.\n    static readonly int Size = 2;\n\n    void Other() { }\n}\n`,
      "P.cs": MAIN,
    },
    "3",
  ],
  "the reader moves when its part lacks a using": [
    {
      "A.cs": `partial class A\n{\n    public static readonly int Total = §Sizes.Count;\n}\n`,
      "B.cs": `using System.Collections.Generic;\npartial class A\n{\n    static readonly List<int> Sizes = new List<int> { 1 };\n}\n`,
      "P.cs": MAIN,
    },
    "1",
  ],
});

testRefusals("reorder", [
  [
    /shares a line/,
    {
      "A.cs": `partial class A { public static readonly int Total = §Size + 1; }`,
      "B.cs": `partial class A { static readonly int Size = 2; }`,
    },
  ],
  [
    /may need 'using System.Text;'/,
    {
      "A.cs": `using System;\npartial class A\n{\n    public static readonly int Total = Math.Abs(§Text.Length);\n}`,
      "B.cs": `using System.Text;\npartial class A\n{\n    static readonly StringBuilder Text = new();\n}`,
    },
  ],
  [
    /need each other|would (remain|appear)/,
    program(`public static int X = §Y + 1;\npublic static int Y = X + 1;`, "A.X"),
  ],
  [
    /its own declaration/,
    program(`public static A One = new A();\nint n = §One.GetHashCode();`, "A.One"),
  ],
  [
    /always runs after/,
    program(`public static int X = §Y + 1;\nstatic int Y;\nstatic A() { Y = 1; }`, "A.X"),
  ],
  [
    /#if/,
    program(
      `public static int X = §Y + 1;\n#if OTHER\nstatic int Y = 1;\n#else\nstatic int Y = 2;\n#endif`,
      "A.X",
    ),
  ],
]);

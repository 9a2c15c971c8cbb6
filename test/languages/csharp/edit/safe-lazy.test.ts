import { program, project, testFixes, testRefusals } from "./scenarios";

const SAME = "A.Get() == A.Get()";
const ON_ANOTHER_THREAD = `static class T { public static string Run(Func<object> work) { object result = null; var thread = new System.Threading.Thread(() => result = work()); thread.Start(); thread.Join(); return work() + " " + result; } }`;

testFixes("safe-lazy", {
  "a null check": [
    program(
      `
// The one.
private static volatile A one;

public static A Get()
{
    if (§one == null) // first call
        one = new A();
    return one;
}`,
      SAME,
    ),
    "True",
  ],
  "an expression, with a nullable field": [
    program(`static A? one = null;\npublic static A It => §one ??= new();`, "A.It == A.It"),
    "True",
  ],
  "an early return, and steps around the store": [
    program(
      `
static A one;
public int Size;

public static A It
{
    get
    {
        if (§one is not null) return one;
        int size = 3; // metres
        one = new A();
        one.Size = size;
        return one;
    }
}`,
      "A.It.Size",
    ),
    "3",
  ],
  "a lock without a second check": [
    program(
      `
static readonly object Gate = new object();
static A one;

public static A Get()
{
    if (§one == null)
    {
        lock (Gate) { one = new A(); }
    }
    return one;
}`,
      SAME,
    ),
    "True",
  ],
  "moves above an initializer that calls the accessor": [
    program(
      `public static readonly A Copy = Get();\nstatic A one;\npublic static A Get() => §one ?? (one = new A());`,
      "A.Copy == A.Get()",
    ),
    "True",
  ],
  "without using System": [
    `class A\n{\n    static A one;\n    public static A It => §one ??= new A();\n    static void Main() => System.Console.WriteLine(It == It);\n}\n`,
    "True",
  ],
  "with implicit usings": [
    {
      "A.csproj": project("<ImplicitUsings>enable</ImplicitUsings>"),
      "A.cs": `class A\n{\n    static A one;\n    public static A It => §one ??= new A();\n}\n`,
      "obj/Usings.g.cs": "global using System;",
      "P.cs": "Console.WriteLine(A.It == A.It);",
    },
    "True",
  ],
  "a private per-thread field": [
    program(
      `[ThreadStatic]\nstatic int[] §counts = { 5 };\npublic static object Next() => ++counts[0];`,
      "T.Run(A.Next)",
      ON_ANOTHER_THREAD,
    ),
    "6 6",
  ],
  "a public per-thread field": [
    program(
      `/// <summary>Depth.</summary>\n[ThreadStatic] public static int §Depth = 1;`,
      "T.Run(() => ++A.Depth)",
      ON_ANOTHER_THREAD,
    ),
    "2 2",
  ],
  "a per-thread field under nullable checks": [
    {
      "A.csproj": project("<Nullable>enable</Nullable>"),
      "A.cs": program(
        `[ThreadStatic] static string §name = "a";\npublic static object Size() => name.Length;`,
        "T.Run(A.Size)",
        ON_ANOTHER_THREAD,
      ),
    },
    "1 1",
  ],
});

testRefusals("safe-lazy", [
  [
    /also used outside/,
    program(
      `static A one;\npublic static A It => §one ??= new A();\nstatic void Reset() => one = null;`,
    ),
  ],
  [
    /made from 'size'/,
    program(`static A one; A(int n) { }\npublic static A Get(int size) => §one ??= new A(size);`),
  ],
  [
    /also targets net35, which has no Lazy/,
    {
      "A.csproj": project("<TargetFrameworks>net8.0;net35</TargetFrameworks>"),
      "A.cs": program(`static A one;\npublic static A It => §one ?? (one = new A());`),
    },
  ],
  [
    /is a property, so/,
    program(`static A One { get; set; }\npublic static A It => §One ??= new A();`),
  ],
  [
    /'A.one' shares its declaration/,
    program(`static A one, two;\npublic static A It => §one ??= new A();`),
  ],
  [
    /has an attribute/,
    program(`[Obsolete] static A one;\npublic static A It => §one ??= new A();`),
  ],
  [/belongs to an instance/, program(`static A one;\npublic A It => §one ??= new A();`)],
  [
    /also guards other code/,
    program(`static readonly object Gate = new();\nstatic A one;\nstatic void M() { lock (Gate) { } }
public static A Get() { if (§one == null) lock (Gate) one = new A(); return one; }`),
  ],
  [
    /used while its value is being made/,
    program(`static A one; A(A previous) { }\npublic static A It => §one ??= new A(one);`),
  ],
  [/'A.n' shares its declaration/, program(`[ThreadStatic] static int §n = 1, m;`)],
  [/is a property, not a field/, program(`[field: ThreadStatic] static int §N { get; set; } = 1;`)],
  [/not private/, program(`internal static A one;\npublic static A It => §one ??= new A();`)],
  [
    /async/,
    program(
      `static A one;\nstatic async System.Threading.Tasks.Task<A> Get() => §one ??= await Make();`,
    ),
  ],
  [
    /does more than/,
    program(
      `static A one; bool stale;\npublic static A Get() { if (§one == null || one.stale) one = new A(); return one; }`,
    ),
  ],
  [
    /passed by reference/,
    program(`[ThreadStatic] static int §n = 1;\nstatic bool M() => int.TryParse("1", out n);`),
  ],
  [/another attribute/, program(`[ThreadStatic, Obsolete] static int §n = 1;`)],
]);

import { program, testFixes, testRefusals } from "./scenarios";

const LAZY = `static readonly Lazy<A> one = new(() => new A());\npublic static A Get() => one.Value;\npublic int N;\npublic A(int n = 0) { }`;

testFixes("use-instance", {
  "a method": [program(LAZY, "§new A() == A.Get()"), "True"],
  "a field, for a target-typed new": [
    program(
      `public static readonly A Instance = new A();\nint count = 1;`,
      "new B().Mine == A.Instance",
      `class B { public A Mine = §new(); }`,
    ),
    "True",
  ],
  "a generic base": [
    program(
      "",
      "§new N.B() == N.B.It",
      `namespace N { class S<T> where T : new() { public static T It { get; } = new T(); } class B : S<B> { } }`,
    ),
    "True",
  ],
});

testRefusals("use-instance", [
  [
    /what the accessor of B is called/,
    program("", "§new B()", `class B : Vendor.Singleton<B> { }`),
  ],
  [/values of its own/, program(LAZY, "§new A(1)")],
  [/values of its own/, program(LAZY, "§new A { N = 1 }")],
  [/disposed/, program(LAZY, "1", `class B { void M() { using var a = §new A(); } }`)],
  [/only for what its constructor does/, program(LAZY, "1", `class B { void M() { §new A(); } }`)],
  [/No accessor/, program(LAZY.replace("static A Get", "static object Get"), "§new A()")],
]);

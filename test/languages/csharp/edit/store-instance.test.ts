import { program, testFixes, testRefusals } from "./scenarios";

testFixes("store-instance", {
  "with Lazy<T>, since a bare store would race": [
    program(`static A one;\npublic static A It => one ?? §new A();`, "A.It == A.It"),
    "True",
  ],
  "directly under a lock": [
    program(
      `static readonly object Gate = new object();\nstatic A one;\npublic static A Get() { lock (Gate) return one ?? §new A(); }`,
      "A.Get() == A.Get()",
    ),
    "True",
  ],
  "atomically when the field has other uses": [
    program(
      `static A one;\npublic static A Get() { if (one == null) return §new A(); return one; }\nstatic void Reset() => one = null;`,
      "A.Get() == A.Get()",
    ),
    "True",
  ],
  "a property with no storage": [
    program(`public static A Instance => §new A();\nint count = 1;`, "A.Instance == A.Instance"),
    "True",
  ],
  "a method with no storage": [
    program(
      `int count = 1;\n\n/// <summary>The one.</summary>\npublic static A GetInstance() { return §new A(); }`,
      "A.GetInstance() == A.GetInstance()",
    ),
    "True",
  ],
});

testRefusals("store-instance", [
  [
    /does more than make/,
    program(
      `int count = 1;\npublic static A GetInstance() { Console.WriteLine(); return §new A(); }`,
    ),
  ],
  [/read-only/, program(`static readonly A one = null;\npublic static A It => one ?? §new A();`)],
]);

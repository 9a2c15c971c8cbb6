import { test } from "vitest";
import { expectMarkedFindings } from "../../support/expectations";

test.each(
  Object.entries({
    "a string": `
      class A { static A one; public static A Get() { lock ("a") return one ??= new A(); } } // expect: weak-lock`,
    "a string in a field": `
      class A { const string Gate = "a"; static A one; public static A Get() { lock (Gate) return one ??= new A(); } } // expect: weak-lock`,
    "a field that can be reassigned": `
      class A { static object gate = new(); static A one; public static A Get() { lock (gate) return one ??= new A(); } } // expect: weak-lock`,
    "a static constructor": `
      class A { static readonly object Gate = new(); static int n; static A() { lock (Gate) n++; } } // expect: weak-lock`,
    "safe: no singleton": `
      class A { static int n; public static void Count() { lock (typeof(A)) n++; } }`,
  }),
)("C#: %s", (_, source) => expectMarkedFindings({ "A.cs": source }, "weak-lock"));

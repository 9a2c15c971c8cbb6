import { test } from "vitest";
import { expectMarkedFindings } from "../../support/expectations";

test.each(
  Object.entries({
    "a number other than zero": `
      class A { [ThreadStatic] static int depth = 1; } // expect: thread-static-initializer`,
    "an attribute spelled in full": `
      class A { [System.ThreadStaticAttribute] static string name = ""; } // expect: thread-static-initializer`,
    "the static constructor": `
      class A {
        [ThreadStatic] static Random random; // expect: thread-static-initializer
        static A() { random = new Random(); }
      }`,
    "safe: default values": `
      class A {
        [ThreadStatic] static bool a = false; [ThreadStatic] static object b = null;
        [ThreadStatic] static double c = 0.0; [ThreadStatic] static Guid d = default; [ThreadStatic] static int e = default(int);
      }`,
    "safe: the default of a type parameter": `class A<T> { [ThreadStatic] static T last = default; }`,
    "safe: a mark for the initializing thread": `
      class A { [ThreadStatic] static bool isMain; static A() { isMain = true; } }`,
  }),
)("C#: %s", (_, source) => expectMarkedFindings({ "A.cs": `using System;\n${source}` }));

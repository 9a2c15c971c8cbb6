import { test } from "vitest";
import { expectMarkedFindings } from "../../support/expectations";

test.each(
  Object.entries({
    "a type that is not known": `
      class P { void M(Type type) => type.TypeInitializer?.Invoke(null, null); } // expect: repeated-init`,
    "through a local": `
      class P { void M() {
        ConstructorInfo initializer = typeof(P).TypeInitializer;
        initializer.Invoke(null, null); // expect: repeated-init
      } }`,
    "safe: an ordinary constructor": `
      class P { object M() => typeof(P).GetConstructor(Type.EmptyTypes).Invoke(null); }`,
  }),
)("C#: %s", (_, source) =>
  expectMarkedFindings({ "A.cs": `using System; using System.Reflection;\n${source}` }),
);

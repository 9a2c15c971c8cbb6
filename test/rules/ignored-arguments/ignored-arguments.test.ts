import { test } from "vitest";
import { expectMarkedFindings } from "../../support/expectations";

test.each(
  Object.entries({
    "different options": `
      export function getDb(options = {}) { return (db ??= new Db(options)); } // expect: ignored-arguments
      getDb({ port: 1 }); getDb({ port: 2 });`,
    "safe: the same options in another order": `
      export function getDb(options: object) { return (db ??= new Db(options)); }
      const PORT = 1;
      getDb({ port: 1, host: "a" }); getDb({ host: "a", port: PORT });`,
    "safe: values that cannot be told": `
      export function getDb(port: number) { return (db ??= new Db(port)); }
      export const open = (a: number, b: number) => [getDb(a), getDb(b)];`,
    "safe: the argument is used on every call": `
      export function getDb(port: number) { db ??= new Db(port); db.options = port; return db; }
      getDb(1); getDb(2);`,
  }),
)("TypeScript: %s", (_, source) =>
  expectMarkedFindings(
    {
      "a.ts": `class Db { constructor(public options?: unknown) {} } let db: Db | undefined;\n${source}`,
    },
    "ignored-arguments",
  ),
);

test.each(
  Object.entries({
    "under a lock": `
      class A {
        static readonly object gate = new(); static A one; A(int size) { }
        public static A Get(int size) { lock (gate) return one ??= new A(size); } // expect: ignored-arguments
      }
      class P { void M() { A.Get(1); A.Get(2); } }`,
  }),
)("C#: %s", (_, source) => expectMarkedFindings({ "A.cs": source }, "ignored-arguments"));

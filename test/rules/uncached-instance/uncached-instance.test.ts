import { test } from "vitest";
import { expectMarkedFindings } from "../../support/expectations";

test.each(
  Object.entries({
    "returned from the empty branch": `
      export class A {
        private static one?: A;
        static get() {
          if (!A.one) return new A(); // expect: uncached-instance
          return A.one;
        }
      }`,
    "kept in a local that hides the static": `
      class Db {}
      let db: Db | undefined;
      export function getDb() {
        if (!db) {
          const db = new Db(); // expect: uncached-instance
          return db;
        }
        return db;
      }`,
    "a variable of a script": `
      class Log {}
      let instance;
      function get() { if (!instance) return new Log(); return instance; } // expect: uncached-instance`,
    "an exported variable, which importers cannot set": `
      class Log {}
      export let log;
      export function get() { if (!log) return new Log(); return log; } // expect: uncached-instance`,
    "made and dropped": `
      export class A {
        private static one?: A;
        static get() {
          if (!this.one) new A(); // expect: uncached-instance
          return this.one;
        }
      }`,
    "only ever cleared": `
      export class A {
        private static one?: A;
        static get() { return A.one ? A.one : new A(); } // expect: uncached-instance
        static reset() { A.one = undefined; }
      }`,
    "safe: the constructor stores it": `
      export class A {
        private static one?: A;
        constructor() { A.one = this; }
        static getInstance() { return A.one ?? new A(); }
      }`,
    "safe: a factory with no state to share": `
      export class A { static getInstance() { return new A(); } }`,
    "safe: a factory that takes arguments": `
      export class A { constructor(public n: number) {} static getInstance(n: number) { return new A(n); } }`,
  }),
)("TypeScript: %s", (_, source) => expectMarkedFindings({ "a.ts": source }));

test.each(
  Object.entries({
    "under a lock": `
      class A {
        static readonly object gate = new(); static A one;
        public static A Get() { lock (gate) { return one == null ? new A() : one; } } // expect: uncached-instance
      }`,
    "safe: a fallback for a settable static": `
      class A {
        static A current;
        public static A Current { get => current ?? new A(); set => current = value; }
      }`,
  }),
)("C#: %s", (_, source) => expectMarkedFindings({ "A.cs": source }));

test("safe: a fallback for a property of the exports, which importers can set", () =>
  expectMarkedFindings({
    "a.cjs": `class Log {}\nexports.log = null;\nexports.get = () => exports.log ?? new Log();`,
  }));

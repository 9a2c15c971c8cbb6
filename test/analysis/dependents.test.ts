import { expect, test } from "vitest";
import { analyzeFiles } from "../support/analyze";

async function find(name: string, files: Record<string, string>) {
  const { analysis } = await analyzeFiles(files);
  return analysis.statics.find((info) => info.name === name);
}

async function dependents(name: string, files: Record<string, string>) {
  const info = await find(name, files);
  return info.dependents.map(
    ({ user, location, access, when }) => `${location.line} ${user.name} ${access} ${when}`,
  );
}

test("reads, writes and calls", async () => {
  const source = `export let x = () => 1;
    export function use() {
      x();
      x.call(null);
      x = () => 2;
      return typeof x;
    }
    export type T = typeof x;`;
  expect(await dependents("x", { "a.ts": source })).toEqual([
    "3 use call later",
    "4 use read later",
    "5 use write later",
    "6 use read later",
  ]);
});

test("init is what can run during initialization, up to an await", async () => {
  const source = `export const x = [1];
    export const copy = [...x];
    export const getter = () => x;
    function now() { return x; }
    async function start(flag: boolean) {
      if (flag) await null;
      x.push(2);
      await null;
      x.push(3);
    }
    now(); start(false);
    export class A { static first = x[0]; last = x.at(-1); }`;
  const found = await dependents("x", { "a.ts": source });
  expect(found.slice(0, 6)).toEqual([
    "2 copy read init",
    "3 getter read later",
    "4 now read init",
    "7 start read init",
    "9 start read later",
    "12 A.first read init",
  ]);
  expect(found[6]).toMatch(/read later$/);
});

test("a singleton's storage and accessor are one thing", async () => {
  const files = {
    "a.ts": `export class A {
      private static one?: A;
      static get() { if (!this.one) this.one = new A(); return this.one; }
      static get current() { return A.get(); }
      static reset() { A.one = undefined; }
    }`,
    "b.ts": `import { A as B } from "./a";
      B.get();
      export function later() { return B.current; }`,
  };
  expect((await find("A.one", files)).accessors.map(({ name }) => name)).toEqual([
    "A.get",
    "A.current",
  ]);
  expect(await dependents("A.one", files)).toEqual([
    "5 A.reset write later",
    "2 b.ts call init",
    "3 later call later",
  ]);
});

test("a use in an accessor belongs to its singleton", async () => {
  const source = `const size = 3; class Pool { constructor(n: number) {} }
    let pool; export const getPool = () => (pool ??= new Pool(size));
    export const use = () => getPool();`;
  expect(await dependents("size", { "a.ts": source })).toEqual(["2 pool read later"]);
  expect(await dependents("pool", { "a.ts": source })).toEqual(["3 use call later"]);
});

test("C#: Main is not initialization, and a setter is a write", async () => {
  const source = `class A { static A one; public static A It { get => one ??= new A(); set => one = value; } }
    class B { static readonly A Copy = A.It; string Name => nameof(A.It); }
    class P { static void Main() {
      A.It.ToString();
      A.It = null;
    } }`;
  expect(await dependents("A.one", { "A.cs": source })).toEqual([
    "2 B.Copy call init",
    "4 P.Main call later",
    "5 P.Main write later",
  ]);
});

test.each(["class S<T> where T : new() { public static T Instance { get; } = new T(); }", ""])(
  "C#: each subclass of a generic base has its own dependents (%s)",
  async (base) => {
    const source = `${base} class A : S<A> { } class B : S<B> { }
      class P { object First() => A.Instance;
        object Second() => B.Instance; }`;
    expect(await dependents("A.Instance", { "A.cs": source })).toEqual([
      expect.stringMatching(/^2 P.First/),
    ]);
    expect(await dependents("B.Instance", { "A.cs": source })).toEqual([
      expect.stringMatching(/^3 P.Second/),
    ]);
  },
);

test.each(["get => field ??= Make(); set;", "get; set => field = value.Trim();"])(
  "C#: the users of a property that is its own storage (%s)",
  async (accessors) => {
    const source = `class A { public static string Name { ${accessors} } static string Make() => "a"; }
      class P { string Read() => A.Name;
        void Write() => A.Name = "b"; }`;
    expect(await dependents("A.Name", { "A.cs": source })).toEqual([
      "2 P.Read read later",
      "3 P.Write write later",
    ]);
  },
);

import { expect, test } from "vitest";
import { analyzeFiles } from "../support/analyze";

const USINGS = "using System; using System.Collections.Generic; using System.Threading;";
const GATE = "static readonly object Gate = new object();";

async function statics(file: string, source: string) {
  const { analysis } = await analyzeFiles({
    [file]: file.endsWith(".cs") ? `${USINGS}\n${source}` : source,
  });
  expect(analysis.notices).toEqual([]);
  return analysis.statics;
}

async function singletons(file: string, source: string) {
  const found = (await statics(file, source)).filter(({ singleton }) => singleton);
  return found.map(({ timing, singleton }) => `${timing}, ${singleton}`).join("; ");
}

test.each([
  ["eager, eager instance", `class A { static instance = new A(); }`],
  ["eager, eager instance", `class A { static one: A; static { this.one = new A(); } }`],
  ["eager, eager instance", `class A { static #one = new A(); static get() { return A.#one; } }`],
  ["eager, module instance", `class A {} export const a = new A();`],
  ["eager, module instance", `class A {} export const shop = Object.freeze(new A());`],
  ["eager, module instance", `class A {} export default new A();`],
  ["eager, module instance", `class A {} const a = new A(); export default a;`],
  [
    "eager, module instance",
    `class A {} function make() { return new A(); } export const a = make();`,
  ],
  [
    "eager, module instance",
    `export const ids = (() => { let n = 0; return { next: () => n++ }; })();`,
  ],
  ["eager, module instance", `import { Client } from "db"; export const db = new Client();`],
  [
    "eager, module instance",
    `import { createStore } from "state"; export const store = createStore();`,
  ],
  [
    "lazy, null check",
    `class A { static one?: A; static get() { if (!A.one) A.one = new A(); return A.one; } }`,
  ],
  [
    "lazy, null check",
    `class A { static one: A | null = null; static get it() { return (this.one ||= new A()); } }`,
  ],
  [
    "lazy, null check",
    `class A {} let a; export function get() { if (a) return a; const made = new A(); a = made; return made; }`,
  ],
  [
    "lazy, null check",
    `class A {} let a; export const get = () => (typeof a === "undefined" ? (a = new A()) : a);`,
  ],
  [
    "lazy, null check",
    `class A {} export function get() { return ((globalThis as any).a ??= new A()); }`,
  ],
  [
    "lazy, null check",
    `class A { static one; constructor() { if (A.one) return A.one; A.one = this; } }`,
  ],
  [
    "lazy, lazy wrapper",
    `async function open() { return {}; } let p; export const get = () => (p ??= open());`,
  ],
  [
    "lazy, lazy wrapper",
    `import { open } from "db"; let p; export const get = () => (p ??= open().catch((e) => { p = undefined; throw e; }));`,
  ],
  [
    "lazy, lazy wrapper",
    `import { open } from "db"; let p: Promise<object> | undefined; export async function get() { p ??= open(); return await p; }`,
  ],
  [
    "lazy, generic base",
    `class A { static one; static get() { return (this.one ??= new this()); } } class B extends A {}`,
  ],
  [
    "lazy, generic base",
    `class A { static all = new Map(); static get() { if (!A.all.has(this)) A.all.set(this, new this()); return A.all.get(this); } }`,
  ],
  [
    "assigned, configured",
    `class A { static one; static init(n) { A.one = new A(n); } static get() { return A.one; } }`,
  ],
  [
    "assigned, configured",
    `class A {} let a = null; export function init(n) { if (!a) a = new A(n); } export const get = () => a;`,
  ],
  [
    "eager, configured",
    `class A {} let a = new A(); export const get = () => a; export function set(next) { a = next; }`,
  ],
  [
    "lazy, configured",
    `class A { static one; static get() { return (A.one ??= new A()); } static reset() { A.one = undefined; } }`,
  ],
  [
    "lazy, configured",
    `class A {} let a, made = false; export function get() { if (!made) { a = new A(); made = true; } return a; }`,
  ],
  ["", `class Color { static red = new Color(); static blue = new Color(); }`],
  [
    "",
    `class Color { static of() { return new Color(); } static red = Color.of(); static blue = Color.of(); }`,
  ],
  ["", `class Span { static empty = new Span(); grow() { return new Span(); } }`],
  ["", `class A {} export const small = new A(), large = new A();`],
  ["", `class A {} const scratch = new A(); export function use() { scratch.toString(); }`],
  [
    "",
    `export const cache = new Map(), pattern = new RegExp("a"), key = Symbol("a"), settings = { a: 1 };`,
  ],
  ["", `import { createKey } from "keys"; export const a = createKey(), b = createKey();`],
  ["", `let n; export function get() { return (n ??= 6 * 7); }`],
  ["", `let last; export function visit(node) { last = node; }`],
])("TypeScript: %s: %s", async (expected, source) =>
  expect(await singletons("a.ts", source)).toBe(expected),
);

test.each([
  ["eager, module instance", `class A {} module.exports = new A();`],
  [
    "lazy, null check",
    `class A { static get() { if (!A.one) A.one = new A(); return A.one; } } module.exports = A;`,
  ],
  [
    "lazy, null check",
    `class A {} let a; exports.get = function () { return a || (a = new A()); };`,
  ],
])("CommonJS: %s: %s", async (expected, source) =>
  expect(await singletons("a.cjs", source)).toBe(expected),
);

test.each([
  ["eager, eager instance", `class A { public static readonly A Instance = new A(); }`],
  ["eager, eager instance", `class A { public static A Only { get; } = new(); }`],
  [
    "eager, eager instance",
    `class A { static A one; static A() { one = new A(); } public static A Get() => one; }`,
  ],
  [
    "lazy, null check",
    `class A { static A one; public static A Get() { if (one == null) one = new A(); return one; } }`,
  ],
  ["lazy, null check", `class A { static A one; public static A It => one ?? (one = new A()); }`],
  ["lazy, null check", `class A { public static A It => field ??= new A(); }`],
  [
    "lazy, null check",
    `class A { static A one; public static A Get() { try { one.ToString(); } catch (NullReferenceException) { one = new A(); } return one; } }`,
  ],
  [
    "lazy, locked",
    `class A { ${GATE} static A one; public static A Get() { lock (Gate) return one ??= new A(); } }`,
  ],
  [
    "lazy, double-checked",
    `class A { ${GATE} static A one; public static A Get() { if (one is null) lock (Gate) one ??= new A(); return one; } }`,
  ],
  [
    "lazy, compare-exchange",
    `class A { static A one; public static A It => one ?? Interlocked.CompareExchange(ref one, new A(), null) ?? one; }`,
  ],
  [
    "lazy, compare-exchange",
    `class A { static A one; public static A It => LazyInitializer.EnsureInitialized(ref one, () => new A()); }`,
  ],
  [
    "lazy, lazy wrapper",
    `class A { static readonly Lazy<A> one = new(() => new A()); public static A It => one.Value; }`,
  ],
  [
    "lazy, lazy wrapper",
    `class A { public static A It => Nested.One; class Nested { internal static readonly A One = new A(); static Nested() { } } }`,
  ],
  [
    "eager, generic base; eager, generic base",
    `class S<T> where T : new() { public static readonly T It = new T(); } class A : S<A> { }`,
  ],
  [
    "lazy, generic base; lazy, generic base",
    `class S<T> where T : class { static T one; public static T It => one ??= (T)Activator.CreateInstance(typeof(T), true); } class A : S<A> { }`,
  ],
  ["lazy, generic base", `class A : Vendor.Singleton<A> { }`],
  [
    "lazy, per thread",
    `class A { [ThreadStatic] static Random dice; static Random Dice => dice ??= new Random(); }`,
  ],
  [
    "lazy, per thread",
    `class A { [ThreadStatic] static A one; public static A It => one ??= new A(); }`,
  ],
  [
    "lazy, per thread",
    `class A { static readonly ThreadLocal<A> one = new(() => new A()); public static A It => one.Value; }`,
  ],
  [
    "assigned, configured",
    `class A { public static A It { get; private set; } public static void Init(int n) { It = new A(); } }`,
  ],
  [
    "assigned, configured",
    `class A : MonoBehaviour { public static A It; void Awake() { if (It == null) It = this; } }`,
  ],
  [
    "lazy, configured",
    `class A { static A one; public static A It { get => one ??= new A(); set => one = value; } }`,
  ],
  ["", `class Color { public static readonly Color Red = new Color(), Blue = new Color(); }`],
  [
    "",
    `class Color { static Color red, blue; public static Color Red => red ??= new Color(); public static Color Blue => blue ??= new Color(); }`,
  ],
  [
    "",
    `class A { ${GATE} public static readonly List<int> All = new(); public const int Size = 3; }`,
  ],
  [
    "",
    `class A { static readonly Lazy<string> name = new(() => "a"); public static string Name => name.Value; }`,
  ],
  ["", `class A : Vendor.Comparable<A> { }`],
  ["", `class A { public static readonly A ThisInstance = new(), ThatInstance = new(); }`],
  [
    "",
    `class A { public static readonly A Plain = new B(), Fancy = new C(); class B : A { } class C : A { } }`,
  ],
  [
    "",
    `class A { static Texture white, black; public static Texture White => white ??= new Texture(1); public static Texture Black => black ??= new Texture(0); }`,
  ],
  ["", `class A { static Parser parser; static Parser Parser => parser ??= new Parser(); }`],
  [
    "",
    `class A { static A[] all; public static A[] All { get => all; set => all = value; } static void Setup() => all = new A[9]; }`,
  ],
  [
    "assigned, configured; assigned, configured",
    `interface ILog { } interface IMail { } class A { public static ILog Log { get; set; } public static IMail Mail { get; set; }
      static T Resolve<T>() => Services.Get<T>(); public static void Setup() { Log = Resolve<ILog>(); Mail = Resolve<IMail>(); } }`,
  ],
])("C#: %s: %s", async (expected, source) =>
  expect(await singletons("A.cs", source)).toBe(expected),
);

test.each([
  ["eager", `export let n = 0; export const count = () => n++;`],
  ["eager", `export let n; n = 1;`],
  ["lazy", `let n; export const get = () => (n ??= Math.random());`],
  ["assigned", `export let n; export function set(value) { n = value; }`],
])("timing of what is no singleton: %s: %s", async (timing, source) => {
  expect((await statics("a.ts", source))[0]).toMatchObject({ name: "n", timing, singleton: null });
});

test.each([
  [/^Creation is thread-safe/, `public static readonly A one = new A();`],
  [
    /^Not thread-safe: the check is not locked/,
    `static A one; public static A It => one ??= new A();`,
  ],
  [
    /^Not thread-safe: the check is not repeated/,
    `static A one; ${GATE} public static A Get() { if (one == null) lock (Gate) one = new A(); return one; }`,
  ],
  [
    /^Thread-safe: it is checked and made under a lock/,
    `static A one; ${GATE} public static A Get() { lock (Gate) return one ??= new A(); }`,
  ],
  [/^Thread-safe: Lazy/, `static Lazy<A> one = new(() => new A());`],
  [/^Not thread-safe: this Lazy/, `static Lazy<A> one = new(() => new A(), false);`],
  [
    /each run the factory/,
    `static Lazy<A> one = new(() => new A(), LazyThreadSafetyMode.PublicationOnly);`,
  ],
  [/own copy/, `[ThreadStatic] static A one;`],
])("thread safety: %s", async (sentence, members) => {
  expect((await statics("A.cs", `class A { ${members} }`))[0].threadSafety).toMatch(sentence);
});

test("a plain constant is never written and holds no object", async () => {
  const found = await statics(
    "a.ts",
    `const a = 1, b = () => a, c = [a]; let d = 0; d++; const e = a + 1;`,
  );
  expect(found.filter(({ isPlainConstant }) => isPlainConstant).map(({ name }) => name)).toEqual([
    "a",
    "b",
    "e",
  ]);
});

import { test } from "vitest";
import { expectMarkedFindings } from "../../support/expectations";

test.each(
  Object.entries({
    "an eager instance with state": `
      export class A { static readonly instance = new A(); count = 0; }
      export const use = () => new A(); // expect: singleton-bypass`,
    "an accessor function beside the class": `
      export class Cart { items = []; }
      let cart: Cart | undefined;
      export const getCart = () => (cart ??= new Cart());
      export const use = () => new Cart(); // expect: singleton-bypass`,
    "a subclass of a base that uses new this()": `
      class Base { static one?: Base; static get() { return (this.one ??= new this()); } }
      class A extends Base {}
      export const use = () => [A.get(), new A()]; // expect: singleton-bypass`,
    "safe: an eager instance with no state": `
      export class A { static readonly instance = new A(); compare() { return 0; } }
      export const use = () => new A();`,
    "safe: an eager instance of a class that only keeps its arguments": `
      export class A { static readonly instance = new A(null); constructor(readonly token: unknown) {} }
      export const use = () => new A(1);`,
    "an eager instance that changes what it was given": `
      export class A { static readonly instance = new A(0); constructor(private n: number) {} next() { return this.n++; } }
      export const use = () => new A(0); // expect: singleton-bypass`,
    "safe: a lazy default": `
      export class A { private static made?: A; n = 0; static get default() { return (A.made ??= new A()); } }
      export const use = () => new A();`,
    "safe: the constructor hands back the first instance": `
      export class A { static instance?: A; n = 0; constructor() { if (A.instance) return A.instance; A.instance = this; } }
      export const use = () => [new A(), new A()];`,
    "safe: the new object becomes the instance": `
      export class A { static instance?: A; n = 0; static get() { return (A.instance ??= new A()); } }
      export function reset() { A.instance = new A(); }`,
  }),
)("TypeScript: %s", (_, source) => expectMarkedFindings({ "a.ts": source }));

test.each(
  Object.entries({
    "a base from a package": `
      class A : Vendor.Singleton<A> { }
      class P { object M() => A.Instance ?? new A(); } // expect: singleton-bypass`,
    "target-typed new beside Lazy<T>": `
      class A { static readonly Lazy<A> one = new(() => new A()); public static A Instance => one.Value; }
      class P { A mine = new(); } // expect: singleton-bypass`,
    "safe: an eager instance of a class that only keeps its arguments": `
      class Result { protected Result(string kind) { Kind = kind ?? "plain"; } public string Kind { get; } }
      class A : Result { public static readonly A Instance = new(null); public readonly object Value; public A(object value) : base("ok") { Value = value; } }
      class P { A mine = new(1); }`,
    "an eager instance with more state than its arguments": `
      class A { public static readonly A Instance = new(null); readonly object value; public int Hits; public A(object value) { this.value = value; } }
      class P { A mine = new(1); } // expect: singleton-bypass`,
    "safe: the factory behind a type parameter": `
      interface IPixel<T> where T : IPixel<T> { static abstract A<T> Make(); }
      class A<T> where T : IPixel<T> { static readonly Lazy<A<T>> one = new(T.Make); public static A<T> Instance => one.Value; }
      struct Gray : IPixel<Gray> { public static A<Gray> Make() => new(); }`,
    "safe: the primary one of several": `
      class A { static A one; public int N = 1; public static A Primary => System.Threading.LazyInitializer.EnsureInitialized(ref one, () => new A()); }
      class P { A mine = new(); }`,
    "safe: the argument of the setter": `
      class A { public static A Instance { get; private set; } public int N = 1; public static void Init(A a) => Instance = a; }
      class P { void M() => A.Init(new A()); }`,
  }),
)("C#: %s", (_, source) => expectMarkedFindings({ "A.cs": `using System;\n${source}` }));

test("tests may make their own", () =>
  expectMarkedFindings({
    "a.ts": `export class A { static one?: A; static get() { return (A.one ??= new A()); } }`,
    "a.test.ts": `import { A } from "./a"; new A();`,
    "b.test.ts": `class B { static one?: B; static get() { return (B.one ??= new B()); } } new B();`,
    "test/more.ts": `import { A } from "../a"; new A();`,
    "use.ts": `import { A as Renamed } from "./a"; new Renamed(); // expect: singleton-bypass`,
  }));

test.each([
  ["get", ""],
  ["getInstance", "// expect: singleton-bypass"],
])("a class that three files construct, beside %s()", (accessor, mark) => {
  const use = `import { A } from "./a"; new A(); ${mark}`;
  return expectMarkedFindings({
    "a.ts": `export class A { static one?: A; static ${accessor}() { return (A.one ??= new A()); } }`,
    ...Object.fromEntries(["b.ts", "c.ts", "d.ts"].map((file) => [file, use])),
  });
});

import { test } from "vitest";
import { expectMarkedFindings } from "../../support/expectations";

test.each(
  Object.entries({
    "siblings that store on the base": `
      class Base {
        static one?: Base;
        static get() { return (Base.one ??= new this()); } // expect: shared-subclass-instance
      }
      class A extends Base {} class B extends Base {}
      A.get(); B.get();`,
    "the class is an argument": `
      class Base {
        static one?: Base;
        static get(kind: new () => Base) { return (Base.one ??= new kind()); } // expect: shared-subclass-instance
      }
      class A extends Base {} class B extends Base {}
      Base.get(A); Base.get(B);`,
    "a constructor that returns the first instance": `
      class Base {
        static one?: Base;
        constructor() {
          if (Base.one) return Base.one;
          Base.one = this; // expect: shared-subclass-instance
        }
      }
      class A extends Base {} class B extends Base {}
      new A(); new B();`,
    "safe: the subclass declares its own slot": `
      class Base {
        static one?: Base;
        static get() { return (this.one ??= new this()); }
      }
      class A extends Base { static one?: A = undefined; }
      Base.get(); A.get();`,
    "safe: the check looks at the class": `
      class Base {
        static one?: Base;
        static get() { if (!(this.one instanceof this)) this.one = new this(); return this.one; }
      }
      class A extends Base {}
      Base.get(); A.get();`,
    "safe: only one class is asked for": `
      class Base {
        static one?: Base;
        static get() { return (Base.one ??= new this()); }
      }
      class A extends Base {} class B extends Base {}
      A.get(); A.get();`,
  }),
)("TypeScript: %s", (_, source) => expectMarkedFindings({ "a.ts": source }));

test.each(
  Object.entries({
    "each subclass fills the inherited field": `
      class Base { protected static readonly object Gate = new(); protected static Base one; }
      class A : Base { public static Base Get() { lock (Gate) return one ??= new A(); } } // expect: shared-subclass-instance
      class B : Base { public static Base Get() { lock (Gate) return one ??= new B(); } }`,
    "safe: a generic base": `
      class Base<T> where T : new() { static readonly object Gate = new(); static T one; public static T Get() { lock (Gate) return one ??= new T(); } }
      class A : Base<A> { } class B : Base<B> { }
      class P { void M() { A.Get(); B.Get(); } }`,
  }),
)("C#: %s", (_, source) => expectMarkedFindings({ "A.cs": source }));

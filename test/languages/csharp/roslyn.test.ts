/** Name resolution. Roslyn says what each name means, so the programs need no expectations. */
import { beforeAll, describe, expect, test } from "vitest";
import { compareWithRoslyn } from "../../oracle/csharp/dependents/compare";
import { writeProject } from "../../support/analyze";
import { hasDotnet } from "../../support/dotnet";
import { splitFiles } from "../../support/programs";

const project = (content = "") =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net8.0</TargetFramework>
   <ImplicitUsings>enable</ImplicitUsings></PropertyGroup>${content}</Project>`;
const reference = (name: string) =>
  `<ItemGroup><ProjectReference Include="..\\${name}\\${name}.csproj" /></ItemGroup>`;

/** Each is a project of its own, in a folder of this name. */
const PROGRAMS: Record<string, string> = {
  namespaces: `
    class Log { public static int Level; }
    namespace Shop { class Log { public static int Level; } }
    namespace Shop.Cart.Lines { class Use { int A => Log.Level + global::Log.Level + Shop.Log.Level; } }
    namespace Other { using Shop; class Use { int A => Log.Level; } }
    namespace Third { class Use { int A => Log.Level; } }
    // Scoped.cs
    namespace Shop.Scoped;
    class Use { int A => Log.Level; }`,
  usings: `
    using static Lib.Limits;
    using L = Lib.Limits;
    using N = Lib;
    using Ints = Lib.Box<int>;
    class Use { int A => Most + L.Most + N.Limits.Most + N::Limits.Most + Ints.Count + Nested.Deep + Twice(Least) + Shared; }
    // Lib.cs
    global using static Lib.Everywhere;
    namespace Lib;
    static class Limits {
      public static int Most, Least;
      public static int Twice(int n) => n * Shared + Zero();
      public class Nested { public static int Deep; }
    }
    class Box<T> { public static int Count; }
    class Everywhere { public static int Shared; public static int Zero() => 0; }`,
  types: `
    class Box { public static int Size; }
    class Box<T> { public static int Size; public class Lid { public static int Size; int A => Size; } }
    class Base { protected static int Shared; public class Inner { public static int Deep; } static int Own; class Holder { public static int N; } }
    class Outer {
      static int Own;
      class Holder { public static int N; }
      class Derived : Base { int A => Shared + Inner.Deep + Own + Holder.N; }
      class Hiding : Base { new static int Shared; int A => Shared + Base.Shared; }
    }
    partial class Split { static int Here; int A => There + Box.Size + Box<int>.Size + Box<int>.Lid.Size; }
    interface IHas { static int Count = 1; const int Most = 2; }
    struct Point { public static Point Origin { get; } public static event Action Moved; void Move() { Moved += Move; Moved(); } }
    file class Local { public static int N; int A => Local.N + IHas.Count + IHas.Most; }
    // Rest.cs
    partial class Split { static int There; int B => Here + Local.N; Point P => Point.Origin; }
    file class Local { public static int N; }`,
  shadowing: `
    class Color { public static Color Red; public Color Darker() => this; }
    class Use(int Primary) {
      static int Name, value, Item;
      static Color Color;
      int Parameter(int Name) => Name + Use.Name + Primary;
      int Local() { { int Name = 1; Name++; } return Name; }
      int Lambda() => new[] { 1 }.Sum(Name => Name + Item);
      int Pattern(object o) => o is int Name ? Name : Item;
      int Out() => int.TryParse("", out var Name) ? Name : Item;
      int Loop() { foreach (var Item in new[] { Name }) return Item; return Item; }
      int Query() => (from Item in new[] { Name } let value = Item select value).Sum() + value;
      int Setter { set => Name = value; }
      object Both() => (Color.Red, Color.Darker());
      object Labels() => (new { Name = Item }, new Target { Name = Name }, Parameter(Name: Item), (Name: 1, Item));
      string NoUse() => nameof(Name);
      int Caught() { try { return Name; } catch (Exception Name) { return Name.HResult; } }
    }
    class Target { public int Name; }`,
  grammar: `
    class Use {
      static int A, B; static int[] Row; static bool On; static Use It; int Size;
      static int Take(int n, int m = 0) => n;
      int Products() => Take(A * B) + Take(Use.A * B, Row[A] * B) + Take(It.Size * B) + (A * B, B * A).Item1;
      int Casts() => (A) - B + (int)(A) + (A) * B;
      bool Comparisons() => A < B == B > A || It is null && On || It?.Size + A > B;
      int Choices() => On ? Row[A] : It?.Size ?? B;
      string Text() => $"{A,5:D2} {(On ? B : A)}" + $$"""{{A}}""";
      int[] Lists() => [A, .. Row, B];
      int Ranges() => Row[A..^B][^A];
      void Stores() { (A, B) = (B, A); It ??= new(); It?.Size = A; lock (It) A <<= B; }
    }`,
  gaps: `
    namespace N {
      struct Tail { public static int A; };
      unsafe class Use<T> where T : allows ref struct {
        static int A, B; static bool async; static int* Start;
        static ref int Slot(int at) => ref A;
        static ref int First() => ref B;
        void Calls() { Slot(A) = B; Use<int>.Slot((A)) += Tail.A; First() = A; var (a, b) = (A, B); (a, b) = (B, A); }
        void Pointers(int* p) { *p++ = A; *(p)++ = B; *Start = B; }
        int Names(object o) { if (async) Take(async: async); switch (o) { case int or: return or + A; } return o is 1 or 2 ? B : A; }
        void Each(int[] all) { foreach (var await in all) A = await.CompareTo(B); }
        string Empty(scoped in int at, scoped in int other) => A > 0 ? $"" : $"{B}";
        int Cast(long at) { var with = *(int*)(nint)A; var required = with; required -= B; return required; }
        void Take(bool async) { Soft\u00adHyphen = SoftHyphen; }
        static int Soft\u00adHyphen;
      } ;
    }`,
  overloads: `
    class Animal { } class Dog : Animal, IDisposable { public void Dispose() { } }
    enum Mode { Off }
    class Use {
      void F() { } void F(int a) { } void F(long a) { } void F(float a) { } void F(string a) { } void F(object a) { }
      void F(Animal a) { } void F(Mode a) { } void F(int a, int b = 0, int c = 0) { } void F(ref int a) { }
      void G<T>(T a) { } void G(int a) { } void G<T>(List<T> a) { } void G(params string[] a) { }
      void H(Action a) { } void H(Func<int> a) { } void H(Func<int, int> a) { }
      void K(Animal a) { } void K(TextWriter a) { }
      void All(Dog dog, int n, byte small, List<int> list) {
        F(); F(1); F(1L); F(1.5f); F(1.5); F("a"); F(dog); F(Mode.Off); F(1, c: 2); F(ref n); F(small);
        F(-2147483648); F(float.NaN); F(n * 2L); G(1); G(list); G(dog); G("a", "b"); G<long>(1);
        H(() => { }); H(() => 1); H(x => x); K(dog);
      }
    }
    class Base { public virtual void M(int a) { } public void N(int a) { } }
    class Derived : Base {
      public override void M(int a) { } public void M(long a) { } public void N(long a) { }
      void All() { M(1); N(1); base.M(1); }
    }`,
  extensions: `
    using Far;
    namespace Far { static class E {
      public static int Size(this string s) => 0; public static int Size<T>(this IEnumerable<T> s) => 0;
      public static int Own(this Near.Thing t) => 0; public static int Both(this Near.Thing t) => 0;
      public static int Any(this object o) => 0; static int Any(this string s) => 0;
    } }
    namespace Near {
      static class E { public static int Both(this Thing t) => 0; }
      class Thing {
        public int Own() => 0;
        bool Linq() => "a".Any();
        int All(List<Thing> list) => "a".Size() + list.Size() + this.Own() + this.Both() + 1.Any() + list[0].Own() + list.Sum(each => each.Both());
      }
    }`,
  singletons: `
    class Clock { static Clock made; public static Clock Instance => made ??= new Clock(); Clock() { } }
    class Pool { static readonly Lazy<Pool> lazy = new(() => new Pool()); public static Pool Get() => lazy.Value; }
    class Use { object A => (Clock.Instance, Pool.Get()); }`,
  library: `
    namespace Shared { public class Config { public static int Port; } }`,
  user: `
    class Use { int A => Shared.Config.Port; }`,
  stranger: `
    namespace Shared { public class Config { public static int Port; int A => Config.Port; } }`,
};

describe.skipIf(!hasDotnet("comparing C# names with Roslyn"))("against Roslyn", () => {
  let result: Awaited<ReturnType<typeof compareWithRoslyn>>;
  beforeAll(async () => {
    const files = Object.entries(PROGRAMS).flatMap(([name, text]) => [
      [`${name}/${name}.csproj`, project(name === "user" ? reference("library") : "")],
      ...Object.entries(splitFiles(text, "Main.cs")).map(([path, code]) => [
        `${name}/${path}`,
        code,
      ]),
    ]);
    result = await compareWithRoslyn(writeProject(Object.fromEntries(files)));
  });

  test.each(Object.keys(PROGRAMS))("%s", (name) => {
    const { dependents, calls } = result;
    const differences = [dependents, calls].flatMap(({ extra, missed }) => [...extra, ...missed]);
    expect(differences.filter((text) => text.startsWith(`${name}/`))).toEqual([]);
  });

  test("every file was read, and there was much to compare", () => {
    expect([...result.analysis.files.skipped, ...result.analysis.notices]).toEqual([]);
    expect(result.dependents.agreed).toBeGreaterThan(100);
    expect(result.calls.agreed).toBeGreaterThan(35);
  });
});

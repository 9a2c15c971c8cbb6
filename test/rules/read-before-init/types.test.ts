import { describe } from "vitest";
import { testInDotnet } from "../../support/programs";

describe("what initializes a type", () => {
  testInDotnet({
    "a read-only field whose one assignment reads it": `
    static class Label {
      public static readonly string Text;
      static Label() { Text = Decorate(); }
      static string Decorate() => Text + "!"; // expect: read-before-init
    }
    class Program { static void Main() => Console.Write(Label.Text == "!" ? "null" : Label.Text); }`,
    "read-only fields that add up in a loop, or in steps": `
    static class Sums {
      public static readonly int Total, Flags;
      static Sums() {
        foreach (var n in new[] { 1, 2 }) Total = Total + n;
        Flags = Flags | 1;
        Flags = Flags | 4;
      }
    }
    class Program { static void Main() => Console.Write(Sums.Total + Sums.Flags); }`,
    "a module initializer that sets a switch before any type reads it": `
      static class Mode { public static bool IsFast; }
      class Table {
        public static string Title = Mode.IsFast ? "fast" : Name.Trim();
        static string Name = "name";
      }
      static class Boot {
        [System.Runtime.CompilerServices.ModuleInitializer]
        internal static void Run() => Mode.IsFast = true;
      }
      // run: Table.Title`,
    "a module initializer that throws the switch to an early read": `
      static class Mode { public static bool IsSlow; }
      class Table {
        public static string Title = Mode.IsSlow ? Name.Trim() : "fast"; // expect: read-before-init
        static string Name = "name";
      }
      static class Boot {
        [System.Runtime.CompilerServices.ModuleInitializer]
        internal static void Run() => Mode.IsSlow = true;
      }
      // run: Table.Title`,
    "a derived type's statics do not initialize its base": `
      class Base { public static string Name = Derived.Tag + "!"; static Base() { } }
      class Derived : Base { public static string Tag = "tag"; static Derived() { } }
      // run: Derived.Tag + Base.Name`,
    "an inherited static belongs to the base": `
      class Base { public static string Name = "base"; }
      class Derived : Base { public static string Tag = Name.ToUpper(); }
      // run: Derived.Tag`,
    "creating a subclass from the base's initializer": `
      class Shape {
        public static readonly Shape Unit = new Square();
        protected static readonly List<Shape> All = new();
      }
      class Square : Shape {
        public Square() { All.Add(this); } // expect: read-before-init
      }
      // run: Shape.Unit`,
    "a nested type has its own initializer": `
      class Outer {
        public static string Copy = Inner.Name.Trim();
        static class Inner { public static string Name = "inner"; }
      }
      // run: Outer.Copy`,
    "a nested type that looks back": `
      class Outer {
        public static string Copy = Inner.Name;
        static string Prefix = "prefix";
        static class Inner {
          public static string Name = Prefix.Trim(); // expect: read-before-init
        }
      }
      // run: Outer.Copy`,
    "a private nested type that only the outer initializer uses": `
      class Outer {
        static string Prefix = "prefix";
        public static string Copy = Inner.Name;
        static class Inner { public static string Name = Prefix.Trim(); }
      }
      // run: Outer.Copy`,
    "a private nested type that a property reaches first": `
      class Outer {
        static string Prefix = "prefix";
        static string Copy = Inner.Name; // expect: read-before-init
        public static string Both => Inner.Name + (Copy ?? "wrong");
        static class Inner { public static string Name = Prefix.Trim(); static Inner() { } }
      }
      // run: Outer.Both`,
    "each closed generic type has its own statics": `
      class Cache<T> {
        public static string Summary = typeof(T) == typeof(int) ? "int" : Cache<int>.Name.Trim();
        public static string Name = "name";
      }
      // run: Cache<string>.Summary`,
    "a static constructor runs after every field": `
      class Table {
        public static string Title;
        static Table() { Title = Name.Trim(); }
        static string Name = "name";
      }
      // run: Table.Title`,
    "a field that reads what the static constructor assigns": `
      class Table {
        static readonly string Name;
        public static string Title = Name.Trim(); // expect: read-before-init
        static Table() { Name = "name"; }
      }
      // run: Table.Title`,
    "an eager singleton that reads what the static constructor assigns": `
      class Clock {
        public static readonly Clock Instance = new();
        static readonly Dictionary<string, int> Zones;
        static Clock() { Zones = new(); }
        Clock() {
          Zones["utc"] = 0; // expect: read-before-init
        }
      }
      // run: Clock.Instance`,
    "a static constructor that reads its own field on the way": `
      class Table {
        public static List<int> Rows;
        static int Next() => Rows.Count; // expect: read-before-init
        static Table() { Rows = new() { Next() }; }
      }
      // run: Table.Rows`,
    "a counter starts at its default": `
      class Token {
        static int next;
        public static readonly Token First = new(), Second = new();
        public readonly int Id = next++;
      }
      // run: Token.Second.Id`,
    "a counter that is reset after it was used": `
      class Token {
        public static readonly Token First = new();
        static int next = 10;
        public readonly int Id = next++; // expect: read-before-init
      }
      // run: Token.First.Id == 10 ? "right" : "wrong"`,
    "a field initialized to its default": `
      class Token {
        public static readonly Token First = new();
        static int next = 0;
        public readonly int Id = next++;
      }
      // run: Token.First.Id`,
    "an auto-property": `
      class Paths {
        public static string Logs { get; } = System.IO.Path.Combine(Root, "logs"); // expect: read-before-init
        static string Root { get; } = "/srv";
      }
      // run: Paths.Logs`,
    "a struct's static": `
      struct Point {
        public static readonly Point Half = Scale(One); // expect: read-before-init
        public static readonly Point One = new Point { X = 2 };
        public int X;
        static Point Scale(Point point) => new Point { X = point.X / 2 };
      }
      // run: Point.Half.X == 1 ? "right" : "wrong"`,
    "a DateTime": `
      static class Times {
        public static readonly DateTime End = Begin.AddDays(1); // expect: read-before-init
        static readonly DateTime Begin = new DateTime(2020, 1, 1);
      }
      // run: Times.End.Year == 2020 ? "right" : "wrong"`,
    "a delegate field": `
      static class Text {
        public static readonly string Title = Format("title"); // expect: read-before-init
        static readonly Func<string, string> Format = text => text.ToUpper();
      }
      // run: Text.Title`,
    "an element of an array initializer": `
      class Color {
        public static readonly Color[] All = { Red }; // expect: read-before-init
        public static readonly Color Red = new();
      }
      // run: Color.All[0]`,
    "a value in a dictionary initializer": `
      class Color {
        public static readonly Dictionary<string, Color> ByName = new() { ["red"] = Red }; // expect: read-before-init
        public static readonly Color Red = new();
      }
      // run: Color.ByName["red"]`,
    "a recursive lambda": `
      static class Maths {
        public static readonly Func<int, int> Factorial = n => n < 2 ? 1 : n * Factorial(n - 1);
      }
      // run: Maths.Factorial(4)`,
    "a method group of a static that is not there yet": `
      static class Log {
        public static readonly Action<string> Write = Lines.Add; // expect: read-before-init
        static readonly List<string> Lines = new();
      }
      // run: Log.Write`,
    "an interface's static": `
      interface IDefaults {
        static readonly string Full = Short.Trim(); // expect: read-before-init
        static readonly string Short = "short";
      }
      // run: IDefaults.Full`,
    "two types that need each other": `
      class Left {
        public static string Name = "left";
        public static string Other = Right.Name; // expect: read-before-init
        static Left() { }
      }
      class Right { public static string Copy = Left.Name, Name = "right"; static Right() { } }
      // run: Right.Copy + (Left.Other ?? "wrong")`,
  });
});

describe("probes and decided branches", () => {
  testInDotnet({
    "a caught failure": `
      class Table {
        public static int Size = Measure();
        static List<int> Rows = new();
        static int Measure() { try { return Rows.Count; } catch (NullReferenceException) { return 0; } }
      }
      // run: Table.Size`,
    "a null check that throws": `
      class Table {
        public static int Size = Measure();
        static List<int> Rows = new();
        static int Measure() => (Rows ?? throw new InvalidOperationException()).Count; // expect: read-before-init
      }
      // run: Table.Size`,
    "a readiness flag": `
      class Table {
        public static int Size = Measure();
        static List<int> Rows = new();
        static bool initialized = true;
        static int Measure() => initialized ? Rows.Count : 0;
      }
      // run: Table.Size`,
    "a type test on a literal": `
      class Table {
        public static string First = Show(1), Second = Show(new Table());
        static string Quote = "'";
        static string Show(object value) => value is string text ? Quote.Trim() + text : "other";
      }
      // run: Table.First`,
    "a type test that holds": `
      class Table {
        public static string First = Show("text");
        static string Quote = "'";
        static string Show(object value) => value is string text ? Quote.Trim() + text : "other"; // expect: read-before-init
      }
      // run: Table.First`,
    "a type pattern among subclasses": `
      abstract class Node { } class Leaf : Node { } class Branch : Node { }
      class Table {
        public static string First = Show(new Leaf());
        static string Indent = " ";
        static string Show(Node node) => node switch { Branch => Indent.Trim(), _ => "leaf" };
      }
      // run: Table.First`,
    "a cache that is skipped while it is being filled": `
      class Number {
        static readonly Number[] Small = Enumerable.Range(0, 4).Select(Of).ToArray();
        public static Number Of(int value) => Small != null && value < 4 ? Small[value] : new Number();
      }
      // run: Number.Of(1)`,
    "a sentinel that is compared with": `
      class Node {
        public static readonly Node Empty = new(null);
        public bool IsLast;
        Node(Node next) { IsLast = next == Empty || ReferenceEquals(next, Empty); }
      }
      // run: Node.Empty.IsLast`,
    "a static that is never read": `
      class Table {
        public static string Name = nameof(Rows) + typeof(Table).Name + Width;
        static List<int> Rows = new();
        const int Width = 2 * Half, Half = 4;
      }
      // run: Table.Name`,
  });
});

describe("reflection", () => {
  testInDotnet({
    "fields listed before they are set": `
      class Status {
        public static readonly Status[] All = typeof(Status).GetFields(BindingFlags.Public | BindingFlags.Static)
          .Where(field => field.FieldType == typeof(Status))
          .Select(field => (Status)field.GetValue(null)).ToArray(); // expect: read-before-init
        public static readonly Status Open = new();
      }
      // run: Status.All[0]`,
    "fields listed after they are set": `
      class Status {
        public static readonly Status Open = new();
        public static readonly Status[] All = typeof(Status).GetFields(BindingFlags.Public | BindingFlags.Static)
          .Where(field => field.FieldType == typeof(Status))
          .Select(field => (Status)field.GetValue(null)).ToArray();
      }
      // run: Status.All[0]`,
    "a list that leaves itself out by OfType": `
      class Status {
        public static readonly Status Open = new();
        public static readonly Status[] All = typeof(Status).GetFields(BindingFlags.Public | BindingFlags.Static)
          .Select(field => field.GetValue(null)).OfType<Status>().ToArray();
      }
      // run: Status.All[0]`,
    "a loop that leaves itself out by a type pattern": `
      class Status {
        public static readonly Status Open = new();
        public static readonly List<Status> All = Collect();
        static List<Status> Collect() {
          var all = new List<Status>();
          foreach (var field in typeof(Status).GetFields()) if (field.GetValue(null) is Status status) all.Add(status);
          return all;
        }
      }
      // run: Status.All[0]`,
    "a loop that picks one library type, above a field of another": `
      class Hosts {
        static readonly Uri Shop = new("https://shop.example"), Bank = new("https://bank.example");
        public static readonly List<Uri> All = Collect();
        static readonly Random dice = new();
        static List<Uri> Collect() {
          var all = new List<Uri>();
          foreach (var field in typeof(Hosts).GetFields(BindingFlags.Static | BindingFlags.NonPublic))
            if (field.FieldType == typeof(Uri)) all.Add((Uri)field.GetValue(null));
          return all;
        }
      }
      // run: Hosts.All[1]`,
    "a loop with a type pattern that runs too early": `
      class Status {
        public static readonly List<Status> All = Collect();
        public static readonly Status Open = new();
        static List<Status> Collect() {
          var all = new List<Status>();
          foreach (var field in typeof(Status).GetFields())
            if (field.GetValue(null) is Status status) all.Add(status); // expect: read-before-init
          return all;
        }
      }
      // run: Status.All[0]`,
    "an index that follows the list": `
      class Status {
        public static readonly Status Open = new();
        public static readonly Status[] All = typeof(Status).GetFields().Select(field => field.GetValue(null)).OfType<Status>().ToArray();
        public static readonly Dictionary<int, Status> ById = All.ToDictionary(status => 1);
      }
      // run: Status.ById[1]`,
    "strings listed before they are set": `
      static class Roles {
        public static readonly object[] All = typeof(Roles).GetFields().Select(field => field.GetValue(null)).ToArray(); // expect: read-before-init
        public static readonly string Admin = "admin";
      }
      // run: Roles.All[1]`,
    "names alone": `
      class Status {
        public static readonly string[] Names = typeof(Status).GetFields().Select(field => field.Name).ToArray();
        public static readonly Status Open = new();
      }
      // run: Status.Names[1]`,
    "a lazy list": `
      class Status {
        public static readonly Lazy<object[]> All = new(() => typeof(Status).GetFields().Select(field => field.GetValue(null)).ToArray());
        public static readonly Status Open = new();
      }
      // run: Status.All.Value[1]`,
  });
});

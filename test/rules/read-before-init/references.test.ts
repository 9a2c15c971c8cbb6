import { describe } from "vitest";
import { testInDotnet } from "../../support/programs";

describe("a static that is filled through a reference", () => {
  testInDotnet({
    "by a native function": `
      static class Clock {
        public static readonly long Started;
        static Clock() { time(ref Started); }
        [System.Runtime.InteropServices.DllImport("libc")] static extern long time(ref long now);
      }
      // run: Clock.Started > 0 ? "ok" : "wrong"`,
    "by the library": `
      static class Table {
        public static readonly int[] Rows;
        static Table() { Array.Resize(ref Rows, 3); }
      }
      // run: Table.Rows.Length`,
    "by a method that sets a struct's fields": `
      struct Size { public int Width; }
      static class Page {
        public static readonly Size Paper;
        static Page() { Measure(ref Paper); }
        static void Measure(ref Size size) { size.Width = size.Width + 21; }
      }
      // run: Page.Paper.Width == 21 ? "ok" : "wrong"`,
    "by a counter that starts at zero": `
      static class Flags {
        static int next;
        public static readonly int First = Take(ref next), Second = Take(ref next);
        static int Take(ref int counter) => 1 << counter++;
      }
      // run: Flags.First + Flags.Second == 3 ? "ok" : "wrong"`,
    "by a read-only counter": `
      static class Flags {
        public static readonly int Count, First;
        static Flags() { First = Take(ref Count); }
        static int Take(ref int counter) => 1 << counter++;
      }
      // run: Flags.First + Flags.Count == 2 ? "ok" : "wrong"`,
    "by a delegate": `
      delegate void Filler(ref string text);
      static class Label {
        public static readonly string Text;
        static Label() { Filler fill = (ref string text) => text += "label"; fill(ref Text); }
      }
      // run: Label.Text`,
    "by atomic operations": `
      static class Ids {
        static int next;
        static string name;
        public static readonly int First = Interlocked.Increment(ref next);
        static Ids() { Interlocked.CompareExchange(ref name, "id", null); }
        public static string Label => name + First;
      }
      // run: Ids.Label`,
    "in a field of a field, and then adjusted": `
      struct Edge { public int Width; }
      struct Size { public Edge Left; public Size Copy() => this; }
      static class Page {
        public static readonly Size Paper;
        static Page() { Paper.Left.Width += 1; int.TryParse("21", out Paper.Left.Width); Paper = Paper.Copy(); }
      }
      // run: Page.Paper.Left.Width == 21 ? "ok" : "wrong"`,
    "through a pointer, and then adjusted": `
      static unsafe class Page {
        public static readonly int Width;
        static Page() { fixed (int* at = &Width) *at = 21; Width = Math.Max(Width, 1); }
      }
      // run: Page.Width == 21 ? "ok" : "wrong"`,
    "field by field, and then adjusted": `
      struct Size { public int Width; public Size Twice() => new Size { Width = Width * 2 }; }
      static class Page {
        public static readonly Size Paper;
        static Page() { Paper.Width = 21; Paper = Paper.Twice(); }
      }
      // run: Page.Paper.Width == 42 ? "ok" : "wrong"`,
    "by a struct's own method, and then replaced": `
      struct Size { public int Width; public void Grow() => Width++; }
      static class Page {
        public static readonly Size Paper, Card;
        static Page() { Paper.Grow(); Card = Paper; Paper = new Size { Width = Card.Width + 1 }; }
      }
      // run: Page.Paper.Width == 2 ? "ok" : "wrong"`,
    "but not when an initializer further down undoes it": `
      static class Flags {
        public static readonly int First = Take(ref Next); // expect: read-before-init
        public static int Next = 4;
        static int Take(ref int counter) => 1 << counter++;
      }
      // run: Flags.First == 16 ? "ok" : "wrong"`,
    "but not when it is read before the call": `
      static class Table {
        public static readonly int[] Rows;
        public static readonly int Count = Rows.Length; // expect: read-before-init
        static Table() { Array.Resize(ref Rows, 3); }
      }
      // run: Table.Count`,
  });
});

import { testInDotnet } from "../../support/programs";

testInDotnet({
  "a task's result": `
    class Table {
      static int size = 1;
      public static readonly int Count;
      static Table() {
        var task = Task.Run(() => size);
        Thread.Sleep(500);
        Count = task.Result; // expect: blocking-init
      }
    }
    // run: Table.Count`,
  "an async method in a field initializer": `
    class Table {
      public static readonly int Count = Load().GetAwaiter().GetResult(); // expect: blocking-init
      static int size = 1;
      static async Task<int> Load() { await Task.Delay(500); return size; }
    }
    // run: Table.Count`,
  "an event set by another thread, behind a helper": `
    class Table {
      public static int Count;
      static Table() { Fill(); }
      static void Fill() {
        var done = new ManualResetEventSlim();
        new Thread(() => { Count = 1; done.Set(); }) { IsBackground = true }.Start();
        done.Wait(); // expect: blocking-init
      }
    }
    // run: Table.Count`,
  "one wait that several statics come to": `
    class Table {
      static int size = 1;
      public static readonly int Rows = Load(), Columns = Load();
      static int Load() { var task = Task.Run(() => size); Thread.Sleep(500); return task.Result; } // expect: blocking-init
    }
    // run: Table.Rows`,
  "a fast path that gives a complete task": `
    class Table {
      public static readonly int Count = Write("text").GetAwaiter().GetResult();
      static Task<int> Write(string text) =>
        System.Text.Encoding.UTF8.GetByteCount(text) < 100 ? Task.FromResult(1) : Task.Run(() => Count);
    }
    // run: Table.Count`,
  "a thread that is only started": `
    class Table {
      public static int Count;
      static Table() { new Thread(() => Count++) { IsBackground = true }.Start(); }
    }
    // run: Table.Count`,
  "a task that is only stored": `
    class Table { public static readonly Task<int> Count = Task.Run(() => 1); }
    // run: Table.Count.Result`,
  "tasks that are complete already": `
    class Table {
      public static readonly int Count = Task.FromResult(1).Result + Load().Result;
      static async Task<int> Load() { return Environment.ProcessorCount; }
    }
    // run: Table.Count`,
  "an async method that awaits only what is complete": `
    class Table {
      public static readonly int Count = Load().Result;
      static async Task<int> Load() { await Task.CompletedTask; return await Task.FromResult(1); }
    }
    // run: Table.Count`,
  "a wait inside a Lazy value": `
    class Table { public static readonly Lazy<int> Count = new(() => Task.Run(() => 1).Result); }
    // run: Table.Count.Value`,
  "members that share a name with a wait": `
    class Outcome { public int Result = 1; public void Wait() { } public void Join() { } }
    class Table {
      public static readonly string Text = string.Join(",", new Outcome().Result);
      static Table() { new Outcome().Wait(); new Outcome().Join(); }
    }
    // run: Table.Text`,
});

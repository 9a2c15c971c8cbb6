import { expect, test } from "vitest";
import { expectMarkedFindings } from "../../support/expectations";

test.each(
  Object.entries({
    "await in the stored value": `
      let db;
      export async function getDb() {
        return (db ??= await open()); // expect: racy-lazy-init
      }`,
    "early return": `
      let db;
      export const getDb = async () => {
        if (db !== undefined) return db; // expect: racy-lazy-init
        const made = await open();
        db = made;
        return made;
      };`,
    "store in a then callback": `
      let db;
      export function getDb() {
        if (db) return Promise.resolve(db); // expect: racy-lazy-init
        return open().then((made) => (db = made));
      }`,
    "store in a private helper": `
      let db;
      async function fill() { db = await open(); }
      export async function getDb() {
        if (!db) await fill(); // expect: racy-lazy-init
        return db;
      }`,
    "run-once flag set after the await": `
      let ready = false;
      export async function ensureReady() {
        if (ready) return; // expect: racy-lazy-init
        await open();
        ready = true;
      }`,
    "one finding for a check that guards two stores": `
      let client, db;
      export async function getDb() {
        if (!db) { // expect: racy-lazy-init
          client = await open();
          db = client.db();
        }
        return db;
      }`,
    "globalThis slot": `
      export async function getDb() {
        if (!globalThis.db) globalThis.db = await open(); // expect: racy-lazy-init
        return globalThis.db;
      }`,
    "safe: no await between check and store": `
      let db;
      export async function getDb() {
        await open();
        if (!db) { db = open(); await db; }
        return db;
      }`,
    "safe: checked again after the await": `
      let db;
      export async function getDb() {
        if (!db) { const made = await open(); db ??= made; }
        return db;
      }`,
    "safe: the awaited promise is shared": `
      let db, pending;
      export async function getDb() {
        if (!db) {
          pending ??= open();
          try { db = await pending; } finally { pending = undefined; }
        }
        return db;
      }`,
    "safe: stored inside a memoised promise": `
      let db, pending;
      export async function getDb() {
        if (!db) {
          pending ??= (async () => { db = await open(); return db; })();
          try { return await pending; } finally { pending = undefined; }
        }
        return db;
      }`,
    "safe: a helper that only a memoised promise runs": `
      let db, pending;
      async function load() { if (!db) db = await open(); return db; }
      export function getDb() { return (pending ??= load()); }`,
    "safe: flag set before the await": `
      let db, started = false;
      export async function start() {
        if (started) return;
        started = true;
        if (!db) db = await open();
      }`,
    "safe: under a mutex": `
      let db;
      export const getDb = () => mutex.runExclusive(async () => (db ??= await open()));`,
    "safe: a module is loaded once anyway": `
      let library;
      export async function getLibrary() { return (library ??= (await import("big")).default); }`,
    "safe: code that runs once": `
      let db, cache;
      if (!db) db = await open();
      async function main() { if (!cache) cache = await open(); }
      main();`,
  }),
)("TypeScript: %s", (_, source) =>
  expectMarkedFindings({ "a.ts": `import { open, mutex } from "db";\n${source}` }),
);

test.each(
  Object.entries({
    "lock with no second check": `
      class A {
        static readonly object gate = new(); static A one;
        public static A Get() {
          if (one is null) { // expect: racy-lazy-init
            lock (gate) { one = new A(); }
          }
          return one;
        }
      }`,
    "check of a local copy": `
      class A {
        static A one;
        public static A Get() {
          var copy = one; // expect: racy-lazy-init
          if (copy == null) one = copy = new A();
          return copy;
        }
      }`,
    "run-once flag": `
      class A {
        static A one; static bool made;
        public static A Get() {
          if (!made) { one = new A(); made = true; } // expect: racy-lazy-init
          return one;
        }
      }`,
    "await between check and store": `
      class A {
        static string token;
        public static async Task<string> Get() => token ??= await Task.FromResult("t"); // expect: racy-lazy-init
      }`,
    "safe: the lock is held by the only caller": `
      class A {
        static readonly object gate = new(); static A one;
        static void Fill() { if (one == null) one = new A(); }
        public static A Get() { lock (gate) Fill(); return one; }
      }`,
    "safe: copy-on-write, which reads again inside the lock": `
      class A {
        static readonly object gate = new(); static System.Collections.Generic.List<int> known;
        public static void Add(int n) {
          var list = known;
          if (list != null && list.Contains(n)) return;
          lock (gate) { list = known; known = list != null ? new(list) { n } : new() { n }; }
        }
      }`,
    "safe: a semaphore": `
      class A {
        static readonly SemaphoreSlim gate = new SemaphoreSlim(1); static A one;
        public static async Task<A> Get() {
          if (one != null) return one;
          await gate.WaitAsync();
          try { if (one == null) { await Task.Delay(1); one = new A(); } } finally { gate.Release(); }
          return one;
        }
      }`,
    "safe: a wrapper of Monitor": `
      static class Guard {
        public static void Enter(object gate) => Monitor.Enter(gate);
        public static void Exit(object gate) => Monitor.Exit(gate);
      }
      class A {
        static readonly object gate = new(); static A one;
        public static A Get() { Guard.Enter(gate); try { return one ??= new A(); } finally { Guard.Exit(gate); } }
      }`,
    "safe: a lock that is held by a using": `
      class WriteLock(object gate) : IDisposable { public void Dispose() => Monitor.Exit(gate); }
      class A {
        static readonly object gate = new(); static A one;
        public static A Get() { using (new WriteLock(gate)) return one ??= new A(); }
      }`,
    "safe: a package's asynchronous lock": `
      class A {
        static readonly Vendor.AsyncLock gate = new(); static A one;
        public static async Task<A> Get() {
          using (await gate.LockAsync()) return one ??= await Task.FromResult(new A());
        }
      }`,
    "calls that only sound like locks": `
      class A {
        static A one;
        static void Block() { } static void Unlock() { } static void ReleaseLock() { }
        public static A Get() { Block(); Unlock(); ReleaseLock(); return one ??= new A(); } // expect: racy-lazy-init
      }`,
    "safe: a synchronized method": `
      class A {
        static A one;
        [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.Synchronized)]
        public static A Get() => one ??= new A();
      }`,
    "safe: compare-exchange": `
      class A {
        static A one;
        public static A Get() { if (one == null) Interlocked.CompareExchange(ref one, new A(), null); return one; }
      }`,
  }),
)("C#: %s", (_, source) =>
  expectMarkedFindings({
    "A.cs": `using System; using System.Threading; using System.Threading.Tasks;\n${source}`,
  }),
);

test.each(
  Object.entries({
    "a plain cache": `class A { static int[] table; public static int[] Table => table ??= new int[9]; } // expect: racy-lazy-init`,
    "code that checks for the UI thread": `class A {
      static A one;
      static bool IsOnUiThread() => System.Windows.Threading.Dispatcher.CurrentDispatcher.CheckAccess();
      public static A Current => IsOnUiThread() ? one ??= new A() : null; // expect: racy-lazy-init
    }`,
    "one of a class's ready-made instances": `abstract class A {
      static A plain; public static readonly A Fancy = new C(); class B : A { } class C : A { }
      public static A Plain => plain ??= new B(); // expect: racy-lazy-init
    }`,
    "a default without state": `class A { static A made; public static A Default => made ??= new A(); } // expect: racy-lazy-init`,
    "Unity code": `class A : UnityEngine.MonoBehaviour { static A one; public static A Instance => one ??= new A(); } // expect: racy-lazy-init`,
  }),
)("only info for %s", async (_, source) => {
  const [finding] = await expectMarkedFindings({ "A.cs": source }, "racy-lazy-init");
  expect(finding.severity).toBe("info");
});

test("only info in tests, and nothing where a test fills in the product's static", async () => {
  const findings = await expectMarkedFindings(
    {
      "Shop.cs": `class Shop { public static Shop Current { get; set; } }`,
      "tests/Login.cs": `class Login {
        static string token;
        async System.Threading.Tasks.Task Run() {
          Shop.Current ??= new Shop();
          token ??= await Server.LogIn(); // expect: racy-lazy-init
        }
      }`,
    },
    "racy-lazy-init",
  );
  expect(findings.map(({ severity }) => severity)).toEqual(["info"]);
});

test("the trace goes from the check through the await to the store", async () => {
  const [finding] = await expectMarkedFindings({
    "a.js": `let db;
      export async function getDb(open) {
        if (!db) { // expect: racy-lazy-init
          const made = await open();
          db = made;
        }
        return db;
      }`,
  });
  expect(finding.subject).toBe("db");
  expect(finding.trace.map(({ location }) => location.line)).toEqual([3, 4, 5]);
});

import { testInNode } from "../../support/programs";

testInNode({
  "a constructor that asks for its own instance": `
    class Log { static #one; static get() { return (Log.#one ??= new Log()); }
      constructor() { banner(); } }
    function banner() { Log.get(); } // expect: reentrant-init
    Log.get();`,
  "a module variable behind a function": `
    let pool;
    export function getPool() { if (!pool) pool = createPool(); return pool; }
    function createPool() { return { size: getPool().size }; } // expect: reentrant-init
    getPool();`,
  "a memoising helper": `
    const once = (make) => { let made; return () => { if (made === undefined) made = make(); return made; }; };
    const getA = once(() => ({ b: getB() }));
    const getB = once(() => ({ a: getA() })); // expect: reentrant-init
    getA();`,
  "a slot on the global object": `
    function getDb() { return (globalThis.__db ??= connect()); }
    function connect() { return { log: getDb().log }; } // expect: reentrant-init
    getDb();`,
  "an accessor that takes an argument": `
    class Log { static one; static get(name) { if (!Log.one) { Log.one = new Log(name); } return Log.one; }
      constructor(name) { Log.get(name); } } // expect: reentrant-init
    Log.get("a");`,
  "a constructor that stores itself first": `
    class Log { static one; static get() { return Log.one ?? new Log(); }
      constructor() { Log.one = this; Log.get(); } }
    Log.get();`,
  "creation and set-up as two steps": `
    class Log { static one; static get() { if (!Log.one) { Log.one = new Log(); Log.one.open(); } return Log.one; }
      open() { Log.get(); } }
    Log.get();`,
  "a callback that asks later": `
    class Log { static one; static get() { return (Log.one ??= new Log()); }
      constructor() { setTimeout(() => Log.get()); } }
    Log.get();`,
  "a flag that stops the second entry": `
    let one, isMaking = false;
    function get() { if (!one && !isMaking) { isMaking = true; one = make(); } return one; }
    function make() { return { parent: get() ?? "none" }; }
    console.log(get().parent);`,
  "a cache that fills itself recursively": `
    const cache = {};
    function fib(n) { return (cache[n] ??= n < 2 ? n : fib(n - 1) + fib(n - 2)); }
    console.log(fib(10));`,
});

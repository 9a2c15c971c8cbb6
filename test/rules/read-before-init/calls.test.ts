import { describe } from "vitest";
import { testInNode } from "../../support/programs";

describe("code that runs now", () =>
  testInNode({
    "a getter": `
      class A { static get size() { return A.base * 2; } // expect: read-before-init
        static area = A.size; static base = 2; }
      console.log(A.area);`,
    "a setter": `
      const box = { set value(next) { log.push(next); } }; // expect: read-before-init
      box.value = 1;
      const log = [];`,
    "a default argument": `
      function size(unit = UNIT) { return unit; } // expect: read-before-init
      export const first = size();
      const UNIT = 4;`,
    "an override called by the base constructor": `
      class Base { constructor() { this.name = this.label(); } label() { return ""; } }
      class Tag extends Base { static one = new Tag(); static prefix = "#";
        label() { return Tag.prefix + "a"; } } // expect: read-before-init
      console.log(Tag.one.name);`,
    "a computed key": `
      export const table = { [KEY]: 1 }; // expect: read-before-init
      const KEY = "a";`,
    "a static block": `
      class A { static { A.names.push("x"); } // expect: read-before-init
        static names = []; }`,
    "a private static": `
      class A { static size = A.#base + 1; // expect: read-before-init
        static #base = 1; }`,
    "a promise executor": `
      const ready = new Promise((resolve) => resolve(port)); // expect: read-before-init
      const port = 80;
      ready.catch((error) => console.log(String(error)));`,
    "an async function before its first await": `
      async function start() { const seen = port; await 0; return seen; } // expect: read-before-init
      start();
      const port = 80;`,
    "a tagged template": `
      const css = (parts) => parts[0] + theme.color; // expect: read-before-init
      export const style = css\`color: \`;
      const theme = { color: "red" };`,
    "a conversion to text": `
      class Money { toString() { return SIGN + "1"; } } // expect: read-before-init
      export const label = \`\${new Money()}\`;
      const SIGN = "$";`,
    "a conversion by String": `
      class Money { toString() { return SIGN + "1"; } } // expect: read-before-init
      export const label = String(new Money());
      const SIGN = "$";`,
    "a conversion by Symbol.toPrimitive": `
      const money = { [Symbol.toPrimitive]() { return RATE; } }; // expect: read-before-init
      export const total = money * 2;
      const RATE = 3;`,
    "a spread generator": `
      function* ids() { yield FIRST; } // expect: read-before-init
      export const all = [...ids()];
      const FIRST = 1;`,
    "a generator's next": `
      function* ids() { yield FIRST; } // expect: read-before-init
      export const one = ids().next().value;
      const FIRST = 1;`,
    "an object's own iterator": `
      class Range { *[Symbol.iterator]() { yield START; } } // expect: read-before-init
      for (const at of new Range()) console.log(at);
      const START = 1;`,
    "a loop over what a generator yields": `
      function* steps() { yield 1; yield 2; }
      let total = 0;
      for (const step of steps()) total += step * SCALE; // expect: read-before-init
      const SCALE = 2;`,
    "call, apply and bind": `
      function read() { return LIMIT; } // expect: read-before-init
      export const limit = Function.prototype.call.call(read.bind(null));
      const LIMIT = 1;`,
    "a pipe of functions": `
      const pipe = (value, ...steps) => steps.reduce((all, step) => step(all), value);
      const scale = (value) => value * FACTOR; // expect: read-before-init
      export const size = pipe(1, (value) => value + 1, scale);
      const FACTOR = 2;`,
    "a memoised function": `
      const once = (make) => { let made; return () => (made ??= make()); };
      const theme = once(() => ({ color: COLOR })); // expect: read-before-init
      export const color = theme().color;
      const COLOR = "red";`,
    "a handler taken from a map": `
      const handlers = new Map([["a", () => LIMIT]]); // expect: read-before-init
      export const result = handlers.get("a")();
      const LIMIT = 1;`,
    "a listener that is notified at once": `
      class Bus { listeners = []; on(run) { this.listeners.push(run); } emit() { for (const run of this.listeners) run(); } }
      const bus = new Bus();
      bus.on(() => seen.push(1)); // expect: read-before-init
      bus.emit();
      const seen = [];`,
    "a listener of Node's EventEmitter": `
      import { EventEmitter } from "node:events";
      class Bus extends EventEmitter {}
      const bus = new Bus();
      bus.on("other", () => unseen.push(1));
      bus.on("ready", () => seen.push(1)); // expect: read-before-init
      bus.emit("ready");
      const seen = [], unseen = [];`,
    "a replacer for a text that matches": `
      export const text = "a-b".replace(/-/g, () => DASH); // expect: read-before-init
      const DASH = "+";`,
    "a mixin": `
      const Timed = (Base) => class extends Base { at = clock.now; }; // expect: read-before-init
      class Job extends Timed(Object) { static first = new Job(); }
      const clock = { now: 1 };`,
    "a prototype method that is assigned further down": `
      function Shape() { this.size = this.measure(); } // expect: read-before-init
      var unit = new Shape();
      Shape.prototype.measure = function () { return 2; };`,
    "a proxy's trap": `
      const env = new Proxy({}, { get: (_target, key) => defaults[key] }); // expect: read-before-init
      export const port = env.port;
      const defaults = { port: 80 };`,
    "Array.from and Object.entries": `
      const rows = Object.entries({ a: 1 }).flatMap(([key]) => Array.from({ length: 2 }, () => key + SUFFIX)); // expect: read-before-init
      const SUFFIX = "!";`,
    findLast: `
      export const last = [1, 2].findLast((value) => value < LIMIT); // expect: read-before-init
      const LIMIT = 2;`,
    "a loop over a sorted list": `
      const steps = [{ rank: 2, run: () => 1 }, { rank: 1, run: () => LIMIT }]; // expect: read-before-init
      steps.sort((left, right) => left.rank - right.rank).forEach((step) => step.run());
      const LIMIT = 2;`,
    toJSON: `
      export const text = JSON.stringify({ toJSON: () => VERSION }); // expect: read-before-init
      const VERSION = 2;`,

    "typeof in the dead zone": `
      export const hasCache = typeof cache !== "undefined"; // expect: read-before-init
      const cache = {};`,
    "two reads of one value": `
      class Link { next = new Holder(Link.end); // expect: read-before-init
        previous = new Holder(Link.end);
        static first = new Link(); static end = {}; }
      function Holder(value) { this.value = value; }
      console.log(Link.first.next.value);`,
  }));

describe("code that runs later or never", () =>
  testInNode({
    "after an await": `
      async function start() { await 0; console.log(port); }
      start();
      const port = 80;`,
    "in then, a timer and a microtask": `
      Promise.resolve().then(() => console.log(port));
      setTimeout(() => console.log(port));
      queueMicrotask(() => console.log(port));
      const port = 80;`,
    "a generator that is not enumerated": `
      function* ids() { yield FIRST; }
      const all = ids();
      const FIRST = 1;
      console.log([...all]);`,
    "the part of a generator after the first yield": `
      function* ids() { yield 0; yield SECOND; }
      const [first] = ids();
      const all = ids();
      all.next();
      for (const id of ids()) break;
      const SECOND = 1;
      console.log(first, all.next().value);`,
    "a default argument that is given": `
      function size(unit = UNIT) { return unit; }
      console.log(size(2));
      const UNIT = 4;`,
    "a branch that the argument rules out": `
      function make(kind) { switch (kind) { case "plain": return 1; default: return FANCY; } }
      console.log(make("plain"));
      const FANCY = 2;`,
    "a loop over nothing": `
      const plugins = [];
      plugins.forEach(() => console.log(NAME));
      for (const plugin of plugins) console.log(NAME);
      const NAME = "a";`,
    "an instance field of a class that is not created yet": `
      class A { limit = LIMIT; }
      const LIMIT = 1;
      console.log(new A().limit);`,
    "a lazy getter on an object": `
      const schema = { get child() { return leaf; } };
      const holder = { schema };
      const leaf = 1;
      console.log(holder.schema.child);`,
    "a replacer for a text that does not match": `
      console.log("ab".replace(/-/g, () => DASH));
      const DASH = "+";`,
    "a branch that a pattern rules out": `
      const parse = (text) => (/^\\d+$/.test(text) ? Number(text) : NAMED[text]);
      console.log(parse("12"));
      const NAMED = { a: 1 };`,
    "a flag that says whether start-up is over": `
      let isReady = false;
      const log = (text) => { if (isReady) sink.push(text); };
      log("early");
      const sink = [];
      isReady = true;`,
  }));

describe("deliberate probes", () =>
  testInNode({
    "a guard against a second instance": `
      class A { static instance = new A(); constructor() { if (A.instance) throw new Error("twice"); } }`,
    "an optional call on the instance being made": `
      class A { static root = new A(); constructor() { A.root?.adopt(this); } adopt() {} }`,
    "a fallback to the object being made": `
      class Scope { static root = new Scope(); constructor() { this.top = Scope.root ?? this; } }
      console.log(Scope.root.top === Scope.root);`,
    "a sentinel whose links are never followed": `
      class Link { static end = new Link(); constructor() { this.next = Link.end; this.previous = Link.end; } }
      console.log(new Link().next === Link.end);`,
    "a var that is filled on first use": `
      function ids() { return (cache ||= []); }
      ids().push(1);
      var cache;
      console.log(ids().length);`,
  }));

/** Variables, objects and collections. */
import type { Kind } from "../declarations";

const variable: Kind = ({ random, name, value }) => ({
  code: `${random.pick(["const", "const", "let", "var"])} ${name} = ${value()};`,
  reads: [`«${name}»`],
  plainReads: [`«${name}»`],
});

const indirectVariable: Kind = ({ random, name, value }) => ({
  ...random.pick([
    () => ({ code: `const { size: ${name} } = { size: ${value()} };` }),
    () => ({ code: `const { ${name} = ${value()} } = {};` }),
    () => ({ code: `const [, ${name}] = [0, ${value()}];` }),
    () => ({ code: `let ${name};`, after: `${name} = ${value()};` }),
    () => ({ code: `let ${name};`, after: `{ const step = ${value()}; ${name} = step; }` }),
  ])(),
  reads: [`«${name}»`],
});

const object: Kind = ({ name, value }) => ({
  code: `const ${name} = {\n  size: ${value()},\n  twice() { return this.size + ${value()}; },\n  get half() { return ${value()}; },\n};`,
  reads: [
    `«${name}».size`,
    `«${name}».twice()`,
    `«${name}».half`,
    `(({ size }) => size)(«${name}»)`,
  ],
  plainReads: [`«${name}»?.size`],
});

const builtObject: Kind = ({ random, name, value }) => ({
  ...random.pick([
    () => ({ code: `const ${name} = Object.freeze({ run: () => ${value()} });` }),
    () => ({ code: `const ${name} = Object.create({ run() { return ${value()}; } });` }),
    () => ({ code: `const ${name} = Object.assign({}, { run: () => ${value()} });` }),
    () => ({
      code: `const ${name} = { ...{ run: () => ${value()} }, other: ${random.below(9)} };`,
    }),
    () => ({ code: `const ${name} = Object.fromEntries([["run", () => ${value()}]]);` }),
    () => ({ code: `const ${name} = {};`, after: `${name}.run = () => ${value()};` }),
    () => ({
      code: `const ${name} = {};`,
      after: `Object.defineProperty(${name}, "run", { get: () => () => ${value()} });`,
    }),
    () => ({
      code: `const ${name} = {};`,
      after: `for (const key of ["run", "walk"]) ${name}[key] = () => ${value()};`,
    }),
    () => ({
      before: `const ${name}Key = "run";`,
      code: `const ${name} = { [${name}Key]() { return ${value()}; } };`,
    }),
    () => ({
      code: `const ${name} = (function () {\n  const kept = ${value()};\n  function run() { return kept + ${value()}; }\n  return { run };\n})();`,
    }),
  ])(),
  reads: [`«${name}».run()`, `«${name}»["run"]()`],
});

const settings: Kind = ({ name, value }) => ({
  code: `const ${name} = { limits: { low: ${value()}, high: ${value()} } };`,
  reads: [
    `«${name}».limits.low + «${name}».limits.high`,
    `Object.values(«${name}».limits).reduce((sum, each) => sum + each)`,
  ],
});

const collection: Kind = ({ random, name, value }) =>
  random.pick([
    () => ({
      code: `const ${name} = [() => ${value()}, () => 2];`,
      reads: [`«${name}»[0]()`, `«${name}».reduce((sum, each) => sum + each(), 0)`],
    }),
    () => ({
      code: `const ${name} = new Map();`,
      after: `${name}.set("key", () => ${value()});`,
      reads: [`«${name}».get("key")()`],
    }),
    () => ({
      code: `const ${name} = new Set([() => ${value()}]);`,
      reads: [`Array.from(«${name}»)[0]()`, `[...«${name}»][0]()`],
    }),
    () => ({
      code: `const ${name} = [];`,
      after: `${name}.push({ run: () => ${value()} });`,
      reads: [`«${name}».find((each) => each.run).run()`, `«${name}».slice(-1)[0].run()`],
    }),
    () => ({
      code: `const ${name} = { *[Symbol.iterator]() { yield ${value()}; } };`,
      reads: [`[...«${name}»][0]`],
    }),
  ])();

const emitter: Kind = ({ name, value }) => ({
  code: `const ${name} = {\n  handlers: {},\n  on(event, handler) { (this.handlers[event] ||= []).push(handler); },\n  emit(event) { return this.handlers[event].map((handler) => handler())[0]; },\n};`,
  after: `${name}.on("start", () => ${value()});\n${name}.on("never", () => ‹any›);`,
  reads: [`«${name}».emit("start")`],
});

export const DATA = [
  variable,
  variable,
  variable,
  indirectVariable,
  object,
  builtObject,
  settings,
  collection,
  emitter,
];

/**
 * The declarations that generated programs are made of. Everything comes down to sums of numbers, so
 * a read that comes too early either throws or shows as NaN or undefined.
 * A mention of a declaration is written «name», and spelled out once its module is known.
 */
import type { Random } from "../random";

export interface Declaration {
  name: string;
  /** One statement that starts with the declaring keyword, so that `export` can go before it. */
  code: string;
  /** Lines that stand just before and after it. */
  before?: string;
  after?: string;
  /** Expressions that use it and give a number. */
  reads: string[];
  /** Those of them that run no code, and so can be probed for being ready. */
  plainReads?: string[];
  isClass?: boolean;
}

export interface Writer {
  random: Random;
  name: string;
  /** A number worked out from earlier declarations. */
  value(): string;
  earlierClass(): string | undefined;
  decorators: "legacy" | "standard" | undefined;
}

type Kind = (writer: Writer) => Omit<Declaration, "name">;

const variable: Kind = ({ random, name, value }) => ({
  code: `${random.pick(["const", "const", "let", "var"])} ${name} = ${value()};`,
  reads: [`«${name}»`],
  plainReads: [`«${name}»`],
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

const table: Kind = ({ random, name, value }) =>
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
      code: `const ${name} = Object.freeze({ run: () => ${value()} });`,
      reads: [`«${name}».run()`, `({ ...«${name}» }).run() + «${name}».run()`],
    }),
  ])();

const callable: Kind = ({ random, name, value }) => ({
  code: random.pick([
    () => `function ${name}() {\n  return ${value()};\n}`,
    () => `function ${name}(given = ${value()}) {\n  return given + 1;\n}`,
    () => `const ${name} = () => ${value()};`,
    () => `const ${name} = ((base) => () => base + ${value()})(${value()});`,
    () =>
      `function ${name}() {\n  let sum = 0;\n  for (const step of [1, 2]) sum += step + ${value()};\n  return sum;\n}`,
    () =>
      `function ${name}(mode = "on") {\n  switch (mode) {\n    case "on": return ${value()};\n    default: return 0;\n  }\n}`,
  ])(),
  reads: [`«${name}»()`, `«${name}».call(null)`, `«${name}».bind(null)()`],
});

const helper: Kind = ({ name, value }) => ({
  code: `function ${name}(callback) {\n  return callback(1) + 1;\n}`,
  reads: [`«${name}»(() => ${value()})`, `«${name}»((given) => given)`],
});

const lazyAccessor: Kind = ({ name, value }) => ({
  before: `let ${name}Cache;`,
  code: `function ${name}() {\n  if (!${name}Cache) ${name}Cache = { size: ${value()} };\n  return ${name}Cache;\n}`,
  reads: [`«${name}»().size`],
});

const constructorFunction: Kind = ({ name, value }) => ({
  code: `const ${name} = function () {\n  this.size = ${value()};\n};`,
  after: `${name}.prototype.total = function () { return this.size + ${value()}; };\n${name}.unit = ${value()};`,
  reads: [`new («${name}»)().total()`, `«${name}».unit`],
});

const classDeclaration: Kind = (writer) => {
  const { random, name, value } = writer;
  const base = random.chance(0.4) ? writer.earlierClass() : undefined;
  const self = () => random.pick([name, "this"]);
  const members = [`static first = ${value()};`];
  const reads = [`«${name}».first`, `new («${name}»)().total()`];
  const optional: [string, () => string][] = [
    ["second", () => `static second = ${self()}.first + 1;`],
    ["make()", () => `static make() { return ${self()}.first + ${value()}; }`],
    ["current", () => `static get current() { return ${value()}; }`],
    ["shared.total()", () => `static shared = new ${name}();`],
    ["late", () => `static late;\n  static { this.late = ${value()}; }`],
    ["get().total()", () => `static get() { return (${name}.kept ??= new ${name}()); }`],
  ];
  for (const [read, member] of optional.filter(() => random.chance(0.3))) {
    members.splice(random.chance(0.12) ? 0 : members.length, 0, member());
    reads.push(`«${name}».${read}`);
  }
  const field = random.chance(0.3) ? `${name}.first` : value();
  members.push(
    random.chance(0.5)
      ? `${name}Size = ${field};`
      : `constructor() { ${base ? "super(); " : ""}this.${name}Size = ${field}; }`,
    `total() { return this.${name}Size + ${base ? "super.total()" : value()}; }`,
  );
  const decorated = writer.decorators && random.chance(0.4);
  if (decorated) {
    const type = writer.earlierClass();
    members.push(`@${name}Mark(${value()}) marked${type ? `: «${type}»` : ""};`);
  }
  return {
    before: decorated
      ? `function ${name}Mark(size) { console.log(size); return (a, b) => {}; }`
      : "",
    code: `class ${name}${base ? ` extends («${base}»)` : ""} {\n  ${members.join("\n  ")}\n}`,
    reads,
    plainReads: [`«${name}»?.first`],
    isClass: true,
  };
};

const instance: Kind = (writer) => {
  const type = writer.earlierClass();
  if (!type) return variable(writer);
  return { code: `const ${writer.name} = new («${type}»)();`, reads: [`«${writer.name}».total()`] };
};

const enumeration: Kind = ({ random, name }) => ({
  code: `${random.pick(["enum", "const enum"])} ${name} { Low = 1, High = Low * 2 }`,
  reads: [`«${name}».High`],
});

const namespace: Kind = ({ random, name, value }) => {
  const members = [`export const size = ${value()};`, `export const more = size + 1;`];
  return {
    code: `namespace ${name} {\n  ${(random.chance(0.1) ? members.reverse() : members).join("\n  ")}\n  export function total() { return more + ${value()}; }\n}`,
    reads: [`«${name}».size`, `«${name}».total()`],
  };
};

const JAVASCRIPT = [
  ...[variable, variable, callable, callable, classDeclaration, classDeclaration],
  ...[object, table, helper, lazyAccessor, constructorFunction, instance],
];

export function writeDeclaration(writer: Writer, isTypeScript: boolean): Declaration {
  const kinds = isTypeScript ? [...JAVASCRIPT, enumeration, namespace] : JAVASCRIPT;
  return { name: writer.name, ...writer.random.pick(kinds)(writer) };
}

/** Ways to get at a number that all run at once. */
export const IMMEDIATE: ((read: string) => string)[] = [
  (read) => `(() => ${read})()`,
  (read) => `[1].map(() => ${read})[0]`,
  (read) => `Array.from([1], () => ${read})[0]`,
  (read) => `Number(\`\${${read}}\`)`,
  (read) => `Math.max(0, ${read})`,
  (read) => `({ get size() { return ${read}; } }).size`,
  (read) => `((sum) => { [1, 2].forEach(() => { sum += ${read}; }); return sum; })(0)`,
  (read) => `((sum) => { new Promise((done) => done(0)).then(() => 0); return sum + ${read}; })(0)`,
  (read) => `(1 < 2 ? ${read} : 0)`,
];

/** Ways to mention a number that do not run during loading. */
export const DEFERRED: ((read: string) => string)[] = [
  (read) => `(setTimeout(() => console.log(${read})), 1)`,
  (read) => `[() => ${read}].length`,
  (read) => `({ later() { return ${read}; }, size: 1 }).size`,
  (read) => `((function* () { yield ${read}; })(), 1)`,
  (read) => `((async () => { await new Promise(() => {}); return ${read}; })(), 1)`,
  (read) => `((isOn) => (isOn ? ${read} : 1))(false)`,
];

/** Deliberate tests of whether something is ready. The second still throws in a dead zone. */
export const PROBES: ((read: string) => string)[] = [
  (read) => `(() => { try { return ${read} ?? 0; } catch { return 0; } })()`,
  (read) => `(${read} ?? 0)`,
];

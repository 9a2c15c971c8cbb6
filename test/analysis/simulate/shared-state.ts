/**
 * Programs whose modules hand each other state in every way that the simulator models. Each branch
 * of a test calls a function of its own, so what ran shows what the simulator took a value to be.
 */
import { Random } from "../../oracle/typescript/random";
import type { Edit } from "./follow-edits";

const FORMATS = ["esm", "esm", "compiled", "commonjs"] as const;
const MEMBERS = ["constructor() { this.c = 1; }", "c() {}", "static c = {};", "b = 1;"];
const FUNCTIONS = ["first", "second"];

/** Each body is a list of one-line statements; the first is the top level. */
interface Module {
  imports: number[];
  bodies: string[][];
}

export function generateEdits(seed: number, count: number) {
  const random = new Random(seed * 104_729);
  const format = FORMATS[seed % FORMATS.length];
  const size = 3 + random.below(4);
  const writer = new Writer(random);
  const modules = Array.from({ length: size }, (_, index): Module => {
    const others = [...Array(size).keys()].filter((other) => other !== index);
    const isImported = (other: number) =>
      other === 0 || random.chance(other < index ? 0.6 : index > 0 ? 0.08 : 0);
    const module = { imports: others.filter(isImported), bodies: [] };
    const body = (most: number, depth: number) =>
      Array.from({ length: random.below(most) }, () => writer.statement(module, depth));
    module.bodies = [body(7, 0), ...FUNCTIONS.map((_, position) => body(3, position + 1))];
    return module;
  });
  const nameOf = (index: number) =>
    `m${index}.${{ esm: "mjs", compiled: "ts", commonjs: "cjs" }[format]}`;
  const fileOf = (index: number): Edit => [
    nameOf(index),
    print(modules[index], index, format, nameOf),
  ];
  const files = Object.fromEntries(modules.map((_, index) => fileOf(index)));
  if (format === "compiled") files["tsconfig.json"] = '{"compilerOptions":{"module":"commonjs"}}';
  const edits = Array.from({ length: count }, () => {
    const index = random.below(size);
    if (random.chance(0.3)) {
      toggleImport(
        modules[index].imports,
        random.below(random.chance(0.8) ? index + 1 : size + 1),
        random,
      );
      return fileOf(index);
    }
    const depth = random.chance(0.7) ? 0 : 1 + random.below(FUNCTIONS.length);
    const body = modules[index].bodies[depth];
    if (body.length > 0 && random.chance(0.35)) {
      const position = random.below(body.length);
      body[position] = alter(body[position], random);
      return fileOf(index);
    }
    const [removed] = body.splice(random.below(body.length), random.below(2));
    const added = removed && random.chance(0.2) ? removed : writer.statement(modules[index], depth);
    if (!removed || random.chance(0.7)) body.splice(random.below(body.length + 1), 0, added);
    return fileOf(index);
  });
  return { files, edits };
}

/** A small change leaves most of what the statement makes as it was. */
function alter(statement: string, random: Random): string {
  const changes = [
    [/\b[01]\b/g, (digit: string) => String(1 - Number(digit))],
    [/\b[abc]\b/g, () => random.pick(["a", "b", "c"])],
    [/class (?:Own|extends \S+) \{/g, (head: string) => `${head} ${random.pick(MEMBERS)}`],
    [/^function /g, () => "async function "],
    [/\(\) => /g, () => "(more) => "],
  ] as const;
  const places = changes.flatMap(([pattern, change]) =>
    Array.from(statement.matchAll(pattern), ({ index, 0: found }) => ({ index, found, change })),
  );
  if (places.length === 0) return `${statement} // altered`;
  const { index, found, change } = random.pick(places);
  return statement.slice(0, index) + change(found) + statement.slice(index + found.length);
}

/** Adds, removes or moves it. It may lead to the module itself, or to none. */
function toggleImport(imports: number[], target: number, random: Random) {
  const position = imports.indexOf(target);
  if (position >= 0) imports.splice(position, 1);
  if (position < 0 || random.chance(0.3))
    imports.splice(random.below(imports.length + 1), 0, target);
}

function print({ imports, bodies }: Module, own: number, format: string, nameOf): string {
  const isPlain = format === "commonjs";
  const declare = (name: string, code: string) =>
    isPlain ? `${code}\nexports.${name} = ${name};` : `export ${code}`;
  const from = (index: number) => `"./${nameOf(index).replace(/\.ts$/, "")}"`;
  const [top, ...functions] = bodies;
  return [
    ...imports.map((index) =>
      isPlain
        ? `const m${index} = require(${from(index)});`
        : `import * as m${index} from ${from(index)};`,
    ),
    ...(isPlain || own % 3 > 0 ? [] : imports.map((index) => `export * from ${from(index)};`)),
    ...functions.map((body, index) =>
      declare(
        FUNCTIONS[index],
        `function ${FUNCTIONS[index]}(given) {\n${body.join("\n")}\nreturn given;\n}`,
      ),
    ),
    declare("state", "const state = { a: 1 };"),
    declare("list", "const list = [];"),
    declare("table", "const table = new Map();"),
    declare(
      "Kind",
      `class Kind { static a; a = ${own}; static get one() { return (Kind.made ??= new Kind()); } b() {} }`,
    ),
    declare("events", 'const events = new (require("events"))();').repeat(isPlain ? 1 : 0),
    declare("later", "let later;"),
    ...top,
    declare(`only${own}`, `const only${own} = ${own};`),
    declare("last", "const last = { b: later };"),
  ]
    .join("\n")
    .replaceAll(/@(\d)@/g, (_, index) => from(Number(index)))
    .replaceAll(/^@await@/gm, (_, at, text) =>
      format === "esm" && at > text.indexOf("let later") ? "await" : "",
    );
}

class Writer {
  private count = 0;

  constructor(private readonly random: Random) {}

  statement({ imports }: Module, depth: number): string {
    const { random } = this;
    const one = (...options: (() => string)[]) => random.pick(options)();
    const from = () =>
      imports.length > 0 && random.chance(0.65) ? `m${random.pick(imports)}.` : "";
    const key = () => random.pick(["a", "b", "c"]);
    const fresh = () => `n${this.count++}`;
    const object = (): string =>
      from() +
      random.pick([
        "state",
        "state",
        "state.a",
        "state.b",
        "Kind",
        "Kind.one",
        "Kind.prototype",
        "last",
      ]);
    const place = () => `${object()}.${key()}`;
    const read = (): string =>
      one(
        place,
        place,
        place,
        () => `${from()}later`,
        () => `${from()}only${random.below(4)}`,
        () => `${from()}list[${random.below(2)}]`,
        () => `${from()}list.length`,
        () => `${from()}table.get(${one(() => `"${key()}"`, object)})`,
        () => `${from()}table.size`,
        () => `Object.keys(${object()})[${random.below(3)}] === "${key()}"`,
        () => `"${key()}" in ${object()}`,
        () => `${place()}?.()`,
        () => `${place()}?.next?.().value`,
        () => `${place()} === ${place()}`,
        () => (depth > 0 ? "given" : "process.env.FLAG"),
      );
    const simple = () => one(() => String(random.below(2)), read, object);
    const value = (): string =>
      one(
        simple,
        simple,
        simple,
        () => `{ ${key()}: ${simple()} }`,
        () => `{ get ${key()}() { return ${simple()}; } }`,
        () => `new ${from()}Kind()`,
        () =>
          `class extends ${from()}Kind { static ${key()} = ${simple()}; ${key()}() { return ${simple()}; } }`,
        () => `() => ${simple()}`,
        () => `((held) => () => held--)(${random.below(3)})`,
        () => `((held) => held).bind(null, ${simple()})`,
        () => `(function* (held) { yield held; })(${simple()})`,
        () => `[${simple()}]`,
        () => "Symbol()",
        () =>
          `((held) => { class Own { a = held; } new Own(); return { a: Own, b() { held = 1; } }; })(${simple()})`,
        () => `new (${place()})()`,
        () => `process.env.FLAG ? ${simple()} : ${simple()}`,
        () => `new Map([[${object()}, {}], [{}, ${simple()}]])`,
        () => 'require("fs").readFileSync',
      );
    const test = (): string =>
      `if (${read()}) (function ${fresh()}() {})(); else (function ${fresh()}() {})();`;
    // A function calls only those after it, so that most calls end.
    const callee = FUNCTIONS.slice(depth);
    const simpleStatement = (): string =>
      one(
        test,
        test,
        test,
        () => `${place()} = ${value()};`,
        () => `${place()} = ${value()};`,
        () => `${place()} ??= ${value()};`,
        () => `delete ${place()};`,
        () => `later = ${value()};`,
        () => `${from()}list.push(${value()});`,
        () => `${from()}table.set(${one(() => `"${key()}"`, object)}, ${value()});`,
        () => `Object.setPrototypeOf(${object()}, ${object()});`,
        () => `unknown(${object()});`,
        () => (callee.length > 0 ? `${from()}${random.pick(callee)}(${simple()});` : test()),
        () => (callee.length > 0 ? `${from()}${random.pick(callee)}(${simple()});` : test()),
        () =>
          `${from()}events?.${one(
            () => `on("a", () => { ${test()} })`,
            () => 'emit("a")',
          )};`,
      );
    const lazyAccessor = (): string => {
      const [store, name] = [fresh(), fresh()];
      const made = one(
        () => `new ${from()}Kind()`,
        () => `(() => { ${simpleStatement()} return {}; })()`,
      );
      const body = `{ return (${store} ??= ${made}); }`;
      return one(
        () => `let ${store}; function ${name}() ${body} ${place()} = ${name};`,
        () => `function ${name}() { return (later ??= ${made}); }`,
        () => `let ${store}; const ${name} = () => ${body}; ${place()} = ${name}();`,
        () => `let ${store}; class ${name} { static a() ${body} } ${place()} = ${name};`,
        () =>
          `class ${name} { static get a() { return (${name}.b ??= ${made}); } } ${place()} = ${name};`,
      );
    };
    return one(
      simpleStatement,
      simpleStatement,
      simpleStatement,
      simpleStatement,
      () => `const ${fresh()} = ${value()};`,
      () => `const ${fresh()} = ${read()};`,
      () => `function ${fresh()}() { ${simpleStatement()} }`,
      () => (random.chance(0.5) ? lazyAccessor() : simpleStatement()),
      () =>
        one(
          () => `if (${read()}) { ${simpleStatement()} }`,
          () => `try { ${simpleStatement()} } catch { ${simpleStatement()} }`,
          () => `for (const each of [0, 1]) ${place()} = () => each;`,
          () => `{ let held = ${simple()}; ${place()} = () => held; }`,
          () => `(() => require(@${random.below(4)}@))().state.${key()} = ${value()};`,
          () => `@await@ ${read()};`,
          () => `function ${random.pick(["third", "fourth"])}() { ${simpleStatement()} }`,
          () => `${place()} = ${random.pick(["third", "fourth"])};`,
          () => `setTimeout(() => { ${simpleStatement()} });`,
          () =>
            `function configure${fresh()}() { ${place()} = 1; } configure${`n${this.count - 1}`}();`,
        ),
    );
  }
}

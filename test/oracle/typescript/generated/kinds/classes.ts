/** Classes, constructor functions and their instances. Every class has `first` and `total()`. */
import type { Kind, Writer } from "../declarations";

const constructorFunction: Kind = ({ random, name, value }) => {
  const total = `function () { return this.size + ${value()}; }`;
  const methods = random.pick([
    `${name}.prototype.total = ${total};`,
    `${name}.prototype = { total: ${total} };`,
    `Object.assign(${name}.prototype, { total: ${total} });`,
  ]);
  return {
    code: `${random.pick([`const ${name} = function`, `function ${name}`])} () {\n  this.size = ${value()};\n};`,
    after: `${methods}\n${name}.unit = ${value()};`,
    reads: [`new («${name}»)().total()`, `«${name}».unit`],
  };
};

/** How to read each, and how to declare it. */
function optionalStatics({ random, name, value, decorators }: Writer): [string, () => string][] {
  // The compiler refuses `this` in the statics of a class with an old-style decorator.
  const self = () => (decorators === "legacy" ? name : random.pick([name, "this"]));
  return [
    ["second", () => `static second = ${self()}.first + 1;`],
    ["make()", () => `static make() { return ${self()}.first + ${value()}; }`],
    ["current", () => `static get current() { return ${value()}; }`],
    ["shared.total()", () => `static shared = new ${name}();`],
    ["late", () => `static late;\n  static { ${self()}.late = ${value()}; }`],
    ["get().total()", () => `static get() { return (${name}.kept${name} ??= new ${name}()); }`],
    ["arrow()", () => `static arrow = () => ${self()}.first + ${value()};`],
    [
      "viaCall",
      () => `static viaCall = ${self()}.compute();\n  static compute() { return ${value()}; }`,
    ],
    [
      "hidden()",
      () => `static #hidden = ${value()};\n  static hidden() { return ${name}.#hidden; }`,
    ],
    ["keyed", () => `static ["key" + "ed"] = ${value()};`],
  ];
}

function instanceMembers(writer: Writer, hasBase: boolean): string[] {
  const { random, name, value } = writer;
  const field = random.chance(0.3) ? `${name}.first` : value();
  const baseCall = hasBase ? "super(); " : "";
  const size = `${name}Size`;
  const ways = [
    `${size} = ${field};`,
    `${size} = ${field};`,
    `constructor() { ${baseCall}this.${size} = ${field}; }`,
    `constructor(size = ${field}) { ${baseCall}this.${size} = size; }`,
    // A subclass's override runs from the base's constructor.
    `constructor() { ${baseCall}this.${size} = this.measure(); }\n  measure() { return ${field}; }`,
    `#size = ${field};\n  get ${size}() { return this.#size; }`,
  ];
  if (writer.isTypeScript) ways.push(`constructor(public ${size} = ${field}) { ${baseCall}}`);
  return [
    random.pick(ways),
    `total() { return this.${size} + ${hasBase ? "super.total()" : value()}; }`,
  ];
}

function decoratedMember({ random, name, value, earlier, decorators }: Writer): string {
  const mark = `@${name}Mark(${value()})`;
  const earlierClass = earlier("class");
  const type = earlierClass ? `: «${earlierClass}»` : "";
  return random.pick([
    `${mark} marked${type};`,
    `${mark} static marked${name}${type};`,
    `${mark} marked${name}(given${type}) {}`,
    decorators === "legacy" ? `marked${name}(${mark} given${type}) {}` : `${mark} marked${type};`,
  ]);
}

const classDeclaration: Kind = (writer) => {
  const { random, name, value } = writer;
  const base = random.chance(0.4) ? writer.earlier("class") : undefined;
  const inheritsFirst = base !== undefined && random.chance(0.25);
  const members = inheritsFirst ? [] : [`static first = ${value()};`];
  const reads = [`«${name}».first`, `new («${name}»)().total()`];
  for (const [read, member] of optionalStatics(writer).filter(() => random.chance(0.2))) {
    members.splice(random.chance(0.1) ? 0 : members.length, 0, member());
    reads.push(`«${name}».${read}`);
  }
  members.push(...instanceMembers(writer, base !== undefined));

  const before: string[] = [];
  let head = random.chance(0.12) ? `const ${name} = class` : `class ${name}`;
  if (writer.decorators && head.startsWith("class") && random.chance(0.5)) {
    before.push(`function ${name}Mark(size) { console.log(size); return (a, b) => {}; }`);
    if (random.chance(0.3)) head = `@${name}Mark(${value()}) ${head}`;
    else members.push(decoratedMember(writer));
  }
  if (head.startsWith("const")) head += ` ${name}`;
  if (base && random.chance(0.2)) {
    before.push(
      `const ${name}Mixin = (Base) => class extends Base { static mixed = ${value()}; };`,
    );
    head += ` extends ${name}Mixin(«${base}»)`;
    reads.push(`«${name}».mixed`);
  } else if (base) {
    head += ` extends («${base}»)`;
  }

  const isExtended = random.chance(0.15);
  const isMerged = isExtended && writer.isTypeScript && head.startsWith("class");
  if (isExtended) reads.push(`«${name}».extra`);
  return {
    before: before.join("\n"),
    code: `${head} {\n  ${members.join("\n  ")}\n};`,
    merged: isMerged ? `namespace ${name} { export const extra = ${value()}; }` : undefined,
    after: isExtended && !isMerged ? `${name}.extra = ${value()};` : undefined,
    reads,
    plainReads: [`«${name}»?.first`],
    role: "class",
  };
};

const instance: Kind = (writer) => {
  const { random, name } = writer;
  const type = writer.earlier("class");
  if (!type) return classDeclaration(writer);
  const made = random.pick([
    `new («${type}»)()`,
    `new («${type}»)()`,
    `((Type) => new Type())(«${type}»)`,
    `Reflect.construct(«${type}», [])`,
    `new (class extends («${type}») {})()`,
  ]);
  return { code: `const ${name} = ${made};`, reads: [`«${name}».total()`] };
};

export const CLASSES = [
  classDeclaration,
  classDeclaration,
  classDeclaration,
  constructorFunction,
  instance,
];

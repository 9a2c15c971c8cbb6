/** Functions, the helpers that wrap and call them, and lazy accessors. */
import type { Kind } from "../declarations";

const BODIES: ((value: string) => string)[] = [
  (value) => `return ${value};`,
  (value) => `let sum = 0;\n  for (const step of [1, 2]) sum += step + ${value};\n  return sum;`,
  (value) => `let sum = 0;\n  for (let step = 0; step < 2; step++) sum += ${value};\n  return sum;`,
  (value) => `let sum = 0;\n  for (const key in { a: 1 }) sum += ${value};\n  return sum;`,
  (value) => `let left = 3;\n  while (true) if (--left === 0) return ${value};`,
  (value) =>
    `const mode = "on";\n  switch (mode) {\n    case "off": return ‹any›;\n    default: return ${value};\n  }`,
  (value) => `try { return ${value}; } finally { console.log(0); }`,
  (value) => `try { throw new Error(); } catch { return ${value}; }`,
  (value) => `if (arguments.length > 5) return ‹any›;\n  return ${value};`,
  (value) => `return inner();\n  function inner() { return ${value}; }`,
  (value) =>
    `const down = (depth) => (depth === 0 ? ${value} : down(depth - 1));\n  return down(3);`,
  (value) =>
    `outer: for (const a of [1]) for (const b of [1, 2]) { if (b === 1) continue; if (b === 2) break outer; ‹any›; }\n  return ${value};`,
];

const calls = (name: string) => [
  `«${name}»()`,
  `«${name}»()`,
  `«${name}».call(null)`,
  `«${name}».apply(null, [])`,
  `«${name}».bind(null)()`,
  `[0].map(() => «${name}»).pop()()`,
];

const plain: Kind = ({ random, name, value }) => {
  const head = random.pick([
    `function ${name}()`,
    `function ${name}()`,
    `const ${name} = function ()`,
    `var ${name} = function ()`,
  ]);
  return { code: `${head} {\n  ${random.pick(BODIES)(value())}\n};`, reads: calls(name) };
};

const withParameters: Kind = ({ random, name, value }) => ({
  code: random.pick([
    () => `function ${name}(given = ${value()}) {\n  return given + 1;\n}`,
    () => `function ${name}({ size = ${value()} } = {}) {\n  return size;\n}`,
    () => `function ${name}(...given) {\n  return given.length + ${value()};\n}`,
    () => `function ${name}(isOn) {\n  return isOn ? ‹any› : ${value()};\n}`,
    () => `const ${name} = () => ${value()};`,
  ])(),
  reads: calls(name),
});

const wrapped: Kind = ({ random, name, value }) => {
  const wrapper = random.pick([
    `(run) => run`,
    `(run) => (...given) => run(...given)`,
    `(run) => function () { return run.apply(this, arguments); }`,
    `(run) => { let result; return () => (result ??= run()); }`,
    `(run) => { let isDone = false, result; return () => { if (!isDone) { result = run(); isDone = true; } return result; }; }`,
    `(run) => { const seen = new Map(); return (key) => { if (!seen.has(key)) seen.set(key, run()); return seen.get(key); }; }`,
    `(...steps) => () => steps.reduce((result, step) => step(result), 0)`,
    `(run) => Object.assign(() => run(), { label: "wrapped" })`,
    `(run) => { const result = run(); return () => result; }`,
  ]);
  return {
    before: `const ${name}Wrap = ${wrapper};`,
    code: `const ${name} = ${name}Wrap(() => ${value()});`,
    reads: calls(name),
  };
};

const helper: Kind = ({ random, name, value }) =>
  random.pick([
    () => ({
      code: `function ${name}(callback) {\n  return callback(1) + 1;\n}`,
      reads: [`«${name}»(() => ${value()})`, `«${name}»((given) => given)`],
    }),
    () => ({
      code: `function ${name}({ now, later }) {\n  return now() + (later ? 1 : 0);\n}`,
      reads: [`«${name}»({ now: () => ${value()}, later: () => ‹any› })`],
    }),
    () => ({
      code: `const ${name} = (left) => (right) => left + right + ${value()};`,
      reads: [`«${name}»(1)(2)`],
    }),
    () => ({
      code: `function ${name}(texts, given) {\n  return texts.length + given + ${value()};\n}`,
      reads: [`«${name}»\`a\${1}b\``],
    }),
    () => ({
      code: `function* ${name}() {\n  yield ${value()};\n}`,
      reads: [`[...«${name}»()][0]`, `«${name}»().next().value`],
    }),
  ])();

const lazyAccessor: Kind = ({ random, name, value }) => {
  const cache = `${name}Cache`;
  // Now and then it needs itself, which never ends.
  const made = `{ size: ${value()}${random.chance(0.04) ? ` + ${name}().size` : ""} }`;
  const body = random.pick([
    `if (!${cache}) ${cache} = ${made};\n  return ${cache};`,
    `if (${cache}) return ${cache};\n  return (${cache} = ${made});`,
    `return ${cache} || (${cache} = ${made});`,
    `return (${cache} ??= ${made});`,
  ]);
  return {
    before: `${random.pick(["let", "let", "var"])} ${cache};`,
    code: `function ${name}() {\n  ${body}\n}`,
    reads: [`«${name}»().size`],
  };
};

export const FUNCTIONS = [plain, plain, withParameters, wrapped, helper, lazyAccessor];

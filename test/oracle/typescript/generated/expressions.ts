/** Ways to wrap an expression that gives a number. */
type Wrapper = (read: string) => string;

const summing = (statement: string) => `((sum) => { ${statement} return sum; })(0)`;

/** All of these run it at once. */
export const IMMEDIATE: Wrapper[] = [
  (read) => `(() => ${read})()`,
  (read) => `(function () { return ${read}; }).call(null)`,
  (read) => `Reflect.apply(() => ${read}, null, [])`,
  (read) => `[1].map(() => ${read})[0]`,
  (read) => `[1].flatMap(() => [${read}])[0]`,
  (read) => `Array.from([1], () => ${read})[0]`,
  (read) => `Object.entries({ a: 1 }).map(([, each]) => each + ${read})[0]`,
  (read) => `Number(\`\${${read}}\`)`,
  (read) => `Number("x".replace(/x/, () => ${read}))`,
  (read) => `Math.max(0, ${read})`,
  (read) => `Math.max(...[0, ${read}])`,
  (read) => `({ get size() { return ${read}; } }).size`,
  (read) => `({ ...{ size: ${read} } }).size`,
  (read) => `new (class { size = ${read}; })().size`,
  (read) => `(class { static size = ${read}; }).size`,
  (read) => `(1 < 2 ? ${read} : 0)`,
  (read) => `(null ?? ${read})`,
  (read) => `(0, ${read})`,
  (read) => `({ run: () => ${read} })?.run?.()`,
  (read) => summing(`[1, 2].forEach(() => { sum += ${read}; });`),
  (read) => summing(`new Map([[1, 2]]).forEach(() => { sum += ${read}; });`),
  (read) => summing(`[2, 1].sort(() => (sum += ${read}));`),
  (read) => summing(`[1].some(() => (sum += ${read}));`),
  (read) => summing(`new Promise((done) => done((sum += ${read})));`),
  (read) => summing(`(async () => { sum += ${read}; await 0; })();`),
  (read) => summing(`({ set size(given) { sum += given + ${read}; } }).size = 1;`),
];

/** None of these runs it during loading. */
export const DEFERRED: Wrapper[] = [
  (read) => `(setTimeout(() => console.log(${read})), 1)`,
  (read) => `[() => ${read}].length`,
  (read) => `({ later() { return ${read}; }, size: 1 }).size`,
  (read) => `({ get later() { return ${read}; }, size: 1 }).size`,
  (read) => `(class { later = ${read}; static size = 1; }).size`,
  (read) => `((function* () { yield ${read}; })(), 1)`,
  (read) => `((async () => { await new Promise(() => {}); return ${read}; })(), 1)`,
  (read) => `(new Promise(() => {}).then(() => ${read}), 1)`,
  (read) => `((isOn) => (isOn ? ${read} : 1))(false)`,
  (read) => `((given = ${read}) => given)(1)`,
  (read) => `(1 || ${read})`,
  (read) => `[].map(() => ${read}).length`,
  (read) => `[1].filter((each) => each > 1).map(() => ${read}).length`,
  (read) => `(undefined?.run(${read}), 1)`,
  (read) => `((() => ${read}).bind(null), 1)`,
];

/** Deliberate tests of whether something is ready. All but the first still throw in a dead zone. */
export const PROBES: Wrapper[] = [
  (read) => `(() => { try { return ${read} ?? 0; } catch { return 0; } })()`,
  (read) => `(${read} ?? 0)`,
  (read) => `(${read} || 0)`,
  (read) => `(typeof ${read} === "undefined" ? 0 : ${read})`,
];

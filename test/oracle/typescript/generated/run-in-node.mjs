/**
 * Reads programs as JSON from standard input and runs each once per module: that module first, then
 * main.js, then the timers. Prints, per program and start, what went wrong or null.
 * With --printed, it prints `{ failure, printed }` in its place.
 */
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { SourceTextModule } from "node:vm";

const require = createRequire(import.meta.url);
const scratch = realpathSync(mkdtempSync(join(tmpdir(), "static-lens-oracle-")));
let timers = [];
let badValue;
let printed;
globalThis.setTimeout = (callback) => timers.push(callback);
console.log = (value) => {
  printed.push(String(value));
  if (!Number.isFinite(value)) badValue ??= `printed ${value}`;
};

// What a framework's reader of decorator metadata would trip over.
Reflect.metadata = (key, types) => {
  if (key !== "design:returntype" && [types].flat().includes(undefined))
    badValue ??= `${key} is undefined`;
  return () => {};
};
process.on("unhandledRejection", (error) => (badValue ??= `rejected with ${error}`));

const results = [];
for (const { files, isEsm } of JSON.parse(readFileSync(0, "utf8"))) {
  const folder = join(scratch, String(results.length));
  if (!isEsm) {
    mkdirSync(folder);
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  }
  const failures = {};
  for (const start of Object.keys(files)) {
    const failure = await run(start, isEsm ? moduleLoader(files) : commonJsLoader(folder));
    failures[start] = process.argv.includes("--printed") ? { failure, printed } : failure;
  }
  results.push(failures);
}
rmSync(scratch, { recursive: true });
process.stdout.write(JSON.stringify(results));

async function run(start, load) {
  timers = [];
  printed = [];
  badValue = undefined;
  try {
    await load(start);
    await load("main.js");
  } catch (error) {
    badValue ??= String(error);
  }
  await new Promise(setImmediate);
  if (badValue) return { message: badValue, isLate: false };
  try {
    // Timers set by timers would never end.
    for (const callback of timers.slice()) callback();
  } catch (error) {
    badValue = String(error);
  }
  await new Promise(setImmediate);
  return badValue ? { message: badValue, isLate: true } : null;
}

function commonJsLoader(folder) {
  for (const path of Object.keys(require.cache)) Reflect.deleteProperty(require.cache, path);
  return (name) => require(join(folder, name));
}

/** Node's own loader cannot forget a module, so these go to its engine directly. */
function moduleLoader(files) {
  const modules = new Map();
  const get = (specifier) => {
    const name = specifier.replace("./", "");
    if (!modules.has(name)) modules.set(name, new SourceTextModule(files[name]));
    return modules.get(name);
  };
  return async (name) => {
    const module = get(name);
    if (module.status === "unlinked") await module.link(get);
    await module.evaluate();
  };
}

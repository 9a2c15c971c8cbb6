import { describe, expect, test } from "vitest";
import { resolveBestFix } from "../../../../src/fixes/best-fix";
import { applyEdits } from "../../../../src/languages/editing/edit-set";
import { configuration, fixed, open, refusal } from "../../../fixes/apply-fix";

const COMMONJS = { "package.json": '{ "type": "commonjs" }' };
const LOGGER = `
  export class Logger {
    level = 1;
  }

  /** Shared by all. */
  export const logger = new Logger(); // <-
`;

describe("a module's variable becomes a function", () => {
  test("through named, renamed, namespace and dynamic imports, barrels and types", async () => {
    const text = await fixed({
      "logger.ts": LOGGER,
      "index.ts": `
        export * from "./logger";
        export { logger as log, logger as default } from "./logger";
        export * as logging from "./logger";
      `,
      "main.ts": `
        import fallback, { logger, log as out, logging } from "./index";
        import * as all from "./index";

        const services = { logger, out };
        const level: typeof logger.level = all.logging.logger.level + logging["logger"].level;
        const same: typeof import("./logger").logger = (await import("./index")).logger;
        const { log } = all;
        const shadowed = (logger: string) => logger;
        console.log(services, level, same === fallback, log === logger, shadowed("a"));
        import("./logger").then(({ logger: late }) => console.log(late.level));
      `,
    });
    expect(text).toMatchInlineSnapshot(`
      "// index.ts
      export * from "./logger";
      export { getLogger as getLog, getLogger as default } from "./logger";
      export * as logging from "./logger";

      // logger.ts
      export class Logger {
        level = 1;
      }

      // A var is hoisted, so the getter works even before this line has run.
      var cachedLogger: Logger | undefined;

      /** Shared by all. */
      export function getLogger(): Logger {
        return (cachedLogger ??= new Logger());
      }

      // main.ts
      import getFallback, { getLogger, getLog as getOut, logging } from "./index";
      import * as all from "./index";

      const services = { logger: getLogger(), out: getOut() };
      const level: ReturnType<typeof getLogger>["level"] = all.logging.getLogger().level + logging["getLogger"]().level;
      const same: ReturnType<typeof import("./logger").getLogger> = (await import("./index")).getLogger();
      const { getLog } = all;
      const shadowed = (logger: string) => logger;
      console.log(services, level, same === getFallback(), getLog() === getLogger(), shadowed("a"));
      import("./logger").then(({ getLogger: getLate }) => console.log(getLate().level));"
    `);
  });

  test("from a default export", async () => {
    const text = await fixed({
      "store.ts": `
        class Store {}
        export default new Store(); // <-
      `,
      "main.ts": 'import state from "./store";\nconsole.log(state === state);\n',
    });
    expect(text).toMatchInlineSnapshot(`
      "// main.ts
      import getState from "./store";
      console.log(getState() === getState());

      // store.ts
      class Store {}

      // A var is hoisted, so the getter works even before this line has run.
      var cachedStore: Store | undefined;

      export default function getStore(): Store {
        return (cachedStore ??= new Store());
      }"
    `);
  });

  test("through export lists, keeping a type of the same name", async () => {
    const text = await fixed({
      ...configuration({ verbatimModuleSyntax: true }),
      "user.ts": `
        const User = { name: "" }; // <-
        type User = typeof User;
        export { User };
      `,
      "main.ts": 'import { User } from "./user";\nconst user: User = User;\nconsole.log(user);\n',
    });
    expect(text).toMatchInlineSnapshot(`
      "// main.ts
      import { type User, getUser } from "./user";
      const user: User = getUser();
      console.log(user);

      // user.ts
      // A var is hoisted, so the getter works even before this line has run.
      var cachedUser: { name: string } | undefined;

      function getUser(): { name: string } {
        return (cachedUser ??= { name: "" });
      }

      type User = ReturnType<typeof getUser>;
      export { type User, getUser };"
    `);
  });

  test("in a namespace", async () => {
    const text = await fixed(`
      namespace Shapes.Flat {
        export const origin = [0, 0]; // <-
        export const size = () => origin.length;
      }
      console.log(Shapes.Flat.origin, Shapes.Flat.size());
    `);
    expect(text).toMatchInlineSnapshot(`
      "namespace Shapes.Flat {
        // A var is hoisted, so the getter works even before this line has run.
        var cachedOrigin: number[] | undefined;

        export function getOrigin(): number[] {
          return (cachedOrigin ??= [0, 0]);
        }

        export const size = () => getOrigin().length;
      }
      console.log(Shapes.Flat.getOrigin(), Shapes.Flat.size());"
    `);
  });

  test("in CommonJS", async () => {
    const text = await fixed({
      ...COMMONJS,
      "bus.js": `
        const bus = new Map(); // <-
        module.exports = { bus, size: () => module.exports.bus.size };
      `,
      "index.js": 'module.exports = { ...require("./bus") };\n',
      "main.js": `
        const { bus, size } = require("./index");
        const events = require("./bus").bus;
        const whole = require("./bus");
        console.log(bus === events, whole.bus === require("./index").bus, size());
      `,
    });
    expect(text).toMatchInlineSnapshot(`
      "// bus.js
      // A var is hoisted, so the getter works even before this line has run.
      var cachedBus;

      function getBus() {
        if (cachedBus === undefined) {
          cachedBus = new Map();
        }
        return cachedBus;
      }

      module.exports = { getBus, size: () => module.exports.getBus().size };

      // main.js
      const { getBus, size } = require("./index");
      const getEvents = require("./bus").getBus;
      const whole = require("./bus");
      console.log(getBus() === getEvents(), whole.getBus() === require("./index").getBus(), size());"
    `);
  });

  test("from module.exports", async () => {
    const text = await fixed({
      ...COMMONJS,
      "queue.js": `
        class Queue {}
        module.exports = new Queue(); // <-
      `,
      "main.mjs": 'import queue from "./queue.js";\nimport "./user.js";\nconsole.log(queue);\n',
      "user.js": 'const jobs = require("./queue");\nconsole.log(jobs === require("./queue"));\n',
    });
    expect(text).toMatchInlineSnapshot(`
      "// main.mjs
      import getQueue from "./queue.js";
      import "./user.js";
      console.log(getQueue());

      // queue.js
      class Queue {}

      // A var is hoisted, so the getter works even before this line has run.
      var cachedQueue;

      function getQueue() {
        if (cachedQueue === undefined) {
          cachedQueue = new Queue();
        }
        return cachedQueue;
      }

      module.exports = getQueue;

      // user.js
      const getJobs = require("./queue");
      console.log(getJobs() === require("./queue")());"
    `);
  });

  test("from a property of exports", async () => {
    const text = await fixed({
      ...COMMONJS,
      "cache.js": "exports.cache = new Map(); // <-\nexports.size = () => exports.cache.size;\n",
      "main.js": 'const caches = require("./cache");\nconsole.log(caches.cache, caches.size());\n',
    });
    expect(text).toMatchInlineSnapshot(`
      "// cache.js
      // A var is hoisted, so the getter works even before this line has run.
      var cachedCache;

      function getCache() {
        if (cachedCache === undefined) {
          cachedCache = new Map();
        }
        return cachedCache;
      }

      exports.getCache = getCache;

      exports.size = () => exports.getCache().size;

      // main.js
      const caches = require("./cache");
      console.log(caches.getCache(), caches.size());"
    `);
  });

  test("whose name collides with nothing in any importer", async () => {
    const text = await fixed({
      "logger.ts": LOGGER,
      "main.ts": `
        import { logger } from "./logger";
        const getLogger = () => logger;
        console.log(getLogger());
      `,
    });
    expect(text).toContain("const getLogger = () => getSharedLogger();");
  });

  test("that is called where a bare call would not parse the same", async () => {
    const text = await fixed(`
      const kit = { Box: Array, mark: () => (..._: unknown[]) => {} }; // <-
      @kit.mark()
      class Marked {}
      console.log(new kit.Box(2), Marked.name);
    `);
    expect(text).toContain("@(getKit().mark())");
    expect(text).toContain("new (getKit().Box)(2)");
  });

  test("with a type that it does not have to import", async () => {
    const text = await fixed({
      "connect.ts":
        "interface Client { id: number }\nexport const connect = (): Client => ({ id: 1 });\n",
      "main.ts":
        'import { connect } from "./connect";\nconst client = connect(); // <-\nconsole.log(client.id);\n',
    });
    expect(text).toContain("function getClient(): ReturnType<typeof connect> {");
  });

  test("whose type keeps its null when the base of the tsconfig is not installed", async () => {
    const { snapshot, at } = await open({
      "package.json": "{}",
      "tsconfig.json":
        '{ "extends": "@tsconfig/absent", "compilerOptions": { "target": "es2022" } }',
      "main.ts": "export const found = new Map<string, object | null>(); // <-",
    });
    const result = await resolveBestFix(snapshot, at);
    expect(result.kind === "edits" && applyEdits(result.changes[0])).toContain(
      "getFound(): Map<string, object | null> {",
    );
  });

  test("when its package is not installed", async () => {
    const reason = await refusal(
      'import { make } from "absent";\nexport const made = make(); // <-\n',
    );
    expect(reason).toMatch(/^Not refused/);
  });

  test("behind an accessor, whose callers stay as they are", async () => {
    const text = await fixed({
      "bus.ts": "class Bus {}\nconst bus = new Bus(); // <-\nexport const sharedBus = () => bus;\n",
      "main.ts": 'import { sharedBus } from "./bus";\nconsole.log(sharedBus());\n',
    });
    expect(text).toMatch(/^class Bus[^]*export const sharedBus = \(\) => getBus\(\);$/);
  });

  test("that doc comments go on linking to", async () => {
    const text = await fixed(`
      /** Fills {@link cache}, not {@link cacheSize}. */
      export const fill = () => cache.add(1);
      /** The {@linkcode cache} itself. */
      const cache = new Set<number>(); // <-
      console.log("{@link cache}");
    `);
    expect(text).toContain("/** Fills {@link getCache}, not {@link cacheSize}. */");
    expect(text).toContain("/** The {@linkcode getCache} itself. */\nfunction getCache()");
  });

  test("indented like its importer when its own file indents nothing", async () => {
    const text = await fixed({
      "sizes.ts": "export const sizes = [1]; // <-\n",
      "main.ts": 'import { sizes } from "./sizes";\nconsole.log([\n\tsizes,\n]);\n',
    });
    expect(text).toContain("{\n\treturn (cachedSizes ??= [1]);\n}");
  });

  test("whose class keeps its name", async () => {
    const main = "const Oops = class extends Error {}; // <-\nconsole.log(Oops.name);";
    expect(await fixed({ ...COMMONJS, "main.js": main })).toContain("class Oops extends Error {}");
  });

  test("out of a statement that declares several", async () => {
    const text = await fixed(`
      export const first = 1,
        list = [first], // <-
        size = () => list.length;
      console.log(size());
    `);
    expect(text).toMatchInlineSnapshot(`
      "export const first = 1;

      // A var is hoisted, so the getter works even before this line has run.
      var cachedList: number[] | undefined;

      export function getList(): number[] {
        return (cachedList ??= [first]);
      }

      export const size = () => getList().length;
      console.log(size());"
    `);
  });
});

describe("a module's variable stays one", () => {
  test.each([
    ["let list = [1]; // <-\nlist = [2];", "is assigned again, at main.ts:2"],
    ["export const list = await Promise.resolve([1]); // <-", "awaits at main.ts:1"],
    ["using file = { [Symbol.dispose]() {} }; // <-", "declared with 'using'"],
    [
      "namespace N {\n  export const list = [1]; // <-\n}\nimport list = N.list;",
      "is aliased by an import declaration, at main.ts:4",
    ],
    ["const { list } = { list: [1] }; // <-", "destructuring pattern"],
    [
      "const user = {} as { name?: string }; // <-\nif (user.name) user.name.trim();",
      "would not compile at main.ts:2: Object is possibly 'undefined'",
    ],
  ])("in %s", async (code, reason) => {
    expect(await refusal(code)).toContain(reason);
  });

  test.each([
    ['import * as all from "./logger";\nObject.values(all);', "used as a whole, at main.ts:2"],
    [
      'import * as all from "./logger";\nall.Logger;\nall[process.argv[2]];',
      "used as a whole, at main.ts:3",
    ],
    ['export const pending = import("./logger");', "used as a whole, at main.ts:1"],
    ['import { logger } from "./logger";\nlogger.level +;', "main.ts has a syntax error"],
  ])("when an importer says %s", async (main, reason) => {
    expect(await refusal({ "logger.ts": LOGGER, "main.ts": main })).toContain(reason);
  });

  test.each([
    ["var list = [1]; // <-\nvar list;", "is declared again, at main.js:2"],
    ["if (process.env.A) {\n  var list = [1]; // <-\n}", "is declared inside a block"],
    ["const list = [this]; // <-", "uses the module's 'this'"],
    ["const list = [arguments]; // <-", "uses the module's 'arguments'"],
    ["const list = [1]; // <-\neval(process.argv[2]);", "'eval' runs at main.js:2"],
    ["const app = (module.exports = new Map()); // <-", "also sets module.exports"],
    ["const a = [1], /* why */ b = [2]; // <-", "has comments between its variables"],
    [
      "exports.cache = new Map(); // <-\nexports.size = function () { return this.cache.size; };",
      "may be reached through 'this', at main.js:2",
    ],
  ])("in CommonJS that says %s", async (main, reason) => {
    expect(await refusal({ ...COMMONJS, "main.js": main })).toContain(reason);
  });

  test.each([
    ["exports.bus = new Map();", 'const { bus = 1 } = require("./bus");', "with a default value"],
    ["exports.bus = new Map();", 'const { ...all } = require("./bus");', "used as a whole"],
    ["exports.bus = new Map();", 'const { bus: { size } } = require("./bus");', "is destructured"],
    ["module.exports = new Map();", 'import { size } from "./bus.js";', "as if they were exports"],
  ])("after %s when an importer says %s", async (bus, main, reason) => {
    const name = main.startsWith("import") ? "main.mjs" : "main.js";
    expect(await refusal({ ...COMMONJS, "bus.js": `${bus} // <-`, [name]: main })).toContain(
      reason,
    );
  });

  test("when another script uses it as a global", async () => {
    const files = { "a.ts": "const list = [1]; // <-", "b.ts": "console.log(list);" };
    expect(await refusal(files)).toContain("b.ts uses 'list' without an import");
  });

  test("when it is a JSX tag", async () => {
    const main =
      "const Theme = { Provider: () => null }; // <-\nexport const app = <Theme.Provider />;";
    expect(await refusal({ "main.jsx": main })).toContain("is a JSX tag");
  });

  test("when a declaration file describes it", async () => {
    const files = {
      "list.js": "export const list = []; // <-",
      "list.d.ts": "export const list: [];",
    };
    expect(await refusal(files)).toContain("list.d.ts describes this module");
  });

  test("when module.exports has other exports hung on it", async () => {
    const main = "class A {}\nmodule.exports = new A(); // <-\nmodule.exports.A = A;";
    expect(await refusal({ ...COMMONJS, "main.js": main })).toContain(
      "other exports as properties",
    );
  });
});

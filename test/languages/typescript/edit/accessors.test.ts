import { describe, expect, test } from "vitest";
import { configuration, fixed, refusal } from "../../../fixes/apply-fix";

describe("safe-lazy", () => {
  /** Two callers overlap and fail, then two overlap and succeed, then the value is reset. */
  const racing = (accessor: string, extension = "ts") => ({
    [`pool.${extension}`]: accessor,
    "connect.ts": `
      export let attempts = 0;
      export async function connect() {
        const id = ++attempts;
        await null;
        if (id === 1) throw new Error("down");
        return { id };
      }
    `,
    "main.ts": `
      import { getPool } from "./pool.js";
      const both = async () => (await Promise.allSettled([getPool(), getPool()])).map(
        (result) => (result.status === "fulfilled" ? JSON.stringify(result.value) : "failed"));
      console.log([...(await both()), ...(await both()), ...(await both())].join(" "));
    `,
  });
  const prints = 'failed failed {"id":2} {"id":2} {"id":2} {"id":2}';

  test("shares one awaited call", async () => {
    const accessor = `
      import { connect } from "./connect.js";
      let pool: { id: number } | null = null;
      export async function getPool() {
        if (!pool) { // <-
          pool = await connect();
        }
        return pool;
      }
    `;
    expect(await fixed(racing(accessor), { prints })).toMatchInlineSnapshot(`
      "import { connect } from "./connect.js";
      let pool: { id: number } | null = null;
      let pendingPool: Promise<{ id: number }> | undefined;
      export async function getPool() {
        if (!pool) {
          try {
            pool = await (pendingPool ??= connect());
          } finally {
            pendingPool = undefined;
          }
        }
        return pool;
      }"
    `);
  });

  test("shares several statements of a static accessor", async () => {
    const accessor = `
      import { connect } from "./connect.js";
      class Pool {
        private static instance?: Pool;
        constructor(readonly id: number) {}
        static async get(): Promise<Pool> {
          if (!Pool.instance) { // <-
            // Slow.
            const { id } = await connect();
            Pool.instance = new Pool(id);
          }
          return Pool.instance;
        }
      }
      export const getPool = () => Pool.get();
    `;
    expect(await fixed(racing(accessor), { prints })).toMatchInlineSnapshot(`
      "import { connect } from "./connect.js";
      class Pool {
        private static instance?: Pool;
        private static pendingInstance?: Promise<Pool>;
        constructor(readonly id: number) {}
        static async get(): Promise<Pool> {
          if (!Pool.instance) {
            Pool.pendingInstance ??= (async () => {
              // Slow.
              const { id } = await connect();
              return new Pool(id);
            })();
            try {
              Pool.instance = await Pool.pendingInstance;
            } finally {
              Pool.pendingInstance = undefined;
            }
          }
          return Pool.instance;
        }
      }
      export const getPool = () => Pool.get();"
    `);
  });

  test("shares what follows an early return", async () => {
    const accessor = `
      import { connect } from "./connect.js";
      let pool: { id: number } | undefined;
      export async function getPool() {
        if (pool) return pool; // <-
        const made = await connect();
        pool = made;
        return made;
      }
    `;
    expect(await fixed(racing(accessor), { prints })).toMatchInlineSnapshot(`
      "import { connect } from "./connect.js";
      let pool: { id: number } | undefined;
      let pendingPool: Promise<{ id: number }> | undefined;
      export async function getPool() {
        if (pool) return pool;
        pendingPool ??= (async () => {
          const made = await connect();
          pool = made;
          return made;
        })();
        try {
          return await pendingPool;
        } finally {
          pendingPool = undefined;
        }
      }"
    `);
  });

  test("shares the work behind a run-once flag", async () => {
    const accessor = `
      import { attempts, connect } from "./connect.js";
      let isReady = false;
      export async function getPool() {
        if (!isReady) { // <-
          await connect();
          isReady = true;
        }
        return { id: attempts };
      }
    `;
    expect(await fixed(racing(accessor), { prints })).toMatchInlineSnapshot(`
      "import { attempts, connect } from "./connect.js";
      let isReady = false;
      let pendingPool: Promise<void> | undefined;
      export async function getPool() {
        if (!isReady) {
          pendingPool ??= (async () => {
            await connect();
            isReady = true;
          })();
          try {
            await pendingPool;
          } finally {
            pendingPool = undefined;
          }
        }
        return { id: attempts };
      }"
    `);
  });

  test.each([
    "return pool ?? (pool = await connect()); // <-",
    "if (pool === undefined) pool = await connect(); // <-\nreturn pool;",
    "if (pool) return pool; // <-\npool = await connect();\nreturn pool;",
    "if (pool) return pool; // <-\nreturn (pool = { ...(await connect()) });",
    "if (pool) return { id: pool.id }; // <-\nconst made = await connect();\npool = made;\nreturn { id: pool.id };",
    "if (!pool) { // <-\npool = await connect();\nawait null;\n}\nreturn pool;",
  ])("cures %s, also for an old target", async (body) => {
    const accessor = `import { connect } from "./connect.js";
      let pool: { id: number } | undefined;\nexport async function getPool() {\n${body}\n}`;
    const text = await fixed(
      { ...configuration({ target: "es2017" }), ...racing(accessor) },
      { prints },
    );
    expect(text).toContain("pendingPool = pendingPool ||");
  });

  test.each([
    [
      "let made;\nif (!pool) { // <-\nmade = await connect();\npool = made;\n}\nreturn made;",
      "it sets 'made'",
    ],
    [
      "if (!pool) { // <-\nconst made = await connect();\nif (!made) return;\npool = made;\n}\nreturn pool;",
      "on some paths only",
    ],
    [
      "for (const host of hosts) {\nif (!pool) pool = await connect(host); // <-\n}\nreturn pool;",
      "it is in a loop",
    ],
    [
      "if (!pool) { // <-\n({ pool } = await connect());\n}\nreturn pool;",
      "not stored by a plain assignment",
    ],
  ])("refuses %s", async (body, reason) => {
    expect(
      await refusal({ "pool.js": `let pool;\nexport async function getPool() {\n${body}\n}` }),
    ).toContain(reason);
  });
});

describe("store-instance", () => {
  const counter = (members: string) =>
    `class Counter {\n  count = 0;\n${members}\n}\nconsole.log(Counter.getInstance() === Counter.getInstance());\n`;
  const accessor = (...lines: string[]) =>
    counter(
      [
        "private static shared?: Counter;",
        "static getInstance(): Counter {",
        ...lines.map((line) => `  ${line}`),
        "}",
      ]
        .map((line) => `  ${line}`)
        .join("\n"),
    );

  test.each([
    [
      ["return Counter.shared ?? new Counter(); // <-"],
      ["return (Counter.shared ??= new Counter());"],
    ],
    [
      ["return this.shared ? this.shared : new Counter(); // <-"],
      ["return this.shared ? this.shared : (this.shared = new Counter());"],
    ],
    [
      ["if (Counter.shared) return Counter.shared;", "return new Counter(); // <-"],
      [
        "if (Counter.shared) return Counter.shared;",
        "Counter.shared = new Counter();",
        "return Counter.shared;",
      ],
    ],
    [
      [
        "if (Counter.shared) return Counter.shared;",
        "const made = new Counter(); // <-",
        "return made;",
      ],
      [
        "if (Counter.shared) return Counter.shared;",
        "const made = new Counter();",
        "Counter.shared = made;",
        "return made;",
      ],
    ],
  ])("stores in %j", async (before, after) => {
    expect(await fixed(accessor(...before), { prints: "true" })).toBe(accessor(...after).trimEnd());
  });

  test("adds a static when there is none", async () => {
    const members = "\n  static getInstance(): Counter {\n    return new Counter(); // <-\n  }";
    expect(await fixed(counter(members), { prints: "true" })).toMatchInlineSnapshot(`
      "class Counter {
        private static _instance?: Counter;

        count = 0;

        static getInstance(): Counter {
          return (Counter._instance ??= new Counter());
        }
      }
      console.log(Counter.getInstance() === Counter.getInstance());"
    `);
  });

  test("refuses a static that cannot be written", async () => {
    const code = accessor("return Counter.shared ?? new Counter(); // <-").replace(
      "static shared",
      "static readonly shared",
    );
    expect(await refusal(code)).toContain("read-only property");
  });

  test("refuses an accessor that subclasses share", async () => {
    const till =
      "export class Till {\n  coins = [];\n  static getInstance() { return new this(); } // <-\n}";
    expect(await refusal({ "till.js": till })).toContain("no static to store the object in");
  });
});

describe("use-instance", () => {
  const office = (accessor: string) => `
    export class Office {
      private static shared?: Office;
      items: string[] = [];
      constructor(readonly floor = 0) {}
      ${accessor}
    }
  `;
  const METHOD = "static getInstance() { return (Office.shared ??= new Office()); }";

  test.each([
    [METHOD, "Desk.getInstance()"],
    ["static get instance() { return (Office.shared ??= new Office()); }", "Desk.instance"],
  ])("goes through %s", async (accessor, use) => {
    const main = (other: string) =>
      `import { Office as Desk } from "./office";\nconsole.log(${use} === ${other});`;
    const files = { "office.ts": office(accessor), "main.ts": `${main("new Desk()")} // <-` };
    expect(await fixed(files, { prints: "true" })).toBe(main(use));
  });

  test("imports a module's accessor in place of the class", async () => {
    const text = await fixed(
      {
        ...configuration({ noUnusedLocals: true }),
        "office.ts": `
          export class Office { items: string[] = []; }
          let instance: Office | undefined;
          export function getOffice() { return (instance ??= new Office()); }
        `,
        "desk.ts":
          'import { Office } from "./office";\nexport const find = () => new Office().items; // <-',
        "main.ts": 'import { find } from "./desk";\nconsole.log(find() === find());',
      },
      { prints: "true" },
    );
    expect(text).toBe(
      'import { getOffice } from "./office";\nexport const find = () => getOffice().items;',
    );
  });

  test.each([
    [METHOD, "new Office(2)", "given arguments here"],
    [METHOD, "{ new Office(); }", "made only for what its constructor does"],
    [METHOD, "{ using own = new Office(); }", "disposed afterwards"],
    [`protected ${METHOD}`, "new Office()", "'getInstance' is not public"],
    [METHOD.replace("static", "static async"), "new Office()", "not in an async function"],
  ])("refuses %s for %s", async (accessor, creation, reason) => {
    const main = `import { Office } from "./office";\nexport const make = () => ${creation}; // <-`;
    expect(await refusal({ "office.ts": office(accessor), "main.ts": main })).toContain(reason);
  });

  test.each([
    ['import { Office } from "./index";', "cannot be imported here"],
    ['import Office, * as all from "./office";', "cannot be added to the import"],
  ])("refuses a module's accessor after %s", async (header, reason) => {
    const files = {
      "office.ts": `
        export default class Office { items: string[] = []; }
        let instance: Office | undefined;
        export function getOffice() { return (instance ??= new Office()); }
      `,
      "index.ts": 'export { default as Office } from "./office";',
      "main.ts": `${header}\nexport const make = () => new Office(); // <-`,
    };
    expect(await refusal(files)).toContain(reason);
  });
});

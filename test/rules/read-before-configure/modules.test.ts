import { test } from "vitest";
import { expectMarkedFindings } from "../../support/expectations";
import { testInNode } from "../../support/programs";

const SETTINGS = `
    // settings.js
    export const settings = { host: "wrong" };
    export function configure(given) { Object.assign(settings, given); }`;

testInNode({
  "a constant made from a settings object": `
    import { configure } from "./settings.js";
    import { url } from "./url.js";
    configure({ host: "right" });
    console.log(url);
    // url.js
    import { settings } from "./settings.js";
    export const url = "https://" + settings.host; // expect: read-before-configure${SETTINGS}`,
  "an instance that copies a static in its constructor": `
    class Config { static level; static init(level) { Config.level = level; } }
    class Log { static instance = new Log(); level = Config.level; } // expect: read-before-configure
    Config.init("info");
    console.log(Log.instance.level);`,
  "a getter that throws until init has run": `
    import { init } from "./db.js";
    import "./users.js";
    init("x");
    // db.js
    let db;
    export function init(url) { db = { url }; }
    export function getDb() {
      if (!db) throw new Error("Call init first"); // expect: read-before-configure
      return db;
    }
    // users.js
    import { getDb } from "./db.js";
    export const users = getDb();`,
  "a member of a variable that init has yet to set": `
    import { init } from "./db.js";
    import "./users.js";
    init("x");
    // db.js
    export let db;
    export function init(url) { db = { url }; }
    // users.js
    import { db } from "./db.js";
    export const url = db.url; // expect: read-before-configure`,
  "set-up in an async main": `
    import { configure } from "./settings.js";
    import { host } from "./host.js";
    async function main() { await 0; configure({ host: "right" }); console.log(host); }
    main();
    // host.js
    import { settings } from "./settings.js";
    export const { host } = settings; // expect: read-before-configure${SETTINGS}`,
  "set-up in a module that is imported first": `
    import "./set-up.js";
    import { url } from "./url.js";
    console.log(url);
    // set-up.js
    import { configure } from "./settings.js";
    configure({ host: "right" });
    // url.js
    import { settings } from "./settings.js";
    export const url = settings.host;${SETTINGS}`,
  "a counter that moves on": `
    let next = 0;
    const take = () => next++;
    export const first = take(), second = take();
    console.log(first, second);`,
  "a value that is saved to be restored": `
    let mode = "a";
    const setMode = (next) => { mode = next; };
    const previousMode = mode;
    setMode("b");
    setMode(previousMode);`,
});

test.each([
  ["main.js", "// expect: read-before-configure"],
  ["url.test.js", ""],
])("a set-up call in a callback of %s", (entry, mark) =>
  expectMarkedFindings({
    [entry]: `
      import { later } from "some-package";
      import { configure } from "./settings.js";
      import "./url.js";
      later(() => configure({ host: "shop" }));`,
    "url.js": `import { settings } from "./settings.js"; export const url = "//" + settings.host; ${mark}`,
    "settings.js": SETTINGS,
  }),
);

/** Each fix, compiled and run for each way in which TypeScript emits classes and modules. */
import { describe, expect, test } from "vitest";
import type { FixId } from "../../../../src/model/fixes";
import { configuration, fixed } from "../../../fixes/apply-fix";

const SETTINGS = [
  { target: "es5", module: "commonjs" },
  { target: "es2015", module: "esnext" },
  { target: "es2020", module: "commonjs", useDefineForClassFields: true },
  { target: "es2022", module: "nodenext", verbatimModuleSyntax: true },
  { target: "esnext", module: "commonjs", useDefineForClassFields: false },
];

const PROGRAMS: [name: string, fix: FixId, files: Record<string, string>, prints: string][] = [
  [
    "a store that an earlier initializer fills is not reset, even with undefined",
    "lazy-getter",
    {
      "main.ts": `
        let made = 0;
        const make = (): { id: number } | undefined => (made++ > 0 ? { id: made } : undefined);
        class Base {
          static peek = (): unknown => [Base.late, Base.late].length + made; // <-
          static {
            console.log(Base.peek());
          }
          static late = make();
        }
        class Derived extends Base {}
        console.log(Derived.late, Base.late, made);
      `,
    },
    "3\nundefined undefined 1",
  ],
  [
    "a module's reader waits out an import cycle",
    "lazy-getter",
    {
      "app.ts": `
        import { label } from "./label.js";
        export const app = { name: "till" };
        export const show = () => label.text + " " + (label === label);
      `,
      "label.ts": 'import { app } from "./app.js";\nexport const label = { text: app.name }; // <-',
      "main.ts": 'import { show } from "./app.js";\nconsole.log(show());',
    },
    "till true",
  ],
  [
    "a field moves up",
    "reorder",
    {
      "main.ts": `
        class Oven {
          static sum = () => Oven.preheat + 30; // <-
          static total = Oven.sum();
          static preheat = 10;
        }
        console.log(Oven.total);
      `,
    },
    "40",
  ],
  [
    "callers share a promise",
    "safe-lazy",
    {
      "main.ts": `
        class Pool {
          private static shared?: Pool;
          static async get() {
            if (!Pool.shared) Pool.shared = await Promise.resolve(new Pool()); // <-
            return Pool.shared;
          }
        }
        void Promise.all([Pool.get(), Pool.get()]).then((both) => console.log(both[0] === both[1]));
      `,
    },
    "true",
  ],
  [
    "an accessor keeps its object",
    "store-instance",
    {
      "main.ts": `
        class Till {
          private static shared?: Till;
          static getInstance() { return Till.shared ?? new Till(); } // <-
        }
        console.log(Till.getInstance() === Till.getInstance());
      `,
    },
    "true",
  ],
  [
    "a second object gives way to the shared one",
    "use-instance",
    {
      "till.ts": `
        export class Till { coins: number[] = []; }
        let shared: Till | undefined;
        export function getTill() { return shared ?? (shared = new Till()); }
      `,
      "main.ts": `
        import { Till } from "./till.js";
        const open = () => new Till(); // <-
        console.log(open() === open());
      `,
    },
    "true",
  ],
];

describe.each(SETTINGS)("for $target and $module", (settings) => {
  test.each(PROGRAMS)("%s", async (_, fix, files, prints) => {
    const text = await fixed({ ...configuration(settings), ...files }, { fix, prints });
    if (/^es(5|2015|2020)$/.test(settings.target)) expect(text).not.toContain("??=");
  });
});

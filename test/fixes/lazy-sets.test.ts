import { expect, test } from "vitest";
import { fixed, refusal } from "./apply-fix";

const lazily = (project: Parameters<typeof fixed>[0], prints: string) =>
  fixed(project, { fix: "lazy-getter", prints });

test("in an import cycle the readers become lazy, as one fix", async () => {
  const files = {
    "theme.ts": `
      import { Button } from "./button";

      export class Theme {
        static readonly size = 8;
        static preview = () => Button.label;
      }
    `,
    "button.ts": `
      import { Theme } from "./theme";

      export class Button {
        static readonly padding = Theme.size * 2; // <-
        static readonly label = \`padding \${Button.padding}\`;
        static readonly kind = "button";
      }
    `,
    "main.ts": 'import { Theme } from "./theme";\nconsole.log(Theme.preview());\n',
  };
  expect(await lazily(files, "padding 16")).toMatchInlineSnapshot(`
    "import { Theme } from "./theme";

    export class Button {
      private static _padding?: number;
      private static _label?: string;

      static get padding(): number {
        return (Button._padding ??= Theme.size * 2);
      }

      static get label(): string {
        return (Button._label ??= \`padding \${Button.padding}\`);
      }

      static readonly kind = "button";
    }"
  `);
});

test("an early read that shows only once the first is cured goes too", async () => {
  const files = {
    "app.ts": `
      import { summary } from "./report";
      export const settings = { rows: 2, columns: 3 };
      export const show = () => summary();
    `,
    "report.ts": `
      import { settings } from "./app";
      const rows = settings.rows; // <-
      const columns = settings.columns;
      export const summary = () => rows * columns;
    `,
    "main.ts": 'import { show } from "./app";\nconsole.log(show());\n',
  };
  expect(await lazily(files, "6")).toMatchInlineSnapshot(`
    "import { settings } from "./app";

    // A var is hoisted, so the getter works even before this line has run.
    var cachedRows: number | undefined;

    function getRows(): number {
      return (cachedRows ??= settings.rows);
    }

    var cachedColumns: number | undefined;

    function getColumns(): number {
      return (cachedColumns ??= settings.columns);
    }

    export const summary = () => getRows() * getColumns();"
  `);
});

test("what is read becomes lazy, with its needs, when the reader is no static", async () => {
  const code = `
    class Ports {
      static show = () => console.log(Ports.all); // <-
      static {
        Ports.show();
      }
      static readonly first = [80];
      static readonly all = [...Ports.first, 443];
    }
  `;
  expect(await lazily(code, "[ 80, 443 ]")).toMatchInlineSnapshot(`
    "class Ports {
      private static _first?: number[];
      private static _all?: number[];
      static show = () => console.log(Ports.all);
      static {
        Ports.show();
      }

      static get first(): number[] {
        return (Ports._first ??= [80]);
      }

      static get all(): number[] {
        return (Ports._all ??= [...Ports.first, 443]);
      }
    }"
  `);
});

test("statics that need each other are refused", async () => {
  const main = "const hen = { egg }; // <-\nconst egg = { hen };\nconsole.log(hen);\n";
  expect(await refusal({ "main.js": main }, "lazy-getter")).toContain("need each other");
});

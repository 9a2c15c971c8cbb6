import { describe } from "vitest";
import { testInDotnet, testInNode } from "../../support/programs";

describe("modules", () => {
  testInNode(
    {
      "a file read": `
        import { readFileSync } from "node:fs";
        export const text = readFileSync("package.json", "utf8"); // expect: fragile-init`,
      "a throw that depends on the environment": `
        function required(name) {
          if (process.env[name] === "") throw new Error(name); // expect: fragile-init
          return process.env[name];
        }
        export const path = required("PATH");`,
      "a check that its arguments pass": `
        function positive(n) { if (n <= 0) throw new Error("not positive"); return n; }
        export const size = positive(3);`,
      "a guarded read": `
        import { readFileSync } from "node:fs";
        function load() { try { return readFileSync("absent"); } catch { return ""; } }
        export const text = load();`,
      "a read on first use": `
        import { readFileSync } from "node:fs";
        let text;
        export const getText = () => (text ??= readFileSync("package.json"));`,
    },
    "main.js",
    "fragile-init",
  );
});

describe("types", () => {
  testInDotnet(
    {
      "a folder listing": `
        class Table {
          public static readonly string[] Files = System.IO.Directory.GetFiles("."); // expect: fragile-init
        }
        // run: Table.Files.Length`,
      "a throw that depends on the environment": `
        class Table {
          public static readonly string Path = Environment.GetEnvironmentVariable("PATH")
            ?? throw new InvalidOperationException(); // expect: fragile-init
        }
        // run: Table.Path.Length`,
      "a check that its arguments pass": `
        class Size {
          public static readonly Size One = new(1);
          Size(int n) { if (n <= 0) throw new ArgumentException(); }
        }
        // run: Size.One`,
      "a guarded read": `
        class Table {
          public static readonly string Text = "";
          static Table() { try { Text = System.IO.File.ReadAllText("absent"); } catch (System.IO.IOException) { } }
        }
        // run: Table.Text`,
    },
    "fragile-init",
  );
});

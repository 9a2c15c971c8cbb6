/** Small programs with one known fault each, for tests that are about something else. */

/** `read-before-init`, an error, on line 2 of src/recipes.ts. */
export const earlyRead = {
  "package.json": '{ "type": "module", "main": "src/main.ts" }',
  "src/main.ts": 'import { cup } from "./units";\nconsole.log(cup);\n',
  "src/units.ts":
    'import { loaf } from "./recipes";\nexport const cup = { grams: 120 };\nexport const bake = () => loaf;\n',
  "src/recipes.ts": 'import { cup } from "./units";\nexport const loaf = cup.grams * 3;\n',
};

/** `read-before-init`, an error, on line 4. */
export const earlyReadInCSharp = `using System;
static class Sign
{
    public static readonly int Width = Text.Length;
    public static readonly string Text = "Open".Trim();
    static void Main() => Console.WriteLine(Width);
}
`;

/** `thread-static-initializer`, a warning, on line 4. */
export const threadStatic = `using System;
static class Laps
{
    [ThreadStatic] public static int Count = 7;
}
`;

/** `fragile-init`, an info finding, on line 4. */
export const fragileInit = `using System.IO;
static class Menu
{
    public static readonly string Text = File.ReadAllText("menu.txt");
}
`;

export function namesOfStatics(snapshot): string[] {
  return snapshot.analysis.statics.map((each) => each.name);
}

export function summarizeFindings(snapshot): string[] {
  return snapshot.analysis.findings.map(
    ({ severity, rule, location }) => `${severity} ${rule} ${location.file}:${location.line}`,
  );
}

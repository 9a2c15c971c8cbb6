import assert from "node:assert/strict";
import { configure, eventually, executeCommand, rangeOf, test, uriOf, write } from "./helpers";

async function hover(path: string, text: string) {
  const { start } = await rangeOf(path, text);
  const hovers = await executeCommand("vscode.executeHoverProvider", uriOf(path), start);
  return hovers.flatMap((each) => each.contents).find(({ value }) => value.includes("[Graph]"));
}

/** As it reads, without link targets and escapes. */
async function hoverText(path: string, text: string) {
  await eventually(async () => (await hover(path, text)) !== undefined, true);
  const { value } = await hover(path, text);
  return value.replace(/\[((?:\\.|[^\]])*)\]\(command:[^)]*\)/g, "$1").replace(/\\(.)/g, "$1");
}

test("a hover says what a singleton is, what it needs and who needs it", async () => {
  const text = await hoverText("sample/storefront/src/logger.ts", "logger =");
  assert.match(text, /^\*\*logger\*\* · eager singleton \(module instance\)/);
  assert.match(text, /Needs: Config\.instance/);
  assert.match(text, /Used later by: .*checkOut/);
  assert.match(text, /\$\(lightbulb\) .*lazy/);
});

test("an accessor and its calls have the hover of their singleton", async () => {
  const declaration = await hoverText("sample/storefront/src/database.ts", "instance?");
  assert.match(declaration, /lazy singleton \(null check\)/);
  assert.equal(await hoverText("sample/storefront/src/database.ts", "getInstance"), declaration);
  assert.equal(await hoverText("sample/storefront/src/checkout.ts", "getInstance"), declaration);
});

test("a C# hover explains beforefieldinit and thread safety", async () => {
  assert.match(await hoverText("sample/warehouse/Program.cs", "Instance.Route"), /beforefieldinit/);
  assert.match(await hoverText("sample/warehouse/Courier.cs", "instance;"), /not thread-safe/i);
});

test("a hover keeps names as text, and trusts only its own commands", async () => {
  const path = "scratch/[x](command:evil) 100%41 <b>$(zap).ts";
  write({ [path]: "export const __all__ = new Map();\n__all__.clear();\n" });
  assert.match(await hoverText(path, "__all__"), /command:evil|Needed during init by/);
  const { value, isTrusted } = await hover(path, "__all__");
  assert.ok(value.startsWith("**\\_\\_all\\_\\_**"), value);
  assert.doesNotMatch(value, /\]\(command:evil|<b>|\$\(zap/);
  assert.ok(isTrusted.enabledCommands.every((command) => command.startsWith("staticLens.")));
});

test("a setting turns hovers off", async () => {
  await configure("hover.enabled", false);
  await eventually(() => hover("sample/storefront/src/logger.ts", "logger ="), undefined);
});

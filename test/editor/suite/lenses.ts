import { configure, eventually, lenses, replace, test, write } from "./helpers";

const config = "sample/storefront/src/config.ts";

test("lenses count the dependents of TypeScript singletons", async () => {
  await eventually(() => lenses(config), ["5: eager singleton · 3 dependents (2 during init)"]);
  await eventually(
    () => lenses("sample/storefront/src/database.ts"),
    ["5: lazy singleton · 1 dependent"],
  );
});

test("lenses count the dependents of C# singletons", async () => {
  await eventually(
    () => lenses("sample/warehouse/Warehouse.cs"),
    ["6: eager singleton · 1 dependent", "9: eager static · 2 dependents (1 during init)"],
  );
});

test("a lens follows an unsaved edit in another file", async () => {
  await replace("sample/storefront/src/logger.ts", "${Config.instance.shopName}", "shop");
  await eventually(() => lenses(config), ["5: eager singleton · 2 dependents (1 during init)"]);
});

test("settings add the lenses of plain constants, or take all lenses away", async () => {
  await configure("codeLens.plainConstants", true);
  await eventually(async () => (await lenses(config)).map((lens) => parseInt(lens)), [1, 5]);
  await configure("codeLens.enabled", false);
  await eventually(() => lenses(config), []);
});

test("lenses that share a line say whose they are", async () => {
  write({ "scratch/pair.js": "export let left = [], right = [];\n" });
  await eventually(
    () => lenses("scratch/pair.js"),
    ["1: left: eager static · no dependents", "1: right: eager static · no dependents"],
  );
});

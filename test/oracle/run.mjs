/**
 * Runs one of the long comparisons with an oracle. Each says in its main.ts what it takes.
 * Usage: node test/oracle/run.mjs FOLDER [ARGUMENT...]
 */
import { readdirSync } from "node:fs";
import { basename, dirname, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const names = readdirSync(here("."), { recursive: true })
  .filter((path) => basename(path) === "main.ts")
  .map((path) => dirname(path).replaceAll(sep, "/"));
const [name] = process.argv.splice(2, 1);
if (!names.includes(name)) {
  console.error(`Name an oracle: ${names.sort().join(", ")}.`);
  process.exit(2);
}

const outfile = here(`../../.cache/oracles/${name.replaceAll("/", "-")}.mjs`);
await build({
  entryPoints: [here(`${name}/main.ts`)],
  outfile,
  bundle: true,
  platform: "node",
  format: "esm",
  packages: "external",
  // test/support finds its own files through this.
  define: { "import.meta.url": JSON.stringify(pathToFileURL(here("../support/index.ts")).href) },
  // The sources are written for a CommonJS bundle.
  banner: {
    js: `const require = (await import("node:module")).createRequire(import.meta.url);
      const __dirname = ${JSON.stringify(here(name))};`,
  },
});
await import(pathToFileURL(outfile).href);

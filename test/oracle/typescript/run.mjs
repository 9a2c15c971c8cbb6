/**
 * Runs one of the long comparisons with an oracle. Each says in its main.ts what it takes.
 * Usage: node test/oracle/typescript/run.mjs dependents|generated|moves [ARGUMENT...]
 */
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";

const NAMES = ["dependents", "generated", "moves"];
const [name] = process.argv.splice(2, 1);
if (!NAMES.includes(name)) {
  console.error(`Name an oracle: ${NAMES.join(", ")}.`);
  process.exit(2);
}

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const outfile = here(`../../../.cache/oracles/${name}.mjs`);
await build({
  entryPoints: [here(`${name}/main.ts`)],
  outfile,
  bundle: true,
  platform: "node",
  format: "esm",
  packages: "external",
  // The sources are written for a CommonJS bundle.
  banner: {
    js: `const require = (await import("node:module")).createRequire(import.meta.url);
      const __dirname = ${JSON.stringify(here("."))};`,
  },
});
await import(pathToFileURL(outfile).href);

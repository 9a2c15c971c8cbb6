// Usage: node esbuild.mjs [cli] [extension] [worker] [webview] [--watch | --release]
import { createHash, randomUUID } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import * as esbuild from "esbuild";
import { PARSER_FOLDER } from "./.scripts/parser-patches.mjs";
import { thirdPartyNotices } from "./.scripts/third-party-notices.mjs";
import { EXTRACT_FOLDER, parserSource } from "./.scripts/typescript-parser.mjs";

const require = createRequire(import.meta.url);
process.chdir(fileURLToPath(new URL(".", import.meta.url)));

const forNode = {
  platform: "node",
  target: "node20",
  format: "cjs",
  // jsonc-parser's "main" is a UMD file whose requires a bundler cannot follow.
  mainFields: ["module", "main"],
  // V8 defines the fields of a class with many subclasses several times slower than it assigns them.
  tsconfigRaw: { compilerOptions: { useDefineForClassFields: false, verbatimModuleSyntax: true } },
  define: { "import.meta.url": "importMetaUrl" },
  banner: {
    js: '"use strict";const importMetaUrl=require("node:url").pathToFileURL(__filename).href;',
  },
};

/** The compiler is most of the product's size, so every bundle requires the same copy. */
const sharedParser = {
  name: "shared-parser",
  setup(build) {
    build.onResolve({ filter: /^ts-morph$/ }, ({ importer }) => {
      const onlyParses = importer.replaceAll("\\", "/").includes(`/${EXTRACT_FOLDER}/`);
      return { path: onlyParses ? "./typescript-parser.js" : "./ts-morph.js", external: true };
    });
    build.onStart(buildParser);
  },
};

/** `require.resolve("package/file.wasm")` finds the package in tests, and a copy in dist. */
const copiedWasm = {
  name: "copied-wasm",
  setup(build) {
    build.onResolve({ filter: /\.wasm$/ }, ({ path }) => {
      shippedFiles.push(require.resolve(path));
      replaceFile(`dist/${basename(path)}`, readFileSync(require.resolve(path)));
      return { path: `./${basename(path)}`, external: true };
    });
  },
};

const noParser = {
  name: "no-parser",
  setup(build) {
    build.onResolve({ filter: /^(ts-morph|web-tree-sitter)$/ }, ({ path }) => ({
      errors: [{ text: `The extension host must not load ${path}: ask the worker.` }],
    }));
  },
};

/** The engine reads Unicode and Windows-1252, and these tables would be a quarter of its size. */
const noAsianEncodings = {
  name: "no-asian-encodings",
  setup(build) {
    build.onLoad({ filter: /iconv-lite.encodings.dbcs-data\.js$/ }, () => ({ contents: "" }));
  },
};

const engine = {
  ...forNode,
  // Every run reads and scans the bundle. Names stay, for the sake of stack traces.
  minifyWhitespace: true,
  lineLimit: 200,
  // `import()` becomes a lazy `require`, which the ES module build of web-tree-sitter shadows.
  supported: { "dynamic-import": false },
  alias: { "web-tree-sitter": require.resolve("web-tree-sitter") },
  // Keys the cache of facts, which must not outlive the code that made them.
  define: { ...forNode.define, STATIC_LENS_BUILD: JSON.stringify(hashOfEngine()) },
  plugins: [sharedParser, copiedWasm, noAsianEncodings],
};

const targets = {
  cli: { ...engine, entryPoints: [{ in: "src/cli/main.ts", out: "cli" }] },
  worker: { ...engine, entryPoints: [{ in: "src/worker/main.ts", out: "worker" }] },
  threads: { ...engine, entryPoints: entriesIn("src/workspace", /-thread\.ts$/) },
  extension: {
    ...forNode,
    entryPoints: [{ in: "src/editor/extension.ts", out: "extension" }],
    external: ["vscode"],
    plugins: [noParser],
  },
  webview: {
    platform: "browser",
    target: "es2022",
    format: "iife",
    minify: true,
    entryPoints: [
      { in: "src/webview/main.tsx", out: "graph" },
      { in: "media/graph.css", out: "graph" },
    ],
  },
};

const { values, positionals } = parseArgs({
  options: { watch: { type: "boolean" }, release: { type: "boolean" } },
  allowPositionals: true,
});
const chosen = new Set(positionals.length > 0 ? positionals : Object.keys(targets));
if (chosen.has("cli") || chosen.has("worker")) chosen.add("threads");

let parserBuild;
// ts-morph holds a copy of the TypeScript compiler, but not its licence.
const shippedFiles = [require.resolve("typescript")];
if (values.release) rmSync("dist", { recursive: true, force: true });
mkdirSync("dist", { recursive: true });
await Promise.all([...chosen].map(buildTarget)).catch((error) => {
  // esbuild has printed its own errors already.
  if (!error.errors) console.error(error.message);
  process.exit(1);
});
if (values.release) writeFileSync("dist/THIRD-PARTY-NOTICES.txt", thirdPartyNotices(shippedFiles));

async function buildTarget(name) {
  if (!(name in targets)) {
    throw new Error(`Unknown target "${name}". Choose from ${Object.keys(targets).join(", ")}.`);
  }
  if (!targets[name].entryPoints.every((entry) => existsSync(entry.in))) return;
  const options = { bundle: true, outdir: "dist", sourcemap: true, ...targets[name] };
  if (values.watch) await (await esbuild.context({ ...options, logLevel: "info" })).watch();
  else await bundle(options);
}

async function bundle(options) {
  const result = await esbuild.build({ ...options, metafile: true, write: false });
  shippedFiles.push(...Object.keys(result.metafile.inputs));
  for (const { path, contents } of result.outputFiles) replaceFile(path, contents);
}

/** In one step, because one test may be running a file while another builds it. */
function replaceFile(path, contents) {
  const temporary = `${path}.${randomUUID()}`;
  writeFileSync(temporary, contents, { mode: basename(path) === "cli.js" ? 0o755 : 0o644 });
  renameSync(temporary, path);
}

async function buildParser() {
  const options = { ...forNode, bundle: true, minify: true };
  const parserInputs = [EXTRACT_FOLDER, PARSER_FOLDER, ".scripts"].flatMap((folder) =>
    entriesIn(folder, /\.(?:ts|mjs)$/).map((entry) => entry.in),
  );
  parserBuild ??= Promise.all([
    isStale("dist/ts-morph.js", []) &&
      bundle({ ...options, entryPoints: ["ts-morph"], outfile: "dist/ts-morph.js" }),
    isStale("dist/typescript-parser.js", parserInputs) &&
      bundle({
        ...options,
        stdin: { contents: parserSource(), resolveDir: "." },
        banner: {
          js: `/* Cut out of TypeScript (Apache-2.0), and changed. */${forNode.banner.js}`,
        },
        external: ["source-map-support"],
        outfile: "dist/typescript-parser.js",
      }),
  ]).finally(() => (parserBuild = undefined));
  await parserBuild;
}

function isStale(output, inputs) {
  const builtAt = statSync(output, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return ["esbuild.mjs", "package-lock.json", ...inputs].some(
    (file) => statSync(file).mtimeMs >= builtAt,
  );
}

function hashOfEngine() {
  const files = ["analysis", "languages", "model", "rules", "workspace"].flatMap((folder) =>
    entriesIn(`src/${folder}`, /\.ts$/).map((entry) => entry.in),
  );
  const hash = createHash("sha256");
  for (const file of [...files.sort(), ".scripts/parser-patches.mjs", "package-lock.json"])
    hash.update(readFileSync(file));
  return hash.digest("hex");
}

/** Each matching file becomes dist/<its name>.js. */
function entriesIn(folder, pattern) {
  const files = existsSync(folder) ? readdirSync(folder, { recursive: true }) : [];
  return files
    .filter((file) => pattern.test(file))
    .map((file) => ({ in: `${folder}/${file}`, out: basename(file, ".ts") }));
}

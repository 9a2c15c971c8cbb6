// Usage: npm run bench -- [folder] [--earlier folder] [--csharp folder] [--only section,section] [--runs 3]
import { execFileSync, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import * as os from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { csharpCorpus, typescriptCorpus } from "./corpora.mjs";

const benchFolder = fileURLToPath(new URL(".", import.meta.url));
const projectRoot = resolve(benchFolder, "../..");
const workFolder = join(projectRoot, ".cache/bench");
const sections = fs
  .readdirSync(benchFolder)
  .filter((name) => name.endsWith(".bench.ts"))
  .map((name) => name.replace(".bench.ts", ""));

const { contributes } = JSON.parse(fs.readFileSync(join(projectRoot, "package.json"), "utf8"));
const memoryLimit = contributes.configuration.properties["staticLens.memoryLimit"].default;

try {
  await main();
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
}

async function main() {
  const { values, positionals } = parseArgs({
    options: {
      csharp: { type: "string" },
      earlier: { type: "string" },
      only: { type: "string" },
      runs: { type: "string", default: "3" },
    },
    allowPositionals: true,
  });
  const chosen = values.only?.split(",") ?? sections;
  const unknown = chosen.find((name) => !sections.includes(name));
  if (unknown) throw new Error(`No section "${unknown}". Choose from ${sections.join(", ")}.`);
  if (!/^[1-9]\d*$/.test(values.runs)) throw new Error("--runs takes a whole number above 0.");
  const typescript = givenCorpus(positionals[0]) ?? typescriptCorpus(workFolder);
  const csharp = givenCorpus(values.csharp) ?? csharpCorpus(workFolder);
  execFileSync(process.execPath, ["esbuild.mjs"], { cwd: projectRoot, stdio: "inherit" });

  const context = {
    folder: typescript.folder,
    earlierFolder: givenCorpus(values.earlier)?.folder ?? typescript.earlier,
    csharpFolder: csharp.folder,
    cli: join(projectRoot, "dist/cli.js"),
    projectRoot,
    memoryLimit,
    runs: Number(values.runs),
  };
  const rows = [];
  for (const name of chosen) {
    console.error(`Measuring ${name}…`);
    for (const row of await runSection(name, context)) rows.push({ section: name, ...row });
  }
  console.log(describeRun(typescript, csharp, context.runs));
  console.log(formatTable(rows));
  if (rows.some((row) => row.met === false)) process.exitCode = 1;
}

function givenCorpus(path) {
  if (path === undefined) return undefined;
  // npm runs scripts in the project's root, and says where it was called from.
  const folder = resolve(process.env.INIT_CWD ?? ".", path);
  if (!fs.existsSync(folder)) throw new Error(`There is no folder ${folder}.`);
  return { folder, title: folder.split(/[\\/]/).at(-1) };
}

/** A process to each section, so that none inherits another's heap or warmed-up code. */
async function runSection(name, context) {
  const script = join(workFolder, `${name}.cjs`);
  await build({
    stdin: {
      resolveDir: benchFolder,
      contents: `
        import { writeFileSync } from "node:fs";
        import { measure } from "./${name}.bench.ts";
        const [context, output] = process.argv.slice(2);
        measure(JSON.parse(context)).then((rows) => writeFileSync(output, JSON.stringify(rows)));`,
    },
    outfile: script,
    bundle: true,
    packages: "external",
    platform: "node",
    target: "node20",
    supported: { "dynamic-import": false },
    define: { "import.meta.url": JSON.stringify(import.meta.url) },
  });
  const temporary = fs.realpathSync(fs.mkdtempSync(join(os.tmpdir(), "static-lens-bench-")));
  const [scratch, output] = [join(temporary, "scratch"), join(temporary, "rows.json")];
  fs.mkdirSync(scratch);
  try {
    const args = [script, JSON.stringify({ ...context, scratch }), output];
    const env = { ...process.env, STATIC_LENS_CACHE_DIR: join(temporary, "cache") };
    const { status } = spawnSync(process.execPath, args, { env, stdio: ["ignore", 2, 2] });
    if (status === 0) return JSON.parse(fs.readFileSync(output, "utf8"));
    return [{ name: "the section failed", measured: "see its output above", met: false }];
  } finally {
    fs.rmSync(temporary, { recursive: true, force: true });
  }
}

function describeRun(typescript, csharp, runs) {
  const memory = Math.round(os.totalmem() / 2 ** 30);
  const machine = `${os.availableParallelism()} cores of ${os.cpus()[0]?.model.trim()}, ${memory} GB`;
  return [
    `- Machine: ${machine}, ${os.type()} ${os.arch()}, Node ${process.versions.node}`,
    `- TypeScript and JavaScript corpus: ${typescript.title}`,
    `- C# corpus: ${csharp.title}`,
    `- Repeated measurements are the median of ${runs}`,
    "",
  ].join("\n");
}

function formatTable(rows) {
  const verdict = (met) => (met === undefined ? "" : met ? "yes" : "**no**");
  const cells = [
    ["Section", "Measurement", "Result", "Target", "Met"],
    ...rows.map((row) => [row.section, row.name, row.measured, row.target ?? "", verdict(row.met)]),
  ];
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  const rule = widths.map((width) => "-".repeat(width));
  return [cells[0], rule, ...cells.slice(1)]
    .map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`)
    .join("\n");
}

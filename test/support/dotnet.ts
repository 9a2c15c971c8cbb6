/** Compiles and runs C# with the SDK's own Roslyn, many programs to a process, without NuGet. */
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export interface CSharpProgram {
  /** Compiled in this order. Without a `Main` or top-level statements it is only compiled. */
  files: Record<string, string>;
  /** One fresh run for each: the arguments of `Main`. Default: one run without arguments. */
  runs?: string[][];
  /** As for `-langversion`. Default: latest. */
  languageVersion?: string;
  defines?: string[];
  /** A run that takes longer counts as hung. Default: 10 seconds. */
  timeoutMs?: number;
}

export interface CSharpResult {
  /** Compile errors. When there are any, nothing was run. */
  errors: string[];
  runs: CSharpRun[];
}

export interface CSharpRun {
  /** What it printed, with "\n" line ends. */
  output: string;
  /** The unhandled exception and its inner ones: "Type: message ---> Type: message". */
  exception?: string;
  hung?: boolean;
}

const here = dirname(fileURLToPath(import.meta.url));
/** Oracles are bundled, so they cannot find their own files through `import.meta`. */
export const testFolder = join(here, "..");
const sdk = findSdk();

/** For `describe.skipIf(!hasDotnet("..."))`: says what is skipped, and throws in CI. */
export function hasDotnet(what: string): boolean {
  if (sdk) return true;
  if (process.env.CI === "true") throw new Error(`${what} needs the .NET SDK, 8 or later.`);
  console.warn(`SKIPPED: ${what}, because the .NET SDK (8 or later) is not installed.`);
  return false;
}

/** Starting costs about two seconds and a program a few hundredths, so pass all of them at once. */
export function runCSharp(programs: CSharpProgram[]): CSharpResult[] {
  const results: CSharpResult[] = [];
  while (results.length < programs.length) {
    const input = JSON.stringify(programs.slice(results.length));
    const { lines, failure } = runDotnetTool(join(here, "dotnet/Runner.cs"), [], input);
    results.push(...lines.map((line) => JSON.parse(line)));
    // A stack overflow, or an exception on another thread, ends the whole process.
    if (failure && results.length < programs.length) {
      results.push({ errors: [], runs: [{ output: "", exception: failure.split("\n")[0] }] });
    }
  }
  return results;
}

/** Runs a one-file C# tool that may use Roslyn. Its first argument is the reference assemblies' folder. */
export function runDotnetTool(source: string, args: string[], input = "") {
  if (!sdk) throw new Error("The .NET SDK (8 or later) is not installed.");
  const run = spawnSync("dotnet", [buildTool(source, sdk), sdk.references, ...args], {
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  if (run.error) throw run.error;
  const lines = run.stdout.split(/\r?\n/).filter((line) => line !== "");
  return { lines, failure: run.status === 0 ? undefined : run.stderr.trim() || "It crashed." };
}

function buildTool(source: string, { roslyn, references, runtime }: Sdk): string {
  const hash = createHash("sha256").update(fs.readFileSync(source)).update(roslyn).digest("hex");
  const folder = join(here, "../../.cache/dotnet", hash.slice(0, 16));
  if (fs.existsSync(folder)) return join(folder, "tool.dll");

  fs.mkdirSync(dirname(folder), { recursive: true });
  const draft = fs.mkdtempSync(`${folder}-`);
  const compiler = ["Microsoft.CodeAnalysis.dll", "Microsoft.CodeAnalysis.CSharp.dll"];
  for (const name of compiler) fs.copyFileSync(join(roslyn, name), join(draft, name));
  const libraries = [
    ...compiler.map((name) => join(roslyn, name)),
    ...fs.readdirSync(references).map((name) => join(references, name)),
  ].filter((path) => path.endsWith(".dll"));
  const options = join(draft, "options.rsp");
  fs.writeFileSync(options, libraries.map((path) => `-r:"${path}"`).join("\n"));
  const compiled = spawnSync(
    "dotnet",
    [join(roslyn, "csc.dll"), "-nologo", `-out:${join(draft, "tool.dll")}`, `@${options}`, source],
    { encoding: "utf8" },
  );
  if (compiled.status !== 0) throw new Error(`${source} does not compile:\n${compiled.stdout}`);
  const framework = { name: "Microsoft.NETCore.App", version: runtime };
  const configProperties = {
    "System.Globalization.Invariant": true,
    "System.GC.Concurrent": false,
  };
  fs.writeFileSync(
    join(draft, "tool.runtimeconfig.json"),
    JSON.stringify({ runtimeOptions: { framework, configProperties } }),
  );
  try {
    fs.renameSync(draft, folder);
  } catch (error) {
    // Another test process may have built the same tool meanwhile.
    if (!fs.existsSync(folder)) throw error;
    fs.rmSync(draft, { recursive: true });
  }
  return join(folder, "tool.dll");
}

interface Sdk {
  roslyn: string;
  references: string;
  runtime: string;
}

function findSdk(): Sdk | undefined {
  let listing: string;
  try {
    listing = execFileSync("dotnet", ["--list-sdks"], { encoding: "utf8", stdio: "pipe" });
  } catch {
    return undefined;
  }
  const [, version, major, folder] = [...listing.matchAll(/^((\d+)\S+) \[(.*)\]/gm)].at(-1) ?? [];
  if (!folder || Number(major) < 8) return undefined;
  const packs = join(folder, "../packs/Microsoft.NETCore.App.Ref");
  const pack = fs.existsSync(packs) && fs.readdirSync(packs).find((v) => v.startsWith(`${major}.`));
  if (!pack) return undefined;
  return {
    roslyn: join(folder, version, "Roslyn/bincore"),
    references: join(packs, pack, "ref", `net${major}.0`),
    runtime: `${major}.0.0`,
  };
}

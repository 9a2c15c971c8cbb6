/** A copy of a package in which one file at a time is changed, loaded by Node and analyzed. */
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { projectInfoOf } from "../../../../src/languages/typescript/link";
import type { Finding } from "../../../../src/model/results";
import { Analyzer } from "../../../../src/workspace/analyzer";
import { writeProject } from "../../../support/analyze";

export async function openTrial(source: string, entry: string, modules: string) {
  const parent = writeProject({ "package.json": JSON.stringify({ type: moduleTypeOf(source) }) });
  const folder = join(parent, "package");
  cpSync(source, folder, { recursive: true, filter: (path) => !/\.(map|d\.ts)$/.test(path) });
  symlinkSync(modules, join(parent, "node_modules"), "junction");
  const analyzer = new Analyzer(folder);

  /** The error that loading a module ends with. */
  const load = (start: string): string | undefined => {
    const url = JSON.stringify(pathToFileURL(join(folder, start)).href);
    const script = `import(${url}).then(() => process.exit(), (error) => { console.log(String(error)); process.exit(1); })`;
    const { status, stdout } = spawnSync(process.execPath, ["-e", script], { encoding: "utf8" });
    return status === 0 ? undefined : stdout.trim().split("\n")[0];
  };
  const failure = load(entry);
  if (failure !== undefined) throw new Error(`${entry} does not load as it is: ${failure}`);

  const first = await analyzer.analyze();
  const known = new Set(first.analysis.findings.map(({ key }) => key));
  const graph = first.programs.map(projectInfoOf).find(Boolean)?.graph;
  const reached = new Set(graph?.modules.filter(({ file }) => file.path === entry));
  for (const module of reached) {
    for (const request of module.requests.keys()) reached.add(module.targetOf(request) ?? module);
  }

  return {
    files: [...reached].map(({ file }) => file.path),
    load,
    read: (path: string) => readFileSync(join(folder, path), "utf8"),
    write: (path: string, text: string) => {
      writeFileSync(join(folder, path), text);
      analyzer.pathsChanged([path]);
    },
    newFindings: async (): Promise<Finding[]> => {
      const { analysis, failures } = await analyzer.analyze();
      if (failures.length > 0) throw new Error(failures[0].stack);
      return analysis.findings.filter(
        ({ key, rule }) =>
          !known.has(key) && (rule === "read-before-init" || rule === "reentrant-init"),
      );
    },
  };
}

function moduleTypeOf(source: string): string {
  for (let folder = resolve(source); basename(folder); folder = dirname(folder)) {
    const manifest = join(folder, "package.json");
    if (existsSync(manifest)) return JSON.parse(readFileSync(manifest, "utf8")).type ?? "commonjs";
  }
  return "commonjs";
}

import { existsSync, lstatSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { projectRoot, run } from "./run.mjs";

/** Makes a fresh clone ready to run. Until then, a script may import nothing from node_modules. */
export function installAndBuild(...buildArguments) {
  if (!hasLockedDependencies()) {
    if (lstatSync(join(projectRoot, "node_modules"), { throwIfNoEntry: false })?.isSymbolicLink()) {
      throw new Error('node_modules is a link and out of date. Run "npm ci" where it leads.');
    }
    console.error("Installing dependencies…");
    // The install scripts only build native code that nothing here uses.
    run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"]);
  }
  run(process.execPath, ["esbuild.mjs", ...buildArguments]);
}

function hasLockedDependencies() {
  const { packages } = readJson(join(projectRoot, "package-lock.json"));
  const searchPaths = createRequire(import.meta.url).resolve.paths("any");
  return Object.keys(packages[""].devDependencies).every((name) => {
    const manifest = searchPaths.map((path) => join(path, name, "package.json")).find(existsSync);
    return manifest && readJson(manifest).version === packages[`node_modules/${name}`].version;
  });
}

function readJson(file) {
  return JSON.parse(readFileSync(file, "utf8"));
}

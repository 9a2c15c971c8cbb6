/** Pinned npm packages, installed on first use. Their install scripts never run. */
import { execSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";

export function typescriptCorpus(workFolder) {
  const title = "monaco-editor 0.52.2, esm/ without vs/language and vs/basic-languages";
  const folder = prepare(join(workFolder, "monaco"), (target) => {
    const esm = join(install(workFolder, "monaco-editor", "0.52.2"), "esm");
    const isKept = (path) => !/^vs[\\/](?:language|basic-languages)$/.test(relative(esm, path));
    cpSync(esm, target, { recursive: true, filter: isKept });
  });
  return { folder, title, earlier: join(install(workFolder, "monaco-editor", "0.51.0"), "esm") };
}

export function csharpCorpus(workFolder) {
  const packages = { "com.cysharp.unitask": "2.2.5", "com.neuecc.unirx": "7.1.0" };
  const folder = prepare(join(workFolder, "unity-libraries"), (target) => {
    for (const [name, version] of Object.entries(packages)) {
      cpSync(install(workFolder, name, version), join(target, name), { recursive: true });
    }
  });
  return { folder, title: "UniTask 2.2.5 and UniRx 7.1.0" };
}

/** Each package gets a folder of its own, with the versions of its dependencies that it asks for. */
export function install(workFolder, name, version) {
  const folder = prepare(join(workFolder, "packages", `${name}@${version}`), (target) => {
    console.error(`Installing ${name} ${version}…`);
    writeFileSync(
      join(target, "package.json"),
      JSON.stringify({ dependencies: { [name]: version } }),
    );
    const command = "npm install --ignore-scripts --no-audit --no-fund --loglevel=error";
    execSync(command, { cwd: target, stdio: ["ignore", 2, 2] });
  });
  return join(folder, "node_modules", name);
}

/** The folder gets its name only when it is complete, so an interrupted run leaves no half of it. */
function prepare(folder, fill) {
  if (existsSync(folder)) return folder;
  const partial = `${folder}.partial`;
  rmSync(partial, { recursive: true, force: true });
  mkdirSync(partial, { recursive: true });
  fill(partial);
  renameSync(partial, folder);
  return folder;
}

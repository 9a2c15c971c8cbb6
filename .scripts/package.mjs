// Usage: npm run package [file.vsix]
import { readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { projectRoot } from "./run.mjs";
import { installAndBuild } from "./set-up.mjs";

const LARGEST_VSIX_BYTES = 8_000_000;

const { name, version } = JSON.parse(readFileSync(join(projectRoot, "package.json"), "utf8"));
const packagePath = resolve(process.argv[2] ?? join(projectRoot, `${name}-${version}.vsix`));

installAndBuild("--release");
const { createVSIX } = await import("@vscode/vsce");
await createVSIX({
  cwd: projectRoot,
  packagePath,
  // Everything is bundled.
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});

const { size } = statSync(packagePath);
if (size > LARGEST_VSIX_BYTES) {
  console.error(`${packagePath} has ${size} bytes, and the limit is ${LARGEST_VSIX_BYTES}.`);
  process.exitCode = 1;
}

import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, it } from "vitest";
import { copyOf, sampleFolder } from "../host/editor.mjs";
import { runExtensionTests } from "../host/extension-tests.mjs";

// The tests of suite/ run inside VS Code. This starts it, and reports each of them as its own.
const home = dirname(copyOf(sampleFolder));
const workspaceFile = join(home, "tests.code-workspace");
mkdirSync(join(home, "scratch"));
writeFileSync(
  workspaceFile,
  JSON.stringify({ folders: [{ path: "sample" }, { path: "scratch" }] }),
);
const { host, result } = await runExtensionTests(
  join(import.meta.dirname, "suite/index.ts"),
  workspaceFile,
);
rmSync(home, { recursive: true, force: true, maxRetries: 5 });

describe(host, () => {
  for (const { name, failure } of result) {
    it(name, () => {
      if (failure) throw new Error(failure);
    });
  }
});

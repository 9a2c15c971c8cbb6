import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { BenchContext, Row } from "./section";

/** The extension in a real VS Code, on a copy of the corpus. */
export async function measure({ folder, scratch, projectRoot }: BenchContext): Promise<Row[]> {
  cpSync(folder, join(scratch, "corpus"), { recursive: true });
  const workspaceFile = join(scratch, "bench.code-workspace");
  writeFileSync(workspaceFile, JSON.stringify({ folders: [{ path: "corpus" }] }));

  // Not bundled, because the host finds the project from its own place in it.
  const hostModule = pathToFileURL(join(projectRoot, "test/host/extension-tests.mjs")).href;
  const { runExtensionTests } = await import(hostModule);
  const entry = join(projectRoot, "test/bench/editor-host/index.ts");
  const { result } = await runExtensionTests(entry, workspaceFile);

  const atMost = (name: string, value: number, limit: number, unit = "ms"): Row => ({
    name,
    measured: `${value.toFixed(1)} ${unit}`,
    target: `at most ${limit} ${unit}`,
    met: value <= limit,
  });
  return [
    atMost("lens query, 95th percentile", result.lens, 20),
    atMost("hover query, 95th percentile", result.hover, 20),
    atMost("listing code actions, 95th percentile", result.codeActions, 20),
    atMost("one edit until lenses are ready, 95th percentile", result.edit, 200),
    atMost("extension host's longest block, during the first analysis", result.blockAtStart, 50),
    atMost("extension host's longest block, during edits", result.blockOnEdits, 50),
    atMost("worker's busy time in 5 idle seconds", result.idleWorker, 1),
    {
      name: "CPU time of the whole extension host in those seconds",
      measured: `${result.idleHost.toFixed(0)} ms`,
    },
  ];
}

import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { BenchContext, Row } from "./section";

/** The extension in a real VS Code, on a copy of the corpus. */
export async function measure({ folder, scratch, projectRoot }: BenchContext): Promise<Row[]> {
  cpSync(folder, join(scratch, "corpus"), { recursive: true });
  const workspaceFile = join(scratch, "bench.code-workspace");
  // Keeps TypeScript's extension asleep, whose work in the same host would be counted as ours.
  const settings = { "files.associations": { "*.js": "plaintext", "*.ts": "plaintext" } };
  writeFileSync(workspaceFile, JSON.stringify({ folders: [{ path: "corpus" }], settings }));

  // Not bundled, because the host finds the project from its own place in it.
  const driver = join(projectRoot, "test/bench/editor-host/run.mjs");
  execFileSync(process.execPath, [driver, workspaceFile], { stdio: ["ignore", 2, 2] });
  const result = JSON.parse(readFileSync(join(scratch, "result.json"), "utf8"));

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

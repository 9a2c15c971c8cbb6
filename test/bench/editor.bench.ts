import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { percentile } from "./measure";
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
  const spread = (name: string, times: number[], limit: number): Row[] => {
    const [median, slowest] = [50, 100].map((rank) => percentile(times, rank).toFixed(1));
    return [
      {
        name: `${name}, ${times.length} times`,
        measured: `median ${median} ms, slowest ${slowest} ms`,
      },
      atMost(`${name}, 95th percentile`, percentile(times, 95), limit),
    ];
  };
  return [
    ...spread("lens query", result.times.lens, 20),
    ...spread("hover query", result.times.hover, 20),
    ...spread("listing code actions", result.times.codeActions, 20),
    ...spread("one edit until lenses are ready", result.times.edit, 200),
    {
      name: "the first 100 of those edits, while V8 is still optimizing",
      measured: `95th percentile ${percentile(result.times.edit.slice(0, 100), 95).toFixed(1)} ms`,
    },
    atMost("extension host's longest block, during the first analysis", result.blockAtStart, 50),
    atMost("extension host's longest block, during edits", result.blockOnEdits, 50),
    atMost("worker's busy time in 5 idle seconds", result.idleWorker, 1),
    {
      name: "CPU time of the whole extension host in those seconds",
      measured: `${result.idleHost.toFixed(0)} ms`,
    },
  ];
}

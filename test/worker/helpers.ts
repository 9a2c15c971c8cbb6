import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import type { Worker } from "node:worker_threads";
import { onTestFinished } from "vitest";
import { projectRoot } from "../../.scripts/run.mjs";
import { WorkerClient } from "../../src/worker/worker-client";
import { writeProject } from "../support/analyze";

execFileSync(process.execPath, [join(projectRoot, "esbuild.mjs"), "worker"]);

/** The real bundled worker, with every thread that it starts and every crash on record. */
export function startWorker(memoryLimit = 1024, firstHeapLimit?: number) {
  const threads: Worker[] = [];
  const crashes: string[] = [];
  const record = (thread: Worker) => threads.push(thread);
  process.on("worker", record);
  const client = new WorkerClient({
    script: join(projectRoot, "dist/worker.js"),
    cache: false,
    memoryLimit: () => memoryLimit,
    firstHeapLimit,
    onCrash: ({ message }) => crashes.push(message),
  });
  onTestFinished(() => {
    process.off("worker", record);
    client.stop();
  });

  function open(files: Record<string, string>, onState?: (state) => void) {
    const root = writeProject(files);
    onTestFinished(() => rmSync(root, { recursive: true, force: true }));
    const states: string[] = [];
    const folder = client.open(root, {
      onState(state) {
        states.push(state.kind);
        onState?.(state);
      },
      onQueryFailure: (name, { message }) => crashes.push(`${name}: ${message}`),
    });
    /** "name: dependents" for each lens of a file; undefined when there are no results. */
    async function lenses(file: string) {
      const statics = await folder.query("lensesIn", { file, plainConstants: false });
      return statics?.map((each) => `${each.name}: ${each.dependents}`);
    }
    return { root, folder, states, lenses };
  }

  return { client, threads, crashes, open, kill: () => threads.at(-1).terminate() };
}

export const store = "export const store = new Map();\n";

export function uses(count: number): string {
  return `import { store } from "./store";\n${"store.clear();\n".repeat(count)}`;
}

export function manyFiles(count: number, text: string): Record<string, string> {
  return Object.fromEntries(Array.from({ length: count }, (_, index) => [`use${index}.ts`, text]));
}

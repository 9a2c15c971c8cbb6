import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, it, onTestFinished } from "vitest";
import { manyFiles, startWorker, store, uses } from "./helpers";

it("follows unsaved text, and goes back to the file on disk", async () => {
  const { folder, lenses } = startWorker().open({ "store.ts": store, "use.ts": uses(1) });
  expect(await lenses("store.ts")).toEqual(["store: 1"]);
  folder.setUnsavedText("use.ts", () => uses(3));
  expect(await lenses("store.ts")).toEqual(["store: 3"]);
  folder.setUnsavedText("use.ts", undefined);
  expect(await lenses("store.ts")).toEqual(["store: 1"]);
});

it("answers for the newest text when an edit overtakes a query", async () => {
  const { folder, lenses, states } = startWorker().open({ "store.ts": store, "use.ts": uses(1) });
  await lenses("store.ts");
  states.length = 0;
  const answers = [lenses("store.ts")];
  for (const count of [2, 3, 4]) {
    folder.setUnsavedText("use.ts", () => uses(count));
    answers.push(lenses("store.ts"));
  }
  expect(await Promise.all(answers)).toEqual(Array(4).fill(["store: 4"]));
  expect(states.filter((state) => state === "ready")).toHaveLength(1);
});

it("drops a result that was already on its way when the text changed", async () => {
  const { folder, lenses, states } = startWorker().open({ "store.ts": store, "use.ts": uses(1) });
  await lenses("store.ts");
  folder.setUnsavedText("use.ts", () => uses(2));
  const answer = lenses("store.ts");
  // While this thread sleeps, the worker finishes and its result waits in the queue.
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);
  states.length = 0;
  folder.setUnsavedText("use.ts", () => uses(3));
  expect(await answer).toEqual(["store: 3"]);
  expect(states.filter((state) => state === "ready")).toHaveLength(1);
});

it("takes a branch switch of 1,000 files as one update", async () => {
  const files = manyFiles(1000, uses(1));
  const { root, folder, lenses, states } = startWorker().open({ "store.ts": store, ...files });
  expect(await lenses("store.ts")).toEqual(["store: 1000"]);
  states.length = 0;
  for (const [index, file] of Object.keys(files).entries()) {
    if (index < 100) rmSync(join(root, file));
    else writeFileSync(join(root, file), uses(2));
    folder.pathChanged(file);
  }
  await expect.poll(() => states, { timeout: 120_000 }).toContain("ready");
  expect(await lenses("store.ts")).toEqual(["store: 1800"]);
  expect(states.filter((state) => state === "ready")).toHaveLength(1);
});

it("keeps answering while a build writes files without pause", async () => {
  const files = manyFiles(200, uses(1));
  const { root, folder, lenses } = startWorker().open({ "store.ts": store, ...files });
  const build = setInterval(() => folder.pathChanged("build.log"), 1);
  onTestFinished(() => clearInterval(build));
  expect(await lenses("store.ts")).toEqual(["store: 200"]);
  rmSync(join(root, "use0.ts"));
  folder.pathChanged("use0.ts");
  await expect.poll(() => folder.state.summary?.files, { timeout: 120_000 }).toBe(200);
});

it("keeps folders apart", async () => {
  const worker = startWorker();
  const first = worker.open({ "store.ts": store, "use.ts": uses(1) });
  const second = worker.open({ "store.ts": store, "use.ts": uses(2) });
  expect(await first.lenses("store.ts")).toEqual(["store: 1"]);
  worker.client.close(first.folder);
  expect(await first.lenses("store.ts")).toBeUndefined();
  expect(await second.lenses("store.ts")).toEqual(["store: 2"]);
});

it("names a folder that has gone, and recovers when it is back", async () => {
  const { root, folder, lenses } = startWorker().open({ "store.ts": store });
  await lenses("store.ts");
  rmSync(root, { recursive: true });
  folder.pathChanged("");
  expect(await lenses("store.ts")).toBeUndefined();
  expect(folder.state).toMatchObject({ kind: "failed", message: expect.stringContaining(root) });
  mkdirSync(root);
  writeFileSync(join(root, "store.ts"), store);
  folder.pathChanged("");
  expect(await lenses("store.ts")).toEqual(["store: 0"]);
});

it("does nothing while idle", async () => {
  const worker = startWorker();
  const { lenses, states } = worker.open({ "store.ts": store });
  await lenses("store.ts");
  states.length = 0;
  await setTimeout(500);
  const { performance } = worker.threads[0];
  const before = performance.eventLoopUtilization();
  await setTimeout(1000);
  expect(performance.eventLoopUtilization(before).utilization).toBeLessThan(0.05);
  expect(states).toEqual([]);
});

import { setTimeout } from "node:timers/promises";
import { expect, it } from "vitest";
import { manyFiles, startWorker, store, uses } from "./helpers";

it("starts a killed worker again, with the unsaved text and without the old results", async () => {
  const worker = startWorker();
  const { folder, lenses } = worker.open({ "store.ts": store, "use.ts": uses(1) });
  folder.setUnsavedText("use.ts", () => uses(3));
  await lenses("store.ts");
  await worker.kill();
  expect(folder.hasResults).toBe(false);
  expect(await lenses("store.ts")).toEqual(["store: 3"]);
  expect(worker.crashes).toEqual(["it ended with code 1"]);
});

it("answers a query that the killed worker never saw", async () => {
  const worker = startWorker();
  const { lenses } = worker.open({ "store.ts": store, "use.ts": uses(2) });
  await lenses("store.ts");
  void worker.kill();
  expect(await lenses("store.ts")).toEqual(["store: 2"]);
});

it("gives up after three crashes in a row, until it is restarted", async () => {
  const worker = startWorker();
  const { folder, lenses } = worker.open({ "store.ts": store, "use.ts": uses(1) });
  for (let crash = 0; crash < 3; crash++) {
    expect(await lenses("store.ts")).toEqual(["store: 1"]);
    await worker.kill();
  }
  expect(folder.state).toMatchObject({
    kind: "failed",
    message: expect.stringContaining("stopped 3 times"),
  });
  folder.setUnsavedText("use.ts", () => uses(2));
  expect(await lenses("store.ts")).toBeUndefined();
  await setTimeout(500);
  expect(worker.threads).toHaveLength(3);

  worker.client.restart();
  expect(await lenses("store.ts")).toEqual(["store: 2"]);
});

it("says so when a folder does not fit in memory, and goes on with the others", async () => {
  const worker = startWorker(64);
  const large = worker.open({ "store.ts": store, ...manyFiles(20, uses(40_000)) });
  const small = worker.open({ "store.ts": store, "use.ts": uses(1) });
  expect(await large.lenses("store.ts")).toBeUndefined();
  expect(large.folder.state).toEqual({
    kind: "failed",
    message: expect.stringContaining("more than the 64 MB of memory"),
  });
  expect(await small.lenses("store.ts")).toEqual(["store: 1"]);
  expect(worker.crashes).toHaveLength(3);
});

it("gets all the memory that it is allowed when its first heap is too small", async () => {
  const worker = startWorker(1024, 64);
  const { lenses, states } = worker.open({ "store.ts": store, ...manyFiles(6, uses(40_000)) });
  expect(await lenses("store.ts")).toEqual(["store: 240000"]);
  expect(worker.threads).toHaveLength(2);
  expect(worker.crashes).toEqual([]);
  expect(states).not.toContain("failed");
});

it("stops in the middle of an analysis, and stays stopped through edits", async () => {
  const worker = startWorker();
  const { folder, lenses } = worker.open(
    { "store.ts": store, ...manyFiles(300, uses(100)) },
    (state) => state.progress && worker.client.stop(),
  );
  expect(await lenses("store.ts")).toBeUndefined();
  folder.setUnsavedText("use0.ts", () => "");
  await setTimeout(500);
  expect(folder.state).toEqual({ kind: "cancelled" });
  await expect.poll(() => worker.threads.map((thread) => thread.threadId)).toEqual([-1]);
  expect(worker.crashes).toEqual([]);
});

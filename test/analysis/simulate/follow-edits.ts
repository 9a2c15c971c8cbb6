import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, vi } from "vitest";
import { Replayer } from "../../../src/analysis/simulate/replay/replayer";
import { Analyzer } from "../../../src/workspace/analyzer";
import { writeProject } from "../../support/analyze";
import { withHeap } from "./heap";

export type Edit = [path: string, text: string];

/** Each branch calls a function of its own, so what ran shows what the condition was taken to be. */
export const probe = (condition: string) =>
  `if (${condition}) (function yes() {})(); else (function no() {})();`;

/** Makes each edit in turn, compares with a fresh analysis, and tells whether the simulation was kept. */
export async function follow(files: Record<string, string>, edits: Edit[], label = "") {
  const root = writeProject(files);
  const analyzer = new Analyzer(root);
  await analyzer.analyze();
  const kept = [];
  for (const [index, edit] of edits.entries()) {
    const before = simulationOf(analyzer).notices;
    analyzer.setUnsavedText(...edit);
    const fresh = new Analyzer(root);
    for (const each of edits.slice(0, index + 1)) fresh.setUnsavedText(...each);
    // `results` simulates without recording, so recording is compared with that as well.
    const { result: actual, heap } = await withHeap(() => analyzer.analyze());
    const { result: expected, heap: freshHeap } = await withHeap(() => fresh.results());
    const where = `${label} edit ${index} of ${edit.join(":\n")}`;
    expect(actual.failures, where).toEqual([]);
    expect(actual.analysis, where).toEqual(expected.analysis);
    expect(routinesRun(analyzer), where).toEqual(routinesRun(fresh));
    if (heap) expect(heap, where).toEqual(freshHeap);
    expect(actual.timeline(edit[0]), where).toEqual(simulationOf(fresh).timeline(edit[0]));
    kept.push(simulationOf(analyzer).notices === before);
  }
  return kept;
}

/** The modules whose statements ran again, in order, while the simulation was kept across each edit. */
export async function replayedDuring(followEdits: () => Promise<boolean[]>) {
  const replay = vi.spyOn(Replayer.prototype, "replay");
  try {
    expect(await followEdits()).not.toContain(false);
    return replay.mock.calls.map(([, key]) =>
      typeof key === "string" ? key.split(" ").at(-1) : key,
    );
  } finally {
    replay.mockRestore();
  }
}

/** After a full collection. */
export async function countSurvivors(references: WeakRef<object>[]) {
  // A weak reference holds on until the present task ends.
  await setImmediate();
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
  return references.filter((reference) => reference.deref()).length;
}

/** The code before and after an edit, which is marked as «before|after». */
export function sidesOf(code: string) {
  return ["$1", "$2"].map((side) => code.replace(/«([^]*?)\|([^]*?)»/g, side));
}

export function simulationOf(analyzer: Analyzer) {
  return analyzer["memories"].get("typescript").linked.analysis.simulation;
}

export function routinesRun(analyzer: Analyzer) {
  const { program, simulation } = analyzer["memories"].get("typescript").linked.analysis;
  const routines = program.files.flatMap((file) =>
    file.routines.filter((routine) => simulation.ranDuringInit.has(routine)),
  );
  return routines.map(({ file, name, at }) => `${file}:${at} ${name}`).sort();
}

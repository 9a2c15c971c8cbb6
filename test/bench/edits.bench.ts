/** From an edit to new results, in the analyzer that the editor's worker holds. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Analyzer } from "../../src/workspace/analyzer";
import { limitRow, percentile, ratioRow, sourcesOf } from "./measure";
import type { BenchContext, Row } from "./section";

const EDITS = 1000;
const EDITS_PER_FILE = 10;
/** Enough for compiled code and other one-time costs to have settled. */
const SETTLING_EDITS = 100;

export async function measure({ folder }: BenchContext): Promise<Row[]> {
  const sources = sourcesOf(folder, "typescript");
  const analyzer = new Analyzer(folder);
  await analyzer.analyze();
  const times: number[] = [];
  let settledHeap = 0;
  for (let edit = 0; edit < EDITS; edit++) {
    if (edit === SETTLING_EDITS) settledHeap = liveHeap();
    const turn = Math.floor(edit / EDITS_PER_FILE) / (EDITS / EDITS_PER_FILE);
    const path = sources[Math.floor(turn * sources.length)];
    const name = `typed${edit}`;
    const text = `${readFileSync(join(folder, path), "utf8")}\nconst ${name} = new Map();\n`;
    const start = performance.now();
    analyzer.setUnsavedText(path, text);
    const { analysis } = await analyzer.analyze();
    times.push(performance.now() - start);
    const isSkipped = analysis.files.skipped.some(({ file }) => file === path);
    if (!isSkipped && !analysis.statics.some((each) => each.name === name)) {
      throw new Error(`The results do not show the edit of ${path}.`);
    }
  }
  const finalHeap = liveHeap();
  const growth = ratioRow("live heap, edit 1,000 against edit 100", finalHeap / settledHeap, 1.1);
  // Keeps the analyzer alive through the measurement above.
  await analyzer.analyze();
  return [
    { name: "one edit, median", measured: `${Math.round(percentile(times, 50))} ms` },
    limitRow("one edit, 95th percentile", percentile(times, 95), 200, "ms"),
    { ...growth, measured: `${growth.measured} (${Math.round(finalHeap / 2 ** 20)} MB)` },
    limitRow("peak memory over 1,000 edits", process.resourceUsage().maxRSS / 1024, 350, "MB"),
  ];
}

function liveHeap(): number {
  (globalThis.gc as () => void)();
  return process.memoryUsage().heapUsed;
}

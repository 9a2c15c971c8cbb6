/** From an edit to new results, in the analyzer that the editor's worker holds. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Analyzer } from "../../src/workspace/analyzer";
import { limitRow, percentile, ratioRow, sourcesOf } from "./measure";
import type { BenchContext, Row } from "./section";

const FILES = 100;
/** Enough for compiled code and other one-time costs to have settled. */
const SETTLING_FILES = 10;
const EDITS_OF_EACH_KIND = 5;
/** The line that opens a function, a method or a block in one. */
const OPENING = /\) \{$/gm;

export async function measure({ folder }: BenchContext): Promise<Row[]> {
  const read = (path: string) => readFileSync(join(folder, path), "utf8");
  const sources = sourcesOf(folder, "typescript").filter((path) => read(path).match(OPENING));
  const analyzer = new Analyzer(folder);
  await analyzer.analyze();
  const times = { "in a function": [], "at the top level": [] };
  const timeEdit = async (kind: keyof typeof times, path: string, text: string) => {
    const start = performance.now();
    analyzer.setUnsavedText(path, text);
    const { programs, analysis } = await analyzer.analyze();
    times[kind].push(performance.now() - start);
    const isSkipped = analysis.files.skipped.some(({ file }) => file === path);
    const lines = programs[0].file(path)?.lineStarts.length;
    if (!isSkipped && lines !== text.split("\n").length) {
      throw new Error(`The results do not show the edit of ${path}.`);
    }
  };
  let settledHeap = 0;
  for (let turn = 0; turn < FILES; turn++) {
    if (turn === SETTLING_FILES) settledHeap = liveHeap();
    const path = sources[Math.floor((turn / FILES) * sources.length)];
    let text = read(path);
    for (let edit = 0; edit < EDITS_OF_EACH_KIND; edit++) {
      const openings = [...text.matchAll(OPENING)];
      const { index } = openings[Math.floor(((edit + 0.5) / EDITS_OF_EACH_KIND) * openings.length)];
      text = `${text.slice(0, index)}) {\nconsole.log(${edit});${text.slice(index + 3)}`;
      await timeEdit("in a function", path, text);
      await timeEdit("at the top level", path, (text += `\nconst typed${edit} = new Map();`));
    }
  }
  const finalHeap = liveHeap();
  const growth = ratioRow("live heap, edit 1,000 against edit 100", finalHeap / settledHeap, 1.1);
  // Keeps the analyzer alive through the measurement above.
  await analyzer.analyze();
  return [
    ...Object.entries(times).flatMap(([kind, all]) => [
      { name: `one edit ${kind}, median`, measured: `${Math.round(percentile(all, 50))} ms` },
      limitRow(`one edit ${kind}, 95th percentile`, percentile(all, 95), 200, "ms"),
    ]),
    { ...growth, measured: `${growth.measured} (${Math.round(finalHeap / 2 ** 20)} MB)` },
    limitRow("peak memory over 1,000 edits", process.resourceUsage().maxRSS / 1024, 350, "MB"),
  ];
}

function liveHeap(): number {
  (globalThis.gc as () => void)();
  return process.memoryUsage().heapUsed;
}

/** From an edit to its lenses and diagnostics, in the worker that the editor runs. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { WorkerClient } from "../../src/worker/worker-client";
import { limitRow, percentile, ratioRow, sourcesOf } from "./measure";
import type { BenchContext, Row } from "./section";

const FILES = 100;
const EDITS_OF_EACH_KIND = 5;
/** Memory rises and falls with each collection, so peaks over this many edits are compared. */
const STRETCH = 300;
/** The line that opens a function, a method or a block in one. */
const OPENING = /\) \{$/gm;

export async function measure({ folder, projectRoot, memoryLimit }: BenchContext): Promise<Row[]> {
  const read = (path: string) => readFileSync(join(folder, path), "utf8");
  const sources = sourcesOf(folder, "typescript").filter((path) => read(path).match(OPENING));
  const fail = ({ message }) => {
    throw new Error(`The worker failed: ${message}`);
  };
  const worker = new WorkerClient({
    script: join(projectRoot, "dist/worker.js"),
    cache: true,
    memoryLimit: () => memoryLimit,
    onCrash: fail,
  });
  const client = worker.open(folder, { onState() {}, onQueryFailure: (_, why) => fail(why) });
  const results = (file: string) =>
    Promise.all([
      client.query("lensesIn", { file, plainConstants: true }),
      client.query("findingDigests", { includeInfo: false }),
    ]);
  await results("");

  const times = { "in a function": [], "at the top level": [] };
  const memory = [];
  const timeEdit = async (kind: keyof typeof times, path: string, text: string) => {
    const start = performance.now();
    client.setUnsavedText(path, () => text);
    const [lenses] = await results(path);
    times[kind].push(performance.now() - start);
    memory.push(process.memoryUsage.rss());
    return lenses;
  };
  for (let turn = 0; turn < FILES; turn++) {
    const path = sources[Math.floor((turn / FILES) * sources.length)];
    let text = read(path);
    for (let edit = 0; edit < EDITS_OF_EACH_KIND; edit++) {
      const openings = [...text.matchAll(OPENING)];
      const { index } = openings[Math.floor(((edit + 0.5) / EDITS_OF_EACH_KIND) * openings.length)];
      text = `${text.slice(0, index)}) {\nconsole.log(${edit});${text.slice(index + 3)}`;
      await timeEdit("in a function", path, text);
      text += `\nconst typed${edit} = new Map();`;
      const lenses = await timeEdit("at the top level", path, text);
      const isSkipped = client.state.summary.skipped.first.some(({ file }) => file === path);
      if (!isSkipped && !lenses.some(({ name }) => name === `typed${edit}`)) {
        throw new Error(`The lenses do not show the edit of ${path}.`);
      }
    }
  }
  worker.stop();

  const growth = Math.max(...memory.slice(-STRETCH)) / Math.max(...memory.slice(0, STRETCH));
  return [
    ...Object.entries(times).flatMap(([kind, all]) => [
      { name: `one edit ${kind}, median`, measured: `${Math.round(percentile(all, 50))} ms` },
      limitRow(`one edit ${kind}, 95th percentile`, percentile(all, 95), 200, "ms"),
    ]),
    limitRow("peak memory over 1,000 edits", process.resourceUsage().maxRSS / 1024, 350, "MB"),
    ratioRow(`peak of the last ${STRETCH} edits, against the first`, growth, 1.1),
  ];
}

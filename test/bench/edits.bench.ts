/** From an edit to its lenses and diagnostics, in the worker that the editor runs. */
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { WorkerClient } from "../../src/worker/worker-client";
import { limitRow, percentile, ratioRow, sourcesOf } from "./measure";
import { realEdits } from "./real-edits";
import type { BenchContext, Row } from "./section";

const FILES = 100;
const EDITS_OF_EACH_KIND = 5;
/** Memory rises and falls with each collection, so peaks over this many edits are compared. */
const STRETCH = 300;
/** The line that opens a function, a method or a block in one. */
const OPENING = /\) \{$/gm;
/** A line that is a whole statement or field, other than an import. */
const STATEMENT = /^[ \t]*(?!import\b)[\w$].*;$/gm;

export async function measure(context: BenchContext): Promise<Row[]> {
  const { folder, projectRoot, memoryLimit } = context;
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

  const times: Record<string, number[]> = {};
  const memory = [];
  const timeEdit = async (kind: string, path: string, text: string) => {
    const start = performance.now();
    client.setUnsavedText(path, () => text);
    const [lenses] = await results(path);
    (times[kind] ??= []).push(performance.now() - start);
    memory.push(process.memoryUsage.rss());
    return lenses;
  };
  for (const path of spreadOver(sources, FILES)) {
    let text = read(path);
    for (let edit = 0; edit < EDITS_OF_EACH_KIND; edit++) {
      const openings = [...text.matchAll(OPENING)];
      const { index } = openings[Math.floor(((edit + 0.5) / EDITS_OF_EACH_KIND) * openings.length)];
      text = `${text.slice(0, index)}) {\nconsole.log(${edit});${text.slice(index + 3)}`;
      await timeEdit("a line typed in a function", path, text);
      text += `\nconst typed${edit} = new Map();`;
      const lenses = await timeEdit("a line typed at the top level", path, text);
      const isSkipped = client.state.summary.skipped.first.some(({ file }) => file === path);
      if (!isSkipped && !lenses.some(({ name }) => name === `typed${edit}`)) {
        throw new Error(`The lenses do not show the edit of ${path}.`);
      }
    }
  }
  const peak = () => process.resourceUsage().maxRSS / 1024;
  const growth = Math.max(...memory.slice(-STRETCH)) / Math.max(...memory.slice(0, STRETCH));
  const memoryRows = [
    limitRow("peak memory over the 1,000 typed lines", peak(), 350, "MB"),
    ratioRow(`peak of the last ${STRETCH} of them, against the first`, growth, 1.1),
  ];

  for (const path of spreadOver(sources, FILES)) client.setUnsavedText(path, undefined);
  await results("");
  const timeAndUndo = async (kind: string, path: string, text: string) => {
    await timeEdit(kind, path, text);
    await timeEdit(kind, path, read(path));
  };
  for (const path of spreadOver(sources, FILES)) {
    const text = read(path);
    const statements = [...text.matchAll(STATEMENT)];
    if (statements.length === 0) continue;
    const { index, 0: line } = statements[statements.length >> 1];
    const shortened = text.slice(0, index) + text.slice(index + line.length);
    await timeAndUndo("a statement deleted or put back", path, shortened);
  }
  // It changes the order of loading in the files that load before the first source does.
  for (const path of spreadOver(sources, FILES)) {
    const line = `import "./${posix.relative(posix.dirname(path), sources[0])}";`;
    await timeAndUndo("an import added or removed", path, `${line}\n${read(path)}`);
  }
  for (const { path, text } of realEdits(context, sourcesOf(folder, "typescript")))
    await timeEdit("a hunk of a real change", path, text);
  worker.stop();

  return [
    ...Object.entries({ ...times, "any of these edits": Object.values(times).flat() }).flatMap(
      ([kind, all]) => [
        {
          name: `${kind}, ${all.length} times`,
          measured: `median ${Math.round(percentile(all, 50))} ms, 90th percentile ${Math.round(percentile(all, 90))} ms`,
        },
        limitRow(`${kind}, 95th percentile`, percentile(all, 95), 200, "ms"),
      ],
    ),
    ...memoryRows,
    limitRow("peak memory over all edits", peak(), 350, "MB"),
  ];
}

function spreadOver(paths: string[], count: number): string[] {
  return Array.from(
    { length: count },
    (_, turn) => paths[Math.floor((turn / count) * paths.length)],
  );
}

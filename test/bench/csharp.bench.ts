/** `check` on C#, beside tree-sitter alone. */
import { join } from "node:path";
import * as bench from "./measure";
import type { BenchContext, Row } from "./section";

export async function measure(context: BenchContext): Promise<Row[]> {
  const folder = join(context.scratch, "corpus");
  bench.copyCorpus(context.csharpFolder, folder);
  const sources = bench.sourcesOf(folder, "csharp");
  const paths = sources.map((path) => join(folder, path));
  const { cold, warm, changed, floor } = bench.sideBySide(context.runs, {
    cold: () => bench.coldCheck(context, folder),
    warm: () => bench.warmCheck(context, folder),
    changed: () => bench.checkAfterChange(context, folder, paths[paths.length >> 1]),
    floor: () => bench.parseOnly(context, "csharp", paths),
  });
  return [
    bench.corpusRow(folder, sources),
    bench.costRow("cold `check`", cold),
    bench.costRow("warm `check`, nothing changed", warm),
    bench.costRow("warm `check`, one file changed", changed),
    bench.costRow("parse-only floor", floor),
    bench.ratioRow("cold, against the floor", cold.seconds / floor.seconds, 2),
    bench.limitRow("peak memory", Math.max(cold.megabytes, changed.megabytes), 600, "MB"),
  ];
}

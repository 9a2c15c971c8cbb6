/** `check` on C#, beside tree-sitter alone. */
import { join } from "node:path";
import * as bench from "./measure";
import type { BenchContext, Row } from "./section";

export async function measure(context: BenchContext): Promise<Row[]> {
  const folder = join(context.scratch, "corpus");
  bench.copyCorpus(context.csharpFolder, folder);
  const sources = bench.sourcesOf(folder, "csharp");
  const paths = sources.map((path) => join(folder, path));
  const { uncached, cold, warm, changed, floor } = bench.sideBySide(context.runs, {
    uncached: () => bench.runNode(context, [context.cli, "check", "--no-cache", folder]),
    cold: () => bench.coldCheck(context, folder),
    warm: () => bench.warmCheck(context, folder),
    changed: () => bench.checkAfterChange(context, folder, paths[paths.length >> 1]),
    floor: () => bench.parseOnly(context, "csharp", paths),
  });
  return [
    bench.corpusRow(folder, sources),
    bench.costRow("`check --no-cache`", uncached),
    bench.costRow("cold `check`, filling the cache", cold),
    bench.costRow("warm `check`, nothing changed", warm),
    bench.costRow("warm `check`, one file changed", changed),
    bench.costRow("parse-only floor", floor),
    bench.ratioRow("no cache, against the floor", uncached.seconds / floor.seconds, 2),
    bench.ratioRow("cold, against the floor", cold.seconds / floor.seconds, 2),
    bench.limitRow("peak memory", Math.max(cold.megabytes, changed.megabytes), 600, "MB"),
  ];
}

/** `check` on TypeScript and JavaScript, beside the tools that only read imports. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { install } from "./corpora.mjs";
import * as bench from "./measure";
import type { BenchContext, Row } from "./section";

export async function measure(context: BenchContext): Promise<Row[]> {
  const folder = join(context.scratch, "corpus");
  const sources = bench.sourcesOf(context.folder, "typescript");
  bench.copyCorpus(context.folder, folder);
  const paths = sources.map((path) => join(folder, path));
  const peer = (name: string, version: string, args: string[]) => {
    const home = install(join(context.projectRoot, ".cache/bench"), name, version);
    const { bin } = JSON.parse(readFileSync(join(home, "package.json"), "utf8"));
    return () => bench.runNode(context, [join(home, bin[name] ?? bin), ...args], folder);
  };
  const { uncached, cold, warm, changed, floor, dpdm, madge, oxlint } = bench.sideBySide(
    context.runs,
    {
      uncached: () => bench.runNode(context, [context.cli, "check", "--no-cache", folder]),
      cold: () => bench.coldCheck(context, folder),
      warm: () => bench.warmCheck(context, folder),
      changed: () => bench.checkAfterChange(context, folder, paths[paths.length >> 1]),
      floor: () => bench.parseOnly(context, "typescript", paths),
      dpdm: peer("dpdm", "4.3.0", [
        "--no-tree",
        "--no-warning",
        "--no-progress",
        "--exclude",
        "node_modules|\\.d\\.ts$",
        "**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}",
      ]),
      madge: peer("madge", "8.0.0", [
        "--circular",
        "--no-spinner",
        "--extensions",
        "js,jsx,mjs,cjs,ts,tsx",
        "--exclude",
        "\\.d\\.ts$",
        ".",
      ]),
      oxlint: peer("oxlint", "1.97.0", [
        "--import-plugin",
        "-A",
        "all",
        "-D",
        "import/no-cycle",
        ".",
      ]),
    },
  );
  return [
    bench.corpusRow(folder, sources),
    bench.costRow("`check --no-cache`", uncached),
    bench.costRow("cold `check`, filling the cache", cold),
    bench.costRow("warm `check`, nothing changed", warm),
    bench.costRow("warm `check`, one file changed", changed),
    bench.costRow("parse-only floor", floor),
    bench.costRow("dpdm 4.3.0", dpdm),
    bench.costRow("madge 8.0.0", madge),
    bench.costRow("oxlint 1.97.0 no-cycle", oxlint),
    bench.ratioRow("no cache, against the floor", uncached.seconds / floor.seconds, 2),
    bench.ratioRow("cold, against the floor", cold.seconds / floor.seconds, 2),
    bench.ratioRow("cold, against dpdm", cold.seconds / dpdm.seconds, 1),
    bench.ratioRow("cold, against madge", cold.seconds / madge.seconds, 1),
    bench.ratioRow("nothing changed, against dpdm", warm.seconds / dpdm.seconds, 0.3),
    bench.ratioRow("one file changed, against dpdm", changed.seconds / dpdm.seconds, 0.3),
    bench.limitRow("peak memory", Math.max(cold.megabytes, changed.megabytes), 350, "MB"),
  ];
}

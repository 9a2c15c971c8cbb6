/**
 * Compares dependents, and the methods that calls are bound to, with Roslyn. Fails when dependents
 * fall below 98% precision or 97% recall. `--all` lists every difference.
 * Usage: node test/oracle/run.mjs csharp/dependents [--all] FOLDER...
 */
import { parseArgs } from "node:util";
import { compareWithRoslyn, type Tally } from "./compare";

const { values, positionals: folders } = parseArgs({
  options: { all: { type: "boolean" } },
  allowPositionals: true,
});
if (folders.length === 0) throw new Error("Name at least one folder of C#.");

for (const folder of folders) {
  const { files, statics, dependents, calls } = await compareWithRoslyn(folder);
  console.log(`${folder}: ${files} files, ${statics} statics`);
  const { precision, recall } = report("dependents", dependents);
  report("calls", calls);
  if (!(precision >= 0.98 && recall >= 0.97)) process.exitCode = 1;
}

function report(what: string, { agreed, extra, missed }: Tally) {
  const precision = agreed / (agreed + extra.length);
  const recall = agreed / (agreed + missed.length);
  const percent = (share: number) => `${(share * 100).toFixed(2)}%`;
  console.log(
    `  ${what}: ${agreed} agreed, ${extra.length} extra, ${missed.length} missed; ` +
      `precision ${percent(precision)}, recall ${percent(recall)}`,
  );
  const shown = values.all ? Infinity : 10;
  for (const use of extra.slice(0, shown)) console.log(`    extra  ${use}`);
  for (const use of missed.slice(0, shown)) console.log(`    missed ${use}`);
  return { precision, recall };
}

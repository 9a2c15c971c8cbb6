/**
 * Runs generated programs before and after their fixes, and fails if a fix breaks one or does not
 * cure it. Such programs go to .cache/cures/SEED, and with --refusals the refused ones too.
 * Usage: node test/oracle/run.mjs typescript/cures [COUNT] [FIRST_SEED] [--refusals]
 */
import { rmSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { writeFiles } from "../../../support/analyze";
import { describe, tryFixes } from "./trials";

const BATCH = 100;
const { values, positionals } = parseArgs({
  options: { refusals: { type: "boolean" } },
  allowPositionals: true,
});
const [count = 1000, first = 1] = positionals.map(Number);
const kept = join(__dirname, "../../../../.cache/cures");
rmSync(kept, { recursive: true, force: true });

const totals: Record<string, Record<string, number>> = {};
const [faulty, mended] = [new Set<number>(), new Set<number>()];
for (let done = 0; done < count; done += BATCH) {
  const seeds = Array.from({ length: Math.min(BATCH, count - done) }, (_, at) => first + done + at);
  for (const trial of await tryFixes(seeds, join(__dirname, "../generated/run-in-node.mjs"))) {
    const { seed, offer, outcome } = trial;
    const row = (totals[outcome] ??= {});
    const column = offer.findingKey === undefined ? "refactoring" : offer.fix;
    row[column] = (row[column] ?? 0) + 1;
    if (offer.findingKey !== undefined) faulty.add(seed);
    if (outcome === "cured" || outcome === "one of several faults cured") mended.add(seed);

    const isWrong = outcome === "broken" || outcome === "not cured";
    if (isWrong) process.exitCode = 1;
    if (!isWrong && !(values.refusals && outcome === "refused")) continue;
    console.log(describe(trial));
    writeFiles(join(kept, `${seed}/before`), trial.before);
    if (isWrong) writeFiles(join(kept, `${seed}/${offer.fix}`), trial.after);
  }
}
console.table(totals);
console.log(`${mended.size} of the ${faulty.size} programs with a finding got a fix.`);

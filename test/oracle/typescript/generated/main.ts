/**
 * Compares the findings with Node on generated programs. It fails on a false error, or when under
 * 98% of the failures are reported. Programs that were judged wrongly go to .cache/generated/SEED.
 * Usage: node test/oracle/run.mjs typescript/generated [COUNT] [FIRST_SEED]
 */
import { rmSync } from "node:fs";
import { join } from "node:path";
import { writeFiles } from "../../../support/analyze";
import { describe, judge, type Verdict } from "./judge";
import { generateProgram } from "./program";

const BATCH = 250;
const [count = 2000, first = 1] = process.argv.slice(2).map(Number);
const kept = join(__dirname, "../../../../.cache/generated");
rmSync(kept, { recursive: true, force: true });

const totals: Record<Verdict, number> = {
  safe: 0,
  reported: 0,
  understated: 0,
  missed: 0,
  "untested warning": 0,
  "false warning": 0,
  "false error": 0,
};
for (let done = 0; done < count; done += BATCH) {
  const seeds = Array.from({ length: Math.min(BATCH, count - done) }, (_, at) => first + done + at);
  const judgements = await judge(seeds.map(generateProgram), join(__dirname, "run-in-node.mjs"));
  for (const [position, judgement] of judgements.entries()) {
    totals[judgement.verdict]++;
    if (judgement.verdict === "safe" || judgement.verdict === "reported") continue;
    console.log(`seed ${seeds[position]} ${describe(judgement)}`);
    writeFiles(join(kept, String(seeds[position])), judgement.files);
  }
}

const found = totals.reported + totals.understated;
const recall = found / (found + totals.missed);
console.log(totals, `\n${(recall * 100).toFixed(1)}% of the programs that fail were reported.`);
if (totals["false error"] > 0 || !(recall >= 0.98)) process.exitCode = 1;

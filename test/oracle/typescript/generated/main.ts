/**
 * Compares the findings with Node on generated programs. It fails on a false error, or when under
 * 98% of the failures are reported. Programs that were judged wrongly go to .cache/generated/SEED.
 * Usage: node test/oracle/typescript/run.mjs generated [COUNT] [FIRST_SEED]
 */
import { rmSync } from "node:fs";
import { join } from "node:path";
import { writeFiles } from "../../../support/analyze";
import { describe, judge, type Verdict } from "./judge";

const BATCH = 250;
const [count = 2000, first = 1] = process.argv.slice(2).map(Number);
const kept = join(__dirname, "../../../.cache/generated");
rmSync(kept, { recursive: true, force: true });

const totals: Record<Verdict, number> = {
  safe: 0,
  reported: 0,
  understated: 0,
  missed: 0,
  "false warning": 0,
  "false error": 0,
};
for (let done = 0; done < count; done += BATCH) {
  const seeds = Array.from({ length: Math.min(BATCH, count - done) }, (_, at) => first + done + at);
  for (const judgement of await judge(seeds, join(__dirname, "generated/run-in-node.mjs"))) {
    totals[judgement.verdict]++;
    if (judgement.verdict === "safe" || judgement.verdict === "reported") continue;
    console.log(describe(judgement));
    writeFiles(join(kept, String(judgement.seed)), judgement.files);
  }
}

const found = totals.reported + totals.understated;
const recall = found / (found + totals.missed);
console.log(totals, `\n${(recall * 100).toFixed(1)}% of the programs that fail were reported.`);
if (totals["false error"] > 0 || !(recall >= 0.98)) process.exitCode = 1;

/**
 * Compares the findings with .NET on generated programs. It fails on a false error, or when under
 * 98% of the early reads are reported. Programs that were judged wrongly go to .cache/generated-csharp/SEED.
 * Usage: node test/oracle/run.mjs csharp/generated [COUNT] [FIRST_SEED]
 */
import { rmSync } from "node:fs";
import { join } from "node:path";
import { writeFiles } from "../../../support/analyze";
import { judge } from "./judge";
import { generateProgram } from "./program";

const BATCH = 100;
const [count = 1000, first = 1] = process.argv.slice(2).map(Number);
const kept = join(__dirname, "../../../../.cache/generated-csharp");
rmSync(kept, { recursive: true, force: true });

const totals = {
  faultyPrograms: 0,
  earlyReads: 0,
  located: 0,
  behindCrash: 0,
  missed: 0,
  falseErrors: 0,
  falseWarnings: 0,
};
for (let done = 0; done < count; done += BATCH) {
  const seeds = Array.from({ length: Math.min(BATCH, count - done) }, (_, at) => first + done + at);
  for (const [at, judgement] of (await judge(seeds.map(generateProgram))).entries()) {
    if (judgement.earlyReads.length > 0) totals.faultyPrograms++;
    totals.earlyReads += judgement.earlyReads.length;
    totals.behindCrash += judgement.behindCrash.length;
    totals.located += judgement.located.length;
    for (const kind of ["missed", "falseErrors", "falseWarnings"] as const) {
      totals[kind] += judgement[kind].length;
      for (const text of judgement[kind]) console.log(`seed ${seeds[at]} ${kind} ${text}`);
      if (judgement[kind].length > 0) writeFiles(join(kept, String(seeds[at])), judgement.files);
    }
  }
}

const recall = 1 - totals.missed / totals.earlyReads;
console.log(totals, `\n${(recall * 100).toFixed(1)}% of the early reads were reported.`);
if (totals.falseErrors > 0 || !(recall >= 0.98)) process.exitCode = 1;

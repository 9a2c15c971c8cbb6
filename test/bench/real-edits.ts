import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { BenchContext } from "./section";

/** Turns each source back into its earlier version, one hunk at a time, and gives the text after each. */
export function* realEdits(
  { folder, earlierFolder, projectRoot }: BenchContext,
  sources: string[],
) {
  if (!earlierFolder) return;
  const args = [join(projectRoot, "test/bench/find-hunks.mjs"), folder, earlierFolder];
  const options = { input: JSON.stringify(sources), maxBuffer: Infinity };
  for (const { path, hunks } of JSON.parse(String(execFileSync(process.execPath, args, options)))) {
    const lines = readFileSync(join(folder, path), "utf8").split("\n");
    for (const { start, removed, added } of hunks) {
      lines.splice(start, removed, ...added);
      yield { path, text: lines.join("\n") };
    }
  }
}

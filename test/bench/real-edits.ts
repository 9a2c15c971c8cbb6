import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { structuredPatch } from "diff";

/** So that one reformatted file does not outweigh all others. */
const HUNKS_PER_FILE = 20;

/** Turns each source back into its earlier version, one hunk at a time, and gives the text after each. */
export function* realEdits(folder: string, earlier: string, sources: string[]) {
  for (const path of sources.filter((source) => existsSync(join(earlier, source)))) {
    const [now, before] = [folder, earlier].map((home) => readFileSync(join(home, path), "utf8"));
    if (now === before) continue;
    const { hunks } = structuredPatch(path, path, now, before, "", "", { context: 0 });
    const lines = now.split("\n");
    for (const hunk of hunks.slice(0, HUNKS_PER_FILE)) {
      const added = hunk.lines.filter((line) => line.startsWith("+")).map((line) => line.slice(1));
      lines.splice(hunk.newStart - 1, hunk.oldLines, ...added);
      yield { path, text: lines.join("\n") };
    }
  }
}

// Usage: node find-hunks.mjs FOLDER EARLIER, with a JSON list of paths on standard input.
// A process of its own, since comparing takes 30 MB that would count as the worker's.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { structuredPatch } from "diff";

/** So that one reformatted file does not outweigh all others. */
const HUNKS_PER_FILE = 20;

const [folder, earlier] = process.argv.slice(2);
const paths = JSON.parse(readFileSync(0, "utf8")).filter((path) => existsSync(join(earlier, path)));
const changes = paths.map((path) => {
  const [now, before] = [folder, earlier].map((home) => readFileSync(join(home, path), "utf8"));
  const { hunks } = structuredPatch(path, path, now, before, "", "", { context: 0 });
  return {
    path,
    hunks: hunks.slice(0, HUNKS_PER_FILE).map(({ newStart, oldLines, lines }) => ({
      start: newStart - 1,
      removed: oldLines,
      added: lines.filter((line) => line.startsWith("+")).map((line) => line.slice(1)),
    })),
  };
});
process.stdout.write(JSON.stringify(changes.filter(({ hunks }) => hunks.length > 0)));

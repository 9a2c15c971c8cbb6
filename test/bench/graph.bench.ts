import { execFileSync } from "node:child_process";
import { join } from "node:path";
import type { BenchContext, Row } from "./section";

export async function measure({ folder, csharpFolder, projectRoot, runs }: BenchContext) {
  const driver = join(projectRoot, "test/bench/graph-in-editor.mjs");
  return Object.entries({ "TS/JS": folder, "C#": csharpFolder }).flatMap(([corpus, path]) => {
    const output = execFileSync(process.execPath, [driver, path, String(runs)], {
      encoding: "utf8",
      stdio: ["ignore", "pipe", "inherit"],
    });
    return describe(corpus, JSON.parse(output.trim().split("\n").at(-1)));
  });
}

function describe(
  corpus: string,
  { emptyPanel, picture, labels, everything, longestFrame },
): Row[] {
  const time = (name: string, milliseconds: number, limit: number): Row => ({
    name: `${corpus}: ${name}`,
    measured: `${Math.round(milliseconds)} ms`,
    target: `at most ${limit} ms`,
    met: milliseconds <= limit,
  });
  return [
    { name: `${corpus}: VS Code opening an empty panel`, measured: `${Math.round(emptyPanel)} ms` },
    time("from then until the first picture", picture, 1000),
    {
      name: `${corpus}: labels of the first picture`,
      measured: `${labels.count}, ${labels.overlapping.length} overlapping, ${labels.outOfView} out of view, names at ${labels.smallestName.toFixed(1)} px`,
      target: "none overlapping, at least 11 px",
      met: labels.count > 0 && labels.overlapping.length === 0 && labels.smallestName >= 11,
    },
    time("switching to Everything", everything, 1000),
    time("longest frame while panning Everything", longestFrame, 100),
  ];
}

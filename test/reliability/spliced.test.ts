/** Source text that is cut and spliced goes through the whole analysis without a crash or a hang. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Analyzer } from "../../src/workspace/analyzer";
import { writeProject } from "../support/analyze";

const fraction = fc.nat(9999).map((number) => number / 10_000);

/** Takes a stretch out of one file of a program, and puts in a stretch of any other. */
const splice = fc.record({
  file: fraction,
  at: fraction,
  removed: fc.oneof(fc.constant(0), fc.nat(40), fc.nat(2000)),
  donor: fraction,
  donorAt: fraction,
  inserted: fc.oneof(fc.constant(0), fc.nat(40), fc.nat(600)),
  /** Whole lines often still parse, and so reach the link step and the simulator. */
  unit: fc.constantFrom("", "\n"),
});

test.each(["typescript", "csharp"])("%s", async (language) => {
  const programs = readCases(language);
  const donors = programs.flatMap((files) => Object.entries(files).filter(isSource));
  const seen = { broken: 0, withFindings: 0 };
  const splices = fc.array(splice, { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(fc.nat(programs.length - 1), splices, async (index, list) => {
    const analyzer = new Analyzer(writeProject(programs[index]));
    const sources = Object.entries(programs[index]).filter(isSource);
    for (const { file, at, removed, donor, donorAt, inserted, unit } of list) {
      const source = pick(sources, file);
      const [pieces, offered] = [source[1].split(unit), pick(donors, donor)[1].split(unit)];
      const count = (characters: number): number => Math.ceil(characters / (unit ? 40 : 1));
      const taken = offered.slice(Math.floor(donorAt * offered.length)).slice(0, count(inserted));
      pieces.splice(Math.floor(at * pieces.length), count(removed), ...taken);
      source[1] = pieces.join(unit);
      analyzer.setUnsavedText(...source);
    }
    const snapshot = await analyzer.analyze();
    expect(snapshot.failures).toEqual([]);
    const { files, notices, findings } = snapshot.analysis;
    // A front end that throws costs only its file, which is then listed here.
    expect(files).toEqual({ analyzed: sources.length, skipped: [] });
    for (const { location } of findings.flatMap((finding) => [finding, ...finding.trace])) {
      const lines = snapshot.readFile(location.file)?.split("\n") ?? [];
      expect(location.column).toBeLessThanOrEqual(lines[location.line - 1].length + 1);
    }
    for (const { id } of snapshot.starts()) expect(snapshot.timeline(id)).toBeDefined();
    if (notices.some(({ reason }) => reason.startsWith("syntax error"))) seen.broken++;
    if (findings.length > 0) seen.withFindings++;
  });
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 300),
  });
  expect(seen.broken).toBeGreaterThan(20);
  expect(seen.withFindings).toBeGreaterThan(20);
});

function readCases(language: string): Record<string, string>[] {
  const home = join(__dirname, "../cases", language);
  return readdirSync(home)
    .sort()
    .map((name) => {
      const paths = readdirSync(join(home, name), { recursive: true, encoding: "utf8" })
        .filter((path) => /\.\w+$/.test(path) && !path.endsWith(".d.ts"))
        .sort();
      return Object.fromEntries(
        paths.map((path) => [path, readFileSync(join(home, name, path), "utf8")]),
      );
    });
}

function isSource([path]: [string, string]): boolean {
  return /\.(?:[cm]?[jt]sx?|cs)$/.test(path);
}

function pick<Item>(items: readonly Item[], share: number): Item {
  return items[Math.floor(share * items.length)];
}

import { spawnSync } from "node:child_process";
import {
  appendFileSync,
  closeSync,
  cpSync,
  openSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import type { LanguageId } from "../../src/model/facts";
import { discover } from "../../src/workspace/discovery";
import type { BenchContext, Row } from "./section";

export interface Cost {
  seconds: number;
  cpuSeconds: number;
  megabytes: number;
}

/** Runs a Node script to its end. Exit status 1 means findings to all the tools measured here. */
export function runNode(context: BenchContext, args: string[], cwd?: string): Cost {
  const usageFile = join(context.scratch, "usage.json");
  rmSync(usageFile, { force: true });
  const output = openSync(join(context.scratch, "output.txt"), "w");
  const preload = join(context.projectRoot, "test/bench/report-usage.cjs");
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ["--require", preload, ...args], {
    cwd,
    env: { ...process.env, BENCH_USAGE_FILE: usageFile },
    stdio: ["ignore", output, "pipe"],
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  const seconds = (performance.now() - start) / 1000;
  closeSync(output);
  // Node also ends with 1 on an uncaught error, after which it prints its version.
  if ((status !== 0 && status !== 1) || /^Node\.js v\d/m.test(stderr)) {
    throw new Error(`${args.join(" ")} failed:\n${stderr.slice(-2000)}`);
  }
  const usage = JSON.parse(readFileSync(usageFile, "utf8"));
  const cpuSeconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  return { seconds, cpuSeconds, megabytes: usage.maxRSS / 1024 };
}

/** With an empty cache, which it fills. */
export function coldCheck(context: BenchContext, folder: string): Cost {
  rmSync(process.env.STATIC_LENS_CACHE_DIR as string, { recursive: true, force: true });
  return warmCheck(context, folder);
}

export function warmCheck(context: BenchContext, folder: string): Cost {
  return runNode(context, [context.cli, "check", folder]);
}

/** Facts come from the cache for all files but one, and everything is linked and simulated again. */
export function checkAfterChange(context: BenchContext, folder: string, path: string): Cost {
  appendFileSync(path, "\n");
  return warmCheck(context, folder);
}

/** Takes the contenders in turn, so that a change in the machine's speed falls on all alike. */
export function sideBySide<Name extends string>(
  runs: number,
  contenders: Record<Name, () => Cost>,
): Record<Name, Cost> {
  const names = Object.keys(contenders) as Name[];
  const rounds = Array.from({ length: runs }, () => names.map((name) => contenders[name]()));
  const median = (index: number, field: keyof Cost) =>
    percentile(
      rounds.map((round) => round[index][field]),
      50,
    );
  const costs = names.map((name, index) => [
    name,
    {
      seconds: median(index, "seconds"),
      cpuSeconds: median(index, "cpuSeconds"),
      megabytes: median(index, "megabytes"),
    },
  ]);
  return Object.fromEntries(costs);
}

export function percentile(values: number[], rank: number): number {
  return values.toSorted((left, right) => left - right)[
    Math.ceil((values.length * rank) / 100) - 1
  ];
}

/** The files that Static Lens finds, which every contender is given. */
export function sourcesOf(folder: string, language: LanguageId): string[] {
  for (const [owner, files] of discover(folder, () => false).languages) {
    if (owner.language.id === language && files.sources.length > 0) return files.sources;
  }
  throw new Error(`${folder} has no ${language} sources.`);
}

export function corpusRow(folder: string, sources: string[]): Row {
  const linesOf = (path: string) =>
    readFileSync(join(folder, path), "latin1").split("\n").length - 1;
  const lines = sources.reduce((sum, path) => sum + linesOf(path), 0);
  const [files, total] = [sources.length, lines].map((count) => count.toLocaleString("en"));
  return { name: "corpus", measured: `${files} files, ${total} lines` };
}

export function costRow(name: string, { seconds, cpuSeconds, megabytes }: Cost): Row {
  const time = `${seconds.toFixed(2)} s (CPU ${cpuSeconds.toFixed(2)} s)`;
  return { name, measured: `${time}, ${Math.round(megabytes)} MB` };
}

export function ratioRow(name: string, ratio: number, limit: number): Row {
  return { name, measured: `${ratio.toFixed(2)}×`, target: `≤ ${limit}×`, met: ratio <= limit };
}

export function limitRow(name: string, value: number, limit: number, unit: string): Row {
  const measured = `${Math.round(value)} ${unit}`;
  return { name, measured, target: `≤ ${limit} ${unit}`, met: value <= limit };
}

export function parseOnly(context: BenchContext, language: LanguageId, paths: string[]): Cost {
  const list = join(context.scratch, "files.json");
  writeFileSync(list, JSON.stringify(paths));
  return runNode(context, [join(context.projectRoot, "test/bench/parse-only.mjs"), language, list]);
}

/** Copies the sources and project files, and nothing else. */
export function copyCorpus(from: string, to: string): void {
  for (const { sources, projectFiles } of discover(from, () => false).languages.values()) {
    for (const path of [...sources, ...projectFiles]) cpSync(join(from, path), join(to, path));
  }
}

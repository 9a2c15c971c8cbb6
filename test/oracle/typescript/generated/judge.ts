/** Runs generated programs in Node, and holds the findings against what happened. */
import { execFileSync } from "node:child_process";
import type { Finding } from "../../../../src/model/results";
import { analyzeFiles } from "../../../support/analyze";
import { compile } from "../compile";
import { generateProgram, type Program } from "./program";

type Failure = { message: string; isLate: boolean } | null;

export type Verdict =
  | "safe"
  | "reported"
  /** It fails from the entry point, and got only a warning. */
  | "understated"
  | "missed"
  | "false warning"
  | "false error";

export interface Judgement {
  seed: number;
  flavour: string;
  verdict: Verdict;
  /** What the analysis was given. */
  files: Record<string, string>;
  /** By the module that was loaded first. */
  failures: Record<string, Failure>;
  findings: Finding[];
}

export async function judge(seeds: number[], runner: string): Promise<Judgement[]> {
  const programs = seeds.map(generateProgram).map(prepare);
  const output = execFileSync(
    process.execPath,
    ["--experimental-vm-modules", "--no-warnings", runner],
    { input: JSON.stringify(programs.map(({ runnable }) => runnable)), maxBuffer: 2 ** 28 },
  );
  const outcomes: Record<string, Failure>[] = JSON.parse(output.toString());
  const judgements: Judgement[] = [];
  for (const [position, { files, flavour }] of programs.entries()) {
    const { analysis } = await analyzeFiles(files);
    const findings = analysis.findings.filter(({ severity }) => severity !== "info");
    const failures = outcomes[position];
    const verdict = verdictOn(failures, findings);
    judgements.push({ seed: seeds[position], flavour, verdict, files, failures, findings });
  }
  return judgements;
}

function prepare({ flavour, files, compilerOptions }: Program) {
  const isEsm = flavour === "esm" || flavour === "ts-esm";
  const compiled = compilerOptions ? compile(files, compilerOptions) : files;
  const manifest = { "package.json": JSON.stringify({ type: isEsm ? "module" : "commonjs" }) };
  const seen =
    compilerOptions && flavour !== "published"
      ? { ...files, "tsconfig.json": JSON.stringify({ compilerOptions }) }
      : compiled;
  return { flavour, files: { ...seen, ...manifest }, runnable: { files: compiled, isEsm } };
}

function verdictOn(failures: Record<string, Failure>, findings: Finding[]): Verdict {
  const promises = findings.filter(
    ({ rule }) => rule === "read-before-init" || rule === "reentrant-init",
  );
  const hasError = promises.some(({ severity }) => severity === "error");
  const fromEntry = failures["main.js"];
  if (hasError && !fromEntry) return "false error";
  if (!Object.values(failures).some(Boolean)) return promises.length > 0 ? "false warning" : "safe";
  if (promises.length === 0) return "missed";
  return fromEntry && !fromEntry.isLate && !hasError ? "understated" : "reported";
}

export function describe({ seed, flavour, verdict, failures, findings }: Judgement): string {
  const [start, failure] =
    Object.entries(failures).findLast(([, outcome]) => outcome) ?? ([] as never[]);
  const node = failure
    ? `from ${start}${failure.isLate ? ", in a timer" : ""}: ${failure.message}`
    : "no failure";
  const reported = findings.map(
    ({ severity, location, message }) =>
      `\n    ${severity} ${location.file}:${location.line} ${message}`,
  );
  return `seed ${seed} (${flavour}) ${verdict}; Node: ${node}${reported.join("")}`;
}

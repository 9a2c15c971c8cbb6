/** Runs generated programs in Node, and holds the findings against what happened. */
import { execFileSync } from "node:child_process";
import type { Finding } from "../../../../src/model/results";
import { analyzeFiles } from "../../../support/analyze";
import { compile } from "../compile";
import type { Program } from "./program";

type Failure = { message: string; isLate: boolean } | null;

export type Verdict =
  | "safe"
  | "reported"
  /** It fails from the entry point, and got only a warning. */
  | "understated"
  | "missed"
  /** It warns of what would happen if some code ran, and this program never runs that code. */
  | "untested warning"
  | "false warning"
  | "false error";

export interface Judgement {
  flavour: string;
  verdict: Verdict;
  /** What the analysis was given. */
  files: Record<string, string>;
  /** By the module that was loaded first. */
  failures: Record<string, Failure>;
  findings: Finding[];
}

export async function judge(programs: Program[], runner: string): Promise<Judgement[]> {
  const prepared = programs.map(prepare);
  const output = execFileSync(
    process.execPath,
    ["--experimental-vm-modules", "--no-warnings", runner],
    { input: JSON.stringify(prepared.map(({ runnable }) => runnable)), maxBuffer: 2 ** 28 },
  );
  const outcomes: Record<string, Failure>[] = JSON.parse(output.toString());
  const judgements: Judgement[] = [];
  for (const [position, { files, flavour }] of prepared.entries()) {
    const { analysis } = await analyzeFiles(files);
    const findings = analysis.findings.filter(
      ({ rule }) => rule === "read-before-init" || rule === "reentrant-init",
    );
    const failures = outcomes[position];
    judgements.push({
      flavour,
      verdict: verdictOn(files, failures, findings),
      files,
      failures,
      findings,
    });
  }
  return judgements;
}

export function prepare({ flavour, files, compilerOptions }: Program) {
  const isEsm = flavour === "esm" || flavour === "ts-esm";
  const compiled = compilerOptions ? compile(files, compilerOptions) : files;
  const manifest = { "package.json": JSON.stringify({ type: isEsm ? "module" : "commonjs" }) };
  const seen =
    compilerOptions && flavour !== "published"
      ? { ...files, "tsconfig.json": JSON.stringify({ compilerOptions }) }
      : compiled;
  return { flavour, files: { ...seen, ...manifest }, runnable: { files: compiled, isEsm } };
}

function verdictOn(
  files: Record<string, string>,
  failures: Record<string, Failure>,
  findings: Finding[],
): Verdict {
  const failing = Object.keys(failures).filter((start) => failures[start]);
  const isEntry = (start: string) =>
    !Object.values(files).some((text) => text.includes(`"./${start}"`));
  const hasError = findings.some(({ severity }) => severity === "error");
  if (hasError && !failing.some(isEntry)) return "false error";
  // A warning promises that things go wrong from the start that it names.
  const isKept = ({ start }: Finding) =>
    start ? failing.includes(start.replace(/ts$/, "js")) : failing.length > 0;
  if (!findings.every((finding) => isKept(finding) || /\bruns,/.test(finding.message)))
    return "false warning";
  if (failing.length === 0) return findings.length === 0 ? "safe" : "untested warning";
  if (findings.length === 0) return "missed";
  return failures["main.js"]?.isLate === false && !hasError ? "understated" : "reported";
}

export function describe({ flavour, verdict, failures, findings }: Judgement): string {
  const [start, failure] =
    Object.entries(failures).findLast(([, outcome]) => outcome) ?? ([] as never[]);
  const node = failure
    ? `from ${start}${failure.isLate ? ", in a timer" : ""}: ${failure.message}`
    : "no failure";
  const reported = findings.map(
    ({ severity, location, message }) =>
      `\n    ${severity} ${location.file}:${location.line} ${message}`,
  );
  return `(${flavour}) ${verdict}; Node: ${node}${reported.join("")}`;
}

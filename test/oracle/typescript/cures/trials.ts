/** Applies every fix that a generated program is offered, and has Node say what each one did. */
import { execFileSync } from "node:child_process";
import { listFixes, resolveFix } from "../../../../src/fixes";
import { listFixesForFinding } from "../../../../src/fixes/list-fixes";
import { editedTexts } from "../../../../src/languages/editing/edit-set";
import type { FixOffer } from "../../../../src/model/fixes";
import type { Snapshot } from "../../../../src/model/snapshot";
import { analyzeFiles } from "../../../support/analyze";
import { compile } from "../compile";
import { generateProgram, type Program } from "../generated/program";
import { Random } from "../random";

type Files = Record<string, string>;

/** By the module that was loaded first. */
type Runs = Record<string, { failure: { message: string } | null; printed: string[] }>;

export type Outcome =
  /** The program failed, and now runs from every start. */
  | "cured"
  /** Its finding is gone, and others that were there before are still reported. */
  | "one of several faults cured"
  /** A refactoring, after which the program prints the same. */
  | "unchanged"
  | "refused"
  /** Nothing is reported any more, and the program still fails. */
  | "not cured"
  /** It fails from a start that worked, or prints something else. */
  | "broken";

export interface Trial {
  seed: number;
  offer: FixOffer;
  outcome: Outcome;
  /** The reason for a refusal, or what went wrong. */
  detail: string;
  before: Files;
  after: Files;
}

interface Attempt extends Omit<Trial, "outcome"> {
  program: Program;
  /** Undefined when the fix was refused. */
  faultsLeft?: number;
}

export async function tryFixes(seeds: number[], runner: string): Promise<Trial[]> {
  const attempts: Attempt[] = [];
  for (const seed of seeds) attempts.push(...(await attemptsAt(seed)));
  const applied = attempts.filter(({ faultsLeft }) => faultsLeft !== undefined);
  const versions = new Map(
    applied.flatMap(({ program, before, after }) => [
      [before, runnable(program, before)],
      [after, runnable(program, after)],
    ]),
  );
  const output = execFileSync(
    process.execPath,
    ["--experimental-vm-modules", "--no-warnings", runner, "--printed"],
    { input: JSON.stringify([...versions.values()]), maxBuffer: 2 ** 28 },
  );
  const results: Runs[] = JSON.parse(output.toString());
  const runs = new Map([...versions.keys()].map((files, index) => [files, results[index]]));
  return attempts.map((attempt) => {
    if (attempt.faultsLeft === undefined) return { ...attempt, outcome: "refused" };
    const rivals = applied.filter((each) => each.seed === attempt.seed && each.faultsLeft === 0);
    const references = [attempt.before, ...rivals.map(({ after }) => after)];
    return { ...attempt, ...judge(attempt, runs, references) };
  });
}

/** A faulty program gets each of its findings' fixes, and a sound one a refactoring. */
async function attemptsAt(seed: number): Promise<Attempt[]> {
  const program = generateProgram(seed);
  const { flavour, compilerOptions } = program;
  // Nobody edits a compiler's output.
  if (flavour === "published") return [];
  const before: Files = {
    ...program.files,
    "package.json": JSON.stringify({ type: flavour.endsWith("esm") ? "module" : "commonjs" }),
    ...(compilerOptions && { "tsconfig.json": JSON.stringify({ compilerOptions }) }),
  };
  const snapshot = await analyzeFiles(before);
  const faults = faultsOf(snapshot);
  const eager = snapshot.analysis.statics.filter(({ timing }) => timing === "eager");
  const offers =
    faults.length > 0 || eager.length === 0
      ? faults.slice(0, 2).flatMap((fault) => listFixesForFinding(snapshot, fault))
      : listFixes(snapshot, new Random(seed).pick(eager).location).slice(-1);

  const attempts: Attempt[] = [];
  for (const offer of offers) {
    const result = await resolveFix(snapshot, offer);
    const common = { seed, program, offer, before };
    if (result.kind === "refused") {
      attempts.push({ ...common, after: before, detail: result.reason });
      continue;
    }
    const texts = editedTexts(result.changes);
    const faultsLeft = faultsOf(await snapshot.withTexts(texts)).length;
    const after = { ...before, ...Object.fromEntries(texts) };
    attempts.push({ ...common, after, detail: "", faultsLeft });
  }
  return attempts;
}

function faultsOf({ analysis }: Snapshot) {
  return analysis.findings.filter(
    ({ rule }) => rule === "read-before-init" || rule === "reentrant-init",
  );
}

function runnable({ flavour, compilerOptions }: Program, files: Files) {
  const sources = Object.fromEntries(
    Object.entries(files).filter(([path]) => !path.endsWith(".json")),
  );
  return {
    files: compilerOptions ? compile(sources, compilerOptions) : sources,
    isEsm: flavour.endsWith("esm"),
  };
}

/** The right output is that of any run that works: another start's, or another fix's. */
function judge(
  { offer, before, after, faultsLeft }: Attempt,
  runs: Map<Files, Runs>,
  references: Files[],
): Pick<Trial, "outcome" | "detail"> {
  const [earlier = {}, now = {}] = [runs.get(before), runs.get(after)];
  const outputOf = ({ printed }: Runs[string]) => printed.toSorted().join();
  const reference = references
    .flatMap((files) => Object.values(runs.get(files) ?? {}))
    .find(({ failure }) => !failure);
  // A program that tests whether a value is ready prints what the order makes it print.
  const dependsOnOrder = Object.values(before).some((text) => /\?\? 0|catch/.test(text));
  for (const [start, run] of Object.entries(now)) {
    if (run.failure && !earlier[start].failure) {
      return { outcome: "broken", detail: `from ${start}: ${run.failure.message}` };
    }
    if (!run.failure && reference && !dependsOnOrder && outputOf(run) !== outputOf(reference)) {
      const detail = `from ${start}: printed ${outputOf(run)} instead of ${outputOf(reference)}`;
      return { outcome: "broken", detail };
    }
  }
  if (offer.findingKey === undefined) return { outcome: "unchanged", detail: "" };
  if (faultsLeft !== 0) return { outcome: "one of several faults cured", detail: "" };
  const [start, run] = Object.entries(now).find(([, { failure }]) => failure) ?? [];
  if (!run) return { outcome: "cured", detail: "" };
  return { outcome: "not cured", detail: `from ${start}: ${run.failure?.message}` };
}

export function describe({ seed, offer, outcome, detail }: Trial): string {
  return `seed ${seed} ${outcome}: ${offer.title}\n    ${detail}`;
}

/**
 * Makes eager statics lazy, one after another, in a copy of a real project. It fails if the compiler
 * has a new error afterwards, or if a test command that passed before no longer does. A fix whose
 * title warns that behavior may change is counted but left out. Diffs go to .cache/lazy-getters.
 * Usage: node test/oracle/run.mjs typescript/lazy-getters FOLDER
 *          [--count 100] [--seed 1] [--under SUBFOLDER] [--test COMMAND]
 */
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { createPatch } from "diff";
import { writeChanges } from "../../../../src/cli/fix/write-changes";
import { listFixes, resolveFix } from "../../../../src/fixes";
import { applyEdits } from "../../../../src/languages/editing/edit-set";
import { Analyzer } from "../../../../src/workspace/analyzer";
import { writeProject } from "../../../support/analyze";
import { Random } from "../random";
import { findCompileErrors } from "./compile-errors";

const CHANGES_BEHAVIOUR =
  /side effects|may have changed|module later|nothing here imports|script's global/;
const { values, positionals } = parseArgs({
  options: {
    count: { type: "string", default: "100" },
    seed: { type: "string", default: "1" },
    under: { type: "string", default: "" },
    test: { type: "string" },
  },
  allowPositionals: true,
});
if (positionals.length !== 1) throw new Error("Name one folder.");
const original = resolve(positionals[0]);
const folder = copyProject(original);
const analyzer = new Analyzer(folder);
let snapshot = await analyzer.analyze();
const sources = snapshot.programs.flatMap(({ files }) => files.map(({ path }) => path));
const errorsBefore = findCompileErrors(folder, sources);
if (values.test && !passes(values.test)) throw new Error("The tests fail before any change.");

const eager = snapshot.analysis.statics.filter(
  ({ timing, language, location }) =>
    timing === "eager" && language === "typescript" && location.file.startsWith(values.under),
);
const chosen = new Random(Number(values.seed)).shuffled(eager).slice(0, Number(values.count));
const counts = { tried: 0, offered: 0, refused: 0, applied: 0 };
const log: string[] = [];
for (const { id } of chosen) {
  const info = snapshot.analysis.statics.find((each) => each.id === id);
  const offer = listFixes(snapshot, info?.location ?? { file: "", line: 0 }).find(
    ({ findingKey, statics }) => findingKey === undefined && statics[0] === id,
  );
  // An earlier fix has renamed it or made it lazy.
  if (!offer) continue;
  counts.tried++;
  const result = await resolveFix(snapshot, offer);
  counts[result.kind === "refused" ? "refused" : "offered"]++;
  log.push(result.kind === "refused" ? `# ${id} refused: ${result.reason}` : `# ${result.title}`);
  if (result.kind === "refused" || CHANGES_BEHAVIOUR.test(result.title)) continue;
  counts.applied++;
  log.push(...result.changes.map((each) => createPatch(each.file, each.before, applyEdits(each))));
  writeChanges(folder, result.changes);
  analyzer.pathsChanged(result.changes.map(({ file }) => file));
  snapshot = await analyzer.analyze();
}
const kept = join(__dirname, "../../../../.cache/lazy-getters");
fs.mkdirSync(kept, { recursive: true });
fs.writeFileSync(join(kept, `${basename(original)}.diff`), log.join("\n"));

const newErrors = [...findCompileErrors(folder, sources)].flatMap(([kind, messages]) =>
  messages.length > (errorsBefore.get(kind)?.length ?? 0) ? messages : [],
);
for (const message of newErrors) console.log(message);
const tests = values.test ? (passes(values.test) ? "pass" : "fail") : "not run";
console.log({ eager: eager.length, ...counts, newCompileErrors: newErrors.length, tests });
if (newErrors.length > 0 || tests === "fail" || counts.applied === 0) process.exitCode = 1;

function copyProject(from: string): string {
  const to = writeProject({});
  const filter = (path: string) => path === from || !/^(node_modules|\.git)$/.test(basename(path));
  fs.cpSync(from, to, { recursive: true, filter });
  const packages = join(from, "node_modules");
  if (fs.existsSync(packages)) fs.symlinkSync(packages, join(to, "node_modules"), "junction");
  return to;
}

function passes(command: string): boolean {
  const options = { cwd: folder, shell: true, encoding: "utf8", maxBuffer: Infinity } as const;
  const { status, stdout, stderr } = spawnSync(command, options);
  const lines = (stdout + stderr).trim().split("\n");
  console.log(lines.slice(status === 0 ? -6 : -60).join("\n"));
  return status === 0;
}

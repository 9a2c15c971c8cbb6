/**
 * Makes eager statics lazy in a copy of a real C# project, then builds or tests the copy. It fails on
 * any compiler error, compiler warning or failed test that the original does not have. A fix whose
 * title warns that behavior may change is counted but left out. Diffs go to .cache/lazy-getters.
 * Usage: node test/oracle/run.mjs csharp/lazy-getters FOLDER
 *          [--count 100] [--seed 1] [--only PATH_PATTERN] [--check COMMAND]...
 */
import * as fs from "node:fs";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { createPatch } from "diff";
import { writeChanges } from "../../../../src/cli/fix/write-changes";
import { listFixes, resolveFix } from "../../../../src/fixes";
import { applyEdits } from "../../../../src/languages/editing/edit-set";
import { Analyzer } from "../../../../src/workspace/analyzer";
import { writeProject } from "../../../support/analyze";
import { Random } from "../../typescript/random";
import { findComplaints } from "./complaints";

const { values, positionals } = parseArgs({
  options: {
    count: { type: "string", default: "100" },
    seed: { type: "string", default: "1" },
    only: { type: "string", default: "" },
    check: { type: "string", multiple: true, default: ["dotnet build --disable-build-servers"] },
  },
  allowPositionals: true,
});
if (positionals.length !== 1) throw new Error("Name one folder.");
const original = resolve(positionals[0]);
const folder = copyOfOriginal();
const { counts, log } = await makeLazy();
const kept = join(__dirname, "../../../../.cache/lazy-getters");
fs.mkdirSync(kept, { recursive: true });
fs.writeFileSync(join(kept, `${basename(original)}.diff`), log.join("\n"));
console.log(counts);

const after = findComplaints(folder, values.check);
const before = after.length > 0 ? findComplaints(copyOfOriginal(), values.check) : [];
if (before.some((complaint) => /\berror CS/.test(complaint))) {
  throw new Error(`The project does not compile before any change:\n${before.join("\n")}`);
}
const added = after.filter((complaint) => !before.includes(complaint));
for (const complaint of added) console.log(complaint);
console.log({ oldComplaints: before.length, newComplaints: added.length });
if (added.length > 0 || counts.applied === 0) process.exitCode = 1;

async function makeLazy() {
  const analyzer = new Analyzer(folder);
  let snapshot = await analyzer.analyze();
  const constants = snapshot.programs.flatMap(({ statics }) =>
    statics.filter(({ isInlined }) => isInlined).map(({ id }) => id),
  );
  const eager = snapshot.analysis.statics.filter(
    ({ id, timing, language, location }) =>
      timing === "eager" &&
      language === "csharp" &&
      new RegExp(values.only).test(location.file) &&
      !constants.includes(id),
  );
  const chosen = new Random(Number(values.seed)).shuffled(eager).slice(0, Number(values.count));
  const counts = { eager: eager.length, offered: 0, refused: 0, applied: 0 };
  const log: string[] = [];
  const changed = new Set<string>();
  for (const { id, location } of chosen) {
    // An analysis takes seconds, and a fix changes only its static's own file.
    if (changed.has(location.file)) {
      analyzer.pathsChanged([...changed]);
      changed.clear();
      snapshot = await analyzer.analyze();
    }
    const info = snapshot.analysis.statics.find((each) => each.id === id);
    const offer = listFixes(snapshot, info?.location ?? location).find(
      ({ findingKey, statics }) => findingKey === undefined && statics[0] === id,
    );
    if (!offer) throw new Error(`Nothing is offered for ${id}.`);
    const result = await resolveFix(snapshot, offer);
    counts[result.kind === "refused" ? "refused" : "offered"]++;
    log.push(result.kind === "refused" ? `# ${id} refused: ${result.reason}` : `# ${result.title}`);
    if (result.kind === "refused" || result.title.endsWith(")")) continue;
    counts.applied++;
    writeChanges(folder, result.changes);
    for (const change of result.changes) {
      log.push(createPatch(change.file, change.before, applyEdits(change)));
      changed.add(change.file);
    }
  }
  return { counts, log };
}

function copyOfOriginal(): string {
  const copy = writeProject({});
  const filter = (path: string) => path === original || !/^(bin|obj|\.git)$/.test(basename(path));
  fs.cpSync(original, copy, { recursive: true, filter });
  return copy;
}

/**
 * Moves declarations down in a package of JavaScript, and compares the findings with Node. Half of
 * the faulty moves are indirect: the read is inside a function or in another file. It fails when
 * under 90% of the faulty moves are reported, or a harmless one is. It runs the package's code.
 * Usage: node test/oracle/run.mjs typescript/moves FOLDER ENTRY [MOVES_OF_EACH_KIND] [SEED]
 */
import { join } from "node:path";
import ts from "typescript";
import { Random } from "../random";
import { chooseMove } from "./moves";
import { openTrial } from "./trial";

const [folder, entry, wanted = "50", seed = "1"] = process.argv.slice(2);
if (!entry) throw new Error("Name a folder, and its entry point relative to it.");
const random = new Random(Number(seed));
const trial = await openTrial(folder, entry, join(__dirname, "../../../../node_modules"));

const half = Math.ceil(Number(wanted) / 2);
const tally = {
  direct: { wanted: half, seen: 0, reported: 0 },
  indirect: { wanted: half, seen: 0, reported: 0 },
  harmless: { wanted: Number(wanted), seen: 0, reported: 0 },
};
const isFull = ({ wanted, seen }: typeof tally.direct) => seen >= wanted;
const tried = new Set<string>();
// Files are drawn by size, so that each declaration has about the same chance.
const lots = trial.files.flatMap((path) => {
  const source = ts.createSourceFile(path, trial.read(path), ts.ScriptTarget.Latest);
  return Array<ts.SourceFile>(Math.ceil(source.text.length / 2000)).fill(source);
});

// Some packages have few indirect reads to find.
let runsLeft = Number(wanted) * 8;
for (let draws = 0; draws < 5000 && runsLeft > 0; draws++) {
  if (Object.values(tally).every(isFull)) break;
  const source = random.pick(lots);
  const { fileName: path, text: original } = source;
  const move = chooseMove(random, source);
  if (!move || (move.isDirect && isFull(tally.direct))) continue;
  const isHarmlessWanted = !isFull(tally.harmless) && !move.canFailSilently;
  if (!move.isDirect && !isHarmlessWanted && !move.passesCalls) continue;
  if (tried.has(`${path} ${move.description}`)) continue;
  tried.add(`${path} ${move.description}`);

  runsLeft--;
  trial.write(path, move.text);
  let failure = trial.load(entry);
  const faulty = move.isDirect ? tally.direct : tally.indirect;
  if (failure ? !isFull(faulty) : isHarmlessWanted) {
    const findings = await trial.newFindings();
    // A finding may be about another start than the entry point, and right about it.
    for (const { start } of findings) if (start && start !== entry) failure ??= trial.load(start);
    const kind = failure ? faulty : tally.harmless;
    kind.seen++;
    if (findings.length > 0) kind.reported++;
    if (failure && findings.length === 0)
      console.log(`missed: ${path}, ${move.description}: ${failure}`);
    if (!failure && findings.length > 0)
      console.log(`false: ${path}, ${move.description}: ${findings[0].message}`);
  }
  trial.write(path, original);
}

const { direct, indirect, harmless } = tally;
for (const [name, { seen, reported }] of Object.entries(tally)) {
  console.log(`${name}: ${reported} of ${seen} moves reported`);
}
const recall = (direct.reported + indirect.reported) / (direct.seen + indirect.seen);
if (!(recall >= 0.9) || harmless.reported > 0) process.exitCode = 1;

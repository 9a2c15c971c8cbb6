/**
 * Compares the dependents of plain statics with TypeScript's checker, and fails below 99%.
 * Usage: node test/oracle/run.mjs typescript/dependents FOLDER...
 */
import { compareDependents } from "./compare";

const SHOWN = 15;
const folders = process.argv.slice(2);
if (folders.length === 0) throw new Error("Name at least one folder of TypeScript or JavaScript.");

for (const folder of folders) {
  const { files, statics, agreed, extra, missed, precision, recall } =
    await compareDependents(folder);
  const percent = (share: number) => `${(share * 100).toFixed(2)}%`;
  console.log(
    `${folder}: ${files} files, ${statics} plain statics, ${agreed} uses agreed, ` +
      `${extra.length} extra, ${missed.length} missed; ` +
      `precision ${percent(precision)}, recall ${percent(recall)}`,
  );
  for (const use of extra.slice(0, SHOWN)) console.log(`  extra  ${use}`);
  for (const use of missed.slice(0, SHOWN)) console.log(`  missed ${use}`);
  if (!(precision >= 0.99 && recall >= 0.99)) process.exitCode = 1;
}

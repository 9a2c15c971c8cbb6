import { cpSync, mkdtempSync, realpathSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { projectRoot } from "../../.scripts/run.mjs";

export const sampleFolder = join(projectRoot, "test/sample");

/** A copy to edit, alone in a new temporary folder. */
export function copyOf(folder) {
  const copy = join(realpathSync(mkdtempSync(join(tmpdir(), "static-lens-"))), basename(folder));
  cpSync(folder, copy, { recursive: true });
  return copy;
}

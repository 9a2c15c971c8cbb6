import { randomUUID } from "node:crypto";
import fs from "node:fs";
import { dirname, join } from "node:path";
import { applyEdits } from "../../languages/editing/edit-set";
import type { FileChange } from "../../model/fixes";
import { decodeText, encodeLike } from "../../workspace/encoding";
import { causeOf, InputError } from "../../workspace/errors";

interface StagedFile {
  file: string;
  /** Past any symbolic link, which so stays a link. */
  path: string;
  original: Buffer;
  /** Holds the new text, in the same folder, so that renaming it is atomic. */
  draft: string;
}

/** Changes every file or none. Whatever can fail is done before the first file is replaced. */
export function writeChanges(root: string, changes: readonly FileChange[]): void {
  const staged: StagedFile[] = [];
  const replaced: StagedFile[] = [];
  let current = "";
  try {
    for (const change of changes) {
      current = change.file;
      const path = fs.realpathSync(join(root, change.file));
      const draft = join(dirname(path), `.static-lens-${randomUUID()}.tmp`);
      const file = { file: change.file, path, original: fs.readFileSync(path), draft };
      staged.push(file);
      writeDraft(file, change);
    }
    for (const file of staged) {
      current = file.file;
      replace(file);
      replaced.push(file);
    }
  } catch (error) {
    throw new InputError(`Cannot write ${current}: ${causeOf(error)}. ${restore(replaced)}`);
  } finally {
    for (const { draft } of staged) fs.rmSync(draft, { force: true });
  }
}

function writeDraft({ path, original, draft }: StagedFile, change: FileChange): void {
  if (decodeText(original) !== change.before) throw new Error("it changed during the analysis");
  // Renaming would replace a read-only file without asking.
  fs.accessSync(path, fs.constants.W_OK);
  const { mode, uid, gid } = fs.statSync(path);
  fs.writeFileSync(draft, encodeLike(original, applyEdits(change)), { flag: "wx", mode });
  if (process.getuid?.() === 0) fs.chownSync(draft, uid, gid);
  fs.chmodSync(draft, mode);
}

function replace({ path, draft }: StagedFile): void {
  const hasOtherNames = fs.statSync(path).nlink > 1;
  if (hasOtherNames) fs.copyFileSync(draft, path);
  else fs.renameSync(draft, path);
}

/** Gives a sentence on the state that the files are left in. */
function restore(replaced: readonly StagedFile[]): string {
  const stuck: string[] = [];
  for (const { file, path, original } of replaced) {
    try {
      fs.writeFileSync(path, original);
    } catch {
      stuck.push(file);
    }
  }
  return stuck.length === 0 ? "No file was changed." : `Could not restore ${stuck.join(", ")}.`;
}

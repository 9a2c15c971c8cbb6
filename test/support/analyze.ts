import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Analyzer } from "../../src/workspace/analyzer";

/** Analyses a tiny project, given as paths and their texts. */
export function analyzeFiles(files: Record<string, string | Uint8Array>) {
  return analyzeFolder(writeProject(files));
}

/** Throws when a language's analysis does, so that "no findings" never passes by accident. */
export async function analyzeFolder(folder: string) {
  const snapshot = await new Analyzer(folder).analyze();
  const [failure] = snapshot.failures;
  if (failure) throw Object.assign(new Error(failure.message), { stack: failure.stack });
  return snapshot;
}

/** Writes the files into a new temporary folder, which goes when the test process ends. */
export function writeProject(files: Record<string, string | Uint8Array>): string {
  const folder = mkdtempSync(join(scratchFolder(), "project-"));
  writeFiles(folder, files);
  return folder;
}

export function writeFiles(folder: string, files: Record<string, string | Uint8Array>): void {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

let scratch: string | undefined;

function scratchFolder(): string {
  if (scratch) return scratch;
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "static-lens-test-")));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  // Vitest ends its workers with this signal, which would skip the exit handler.
  process.once("SIGTERM", () => process.exit());
  return (scratch = folder);
}

import { InvalidArgumentError, Option, type Command } from "commander";
import { count } from "../../analysis/wording";
import { resolveBestFix } from "../../fixes/best-fix";
import type { FixId } from "../../model/fixes";
import type { Snapshot } from "../../model/snapshot";
import { InputError } from "../../workspace/errors";
import { toWorkspacePath } from "../../workspace/paths";
import { printDiff } from "../fix/print-diff";
import { writeChanges } from "../fix/write-changes";
import { folderCommand, openFolder, type FolderOptions } from "../open-folder";
import { printNotice } from "../terminal";

interface FixOptions extends FolderOptions {
  at: { file: string; line: number };
  fix?: FixId;
  write?: boolean;
}

const FIX_IDS: FixId[] = ["lazy-getter", "reorder", "safe-lazy", "store-instance", "use-instance"];

export function addFixCommand(cli: Command): void {
  folderCommand(cli, "fix")
    .description("fix a finding, or make an eager static lazy")
    .requiredOption("--at <file:line>", "the line of a finding or of a static's name", parseLine)
    .addOption(new Option("--fix <id>", "which fix, instead of the best one").choices(FIX_IDS))
    .option("--write", "change the files instead of printing a diff")
    .action(fix);
}

async function fix(dir: string, options: FixOptions): Promise<void> {
  const snapshot = await openFolder(dir, options);
  const at = { file: toWorkspacePath(snapshot.root, options.at.file), line: options.at.line };
  requireLine(snapshot, at);

  const result = await resolveBestFix(snapshot, at, options.fix);
  if (result.kind === "refused") {
    printNotice(`refused: ${result.reason}`);
    process.exitCode ||= 1;
    return;
  }
  printNotice(result.title);
  if (!options.write) return printDiff(snapshot.root, result.changes);
  writeChanges(snapshot.root, result.changes);
  const files = result.changes.map(({ file }) => `\n  ${file}`);
  printNotice(`Changed ${count(files.length, "file")}:${files.join("")}`);
}

function parseLine(value: string): FixOptions["at"] {
  // A column is allowed, so that a location can be pasted from the output of `check`.
  const [, file, line] = /^(.+?):([1-9]\d*)(?::\d+)?$/.exec(value) ?? [];
  if (file === undefined) throw new InvalidArgumentError("Expected one like src/config.ts:12.");
  return { file, line: Number(line) };
}

function requireLine(snapshot: Snapshot, { file, line }: FixOptions["at"]): void {
  const facts = snapshot.programs.map((program) => program.file(file)).find((found) => found);
  if (!facts) {
    const skipped = snapshot.analysis.files.skipped.find((notice) => notice.file === file);
    throw new InputError(
      skipped
        ? `${file} was not analyzed: ${skipped.reason}`
        : `${file} is not one of the source files analyzed in ${snapshot.root}.`,
    );
  }
  if (line > facts.lineStarts.length) throw new InputError(`${file} has no line ${line}.`);
}

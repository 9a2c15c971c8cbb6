import type { Command } from "commander";
import { count } from "../analysis/wording";
import type { Notice } from "../model/results";
import { Analyzer } from "../workspace/analyzer";
import { loadConfig } from "../workspace/config";
import { InputError } from "../workspace/errors";
import type { AnalyzeOptions } from "../workspace/progress";
import type { BriefAnalysis, WorkspaceResults, WorkspaceSnapshot } from "../workspace/snapshot";
import { ProgressLine } from "./progress-line";
import { plain, printError, printNotice } from "./terminal";

export interface FolderOptions {
  cache?: boolean;
  verbose?: boolean;
}

const MOST_NOTICES = 20;

/** Starts a command that analyses a folder. Its action gets the folder and `FolderOptions`. */
export function folderCommand(cli: Command, name: string): Command {
  return cli
    .command(name)
    .argument("[dir]", "the folder to analyze", ".")
    .option("--no-cache", "neither read nor write the cache")
    .option("--verbose", "leave nothing out of the notices and results");
}

/** Analyses a folder, with progress and notices on stderr. Throws when there is nothing to show. */
export function openFolder(dir: string, options: FolderOptions): Promise<WorkspaceSnapshot> {
  return open(dir, options, (analyzer, progress) => analyzer.analyze(progress));
}

/** The same for a command that needs no linked program, which lets it use stored results. */
export function openResults(dir: string, options: FolderOptions): Promise<WorkspaceResults> {
  return open(dir, options, (analyzer, progress) => analyzer.results(progress));
}

/** The same for a report that lists no statics. */
export function openBriefResults(
  dir: string,
  options: FolderOptions,
): Promise<WorkspaceResults<BriefAnalysis>> {
  return open(dir, options, (analyzer, progress) => analyzer.briefResults(progress));
}

async function open<Results extends WorkspaceResults<BriefAnalysis>>(
  dir: string,
  options: FolderOptions,
  analyze: (analyzer: Analyzer, progress: AnalyzeOptions) => Promise<Results>,
): Promise<Results> {
  const analyzer = new Analyzer(dir, { cache: options.cache });
  // A mistake in the configuration is worth knowing before the wait.
  rejectProblems(loadConfig(analyzer.root).problems);
  const progress = new ProgressLine();
  const snapshot = await analyze(analyzer, { onProgress: (step) => progress.show(step) }).finally(
    () => progress.clear(),
  );
  const { files, notices } = snapshot.analysis;
  rejectProblems(snapshot.configProblems);
  printNotices("skipped", files.skipped, options);
  printNotices("note", notices, options);
  for (const { message, stack } of snapshot.failures) {
    printError(`The results are incomplete: ${message}${options.verbose ? `\n${stack}` : ""}`);
    process.exitCode = 2;
  }
  if (files.analyzed > 0) return snapshot;
  throw new InputError(
    files.skipped.length > 0
      ? `No source files in ${snapshot.root} could be analyzed.`
      : `No source files found in ${snapshot.root}. Static Lens reads TypeScript, JavaScript and C#, ` +
          `apart from what .gitignore or static-lens.json leaves out.`,
  );
}

function rejectProblems(problems: readonly Notice[]): void {
  if (problems.length === 0) return;
  throw new InputError(problems.map(describe).join("\n       "));
}

function printNotices(label: string, notices: readonly Notice[], options: FolderOptions): void {
  const shown = options.verbose ? notices : notices.slice(0, MOST_NOTICES);
  for (const notice of shown) printNotice(`${label}: ${describe(notice)}`);
  if (shown.length === notices.length) return;
  const rest = count(notices.length - shown.length, "other");
  printNotice(`${label}: and ${rest}; --verbose lists them all`);
}

function describe({ file, reason }: Notice): string {
  return plain(file === "." ? reason : `${file}: ${reason}`);
}

import { Option, type Command } from "commander";
import { count } from "../../analysis/wording";
import type { Finding, Severity } from "../../model/results";
import { checkBaselineTarget, readBaseline, writeBaseline } from "../baseline";
import { folderCommand, openBriefResults, openResults, type FolderOptions } from "../open-folder";
import { jsonReport } from "../reports/json";
import { sarifReport } from "../reports/sarif";
import { textReport } from "../reports/text";
import { formatJson, printNotice, printResult } from "../terminal";

interface CheckOptions extends FolderOptions {
  format: "text" | "json" | "sarif";
  failOn: Severity;
  baseline?: string;
  writeBaseline?: string;
}

const WORST_FIRST: readonly Severity[] = ["error", "warning", "info"];

export function addCheckCommand(cli: Command): void {
  folderCommand(cli, "check")
    .description("report initialization-order bugs and singleton mistakes")
    .addOption(
      new Option("--format <format>", "how to print the results")
        .choices(["text", "json", "sarif"])
        .default("text"),
    )
    .addOption(
      new Option("--fail-on <severity>", "exit with 1 on a finding at least this severe")
        .choices(WORST_FIRST)
        .default("error"),
    )
    .option("--baseline <file>", "leave out the findings that this file lists")
    .option("--write-baseline <file>", "accept all current findings, and list them in this file")
    .action(check);
}

async function check(dir: string, options: CheckOptions): Promise<void> {
  const baseline = options.baseline === undefined ? undefined : readBaseline(options.baseline);
  if (options.writeBaseline !== undefined) checkBaselineTarget(options.writeBaseline);
  const whole = options.format === "json" ? await openResults(dir, options) : undefined;
  const results = whole ?? (await openBriefResults(dir, options));
  const all = results.analysis.findings;
  const findings = all.filter((finding) => !baseline?.has(finding.key));
  const analysis = { ...results.analysis, findings };
  const isComplete = results.failures.length === 0;
  const accepted = all.length - findings.length;

  if (options.writeBaseline !== undefined && isComplete) {
    writeBaseline(options.writeBaseline, all);
    printNotice(`Wrote ${count(all.length, "finding")} to ${options.writeBaseline}.`);
  } else if (baseline && baseline.size > accepted && isComplete) {
    const gone = count(baseline.size - accepted, "finding");
    printNotice(
      `note: ${options.baseline} lists ${gone} no longer found; --write-baseline renews it`,
    );
  }

  if (whole) printResult(formatJson(jsonReport({ ...whole.analysis, findings })));
  else if (options.format === "sarif") {
    printResult(formatJson(sarifReport(analysis, results.root, isComplete)));
  } else {
    const showsWholeTraces = options.verbose === true;
    const showsInfo = showsWholeTraces || options.failOn === "info";
    printResult(textReport({ ...results, analysis }, { showsInfo, showsWholeTraces, accepted }));
  }

  const fails = (finding: Finding): boolean =>
    WORST_FIRST.indexOf(finding.severity) <= WORST_FIRST.indexOf(options.failOn);
  if (isComplete && options.writeBaseline === undefined && findings.some(fails)) {
    process.exitCode = 1;
  }
}

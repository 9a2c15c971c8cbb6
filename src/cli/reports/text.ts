import { count } from "../../analysis/wording";
import type { Finding, Severity, TraceStep } from "../../model/results";
import type { BriefAnalysis, WorkspaceResults } from "../../workspace/snapshot";
import { colors, plain } from "../terminal";
import { codeFrame } from "./code-frame";
import { formatLocation, lineWidth, wrap } from "./layout";

export interface TextOptions {
  showsInfo: boolean;
  showsWholeTraces: boolean;
  /** How many findings the baseline took out. */
  accepted: number;
}

const PAINT = { error: colors.red, warning: colors.yellow, info: colors.cyan };
/** The worst come last, where the eye is when the output stops. */
const PRINT_ORDER: readonly Severity[] = ["info", "warning", "error"];
const STEPS_AT_EACH_END = 8;

export function textReport(results: WorkspaceResults<BriefAnalysis>, options: TextOptions): string {
  const { analysis } = results;
  const shown = PRINT_ORDER.filter((severity) => severity !== "info" || options.showsInfo).flatMap(
    (severity) => analysis.findings.filter((finding) => finding.severity === severity),
  );
  let current = { file: "", lines: [] as string[] };
  const blocks = shown.map((finding) => {
    const { file } = finding.location;
    if (current.file !== file) {
      current = { file, lines: results.readFile(file)?.split(/\r\n?|\n/) ?? [] };
    }
    return describeFinding(finding, current.lines, options).join("\n");
  });
  return [...blocks, summarize(results, options)].join("\n\n");
}

function describeFinding(finding: Finding, lines: string[], options: TextOptions): string[] {
  const { severity, rule, location, message, trace } = finding;
  const paint = (text: string): string => colors.bold(PAINT[severity](text));
  return [
    `${colors.bold(formatLocation(location))} ${paint(severity)} ${colors.dim(rule)}`,
    ...wrap(plain(message), lineWidth() - 2).map((line) => `  ${line}`),
    "",
    ...codeFrame(lines, location, paint),
    ...(trace.length > 1 ? ["", ...describeTrace(trace, options.showsWholeTraces)] : []),
  ];
}

/** The start and the end of a trace explain it; the middle of a long one is a chain of imports. */
function describeTrace(trace: readonly TraceStep[], isWhole: boolean): string[] {
  const digits = String(trace.length).length;
  const indent = " ".repeat(digits + 4);
  const describe = (step: TraceStep, index: number): string[] => {
    const number = colors.dim(`${String(index + 1).padStart(digits + 2)}.`);
    const place = formatLocation(step.location);
    const [first = "", ...rest] = wrap(
      `${place} ${plain(step.message)}`,
      lineWidth() - indent.length,
    );
    const head = first.startsWith(place) ? colors.cyan(place) + first.slice(place.length) : first;
    return [`${number} ${head}`, ...rest.map((line) => indent + line)];
  };
  const steps = trace.map(describe);
  const hidden = trace.length - 2 * STEPS_AT_EACH_END;
  if (!isWhole && hidden > 2) {
    const gap = colors.dim(`${indent}… ${count(hidden, "more step")}, which --verbose shows`);
    steps.splice(STEPS_AT_EACH_END, hidden, [gap]);
  }
  return steps.flat();
}

function summarize(
  { analysis, statics }: WorkspaceResults<BriefAnalysis>,
  options: TextOptions,
): string {
  const { files, findings } = analysis;
  const tally = (severity: Severity): number =>
    findings.filter((finding) => finding.severity === severity).length;
  const problems = (["error", "warning"] as const)
    .filter((severity) => tally(severity) > 0)
    .map((severity) => colors.bold(PAINT[severity](count(tally(severity), severity))));
  const allClear = options.accepted > 0 ? "No new errors or warnings" : "No errors or warnings";
  const verdict = [problems.join(", ") || colors.bold(colors.green(allClear))];
  if (tally("info") > 0) {
    const hint = options.showsInfo ? "" : colors.dim(" (shown with --verbose)");
    verdict.push(count(tally("info"), "info finding") + hint);
  }
  if (options.accepted > 0) verdict.push(`${count(options.accepted, "finding")} in the baseline`);

  const skipped = files.skipped.length > 0 ? `, skipped ${files.skipped.length}` : "";
  const held = `${count(statics.count, "static")}, ${count(statics.singletonCount, "singleton")}`;
  const scope = `Analyzed ${count(files.analyzed, "file")}${skipped}: ${held}.`;
  return `${verdict.join(", ")}.\n${colors.dim(scope)}`;
}

import { compareLocations, compareText, locate } from "../analysis/locations";
import { walk } from "../analysis/walk";
import type { FileFacts } from "../model/facts";
import type { Place, Program } from "../model/program";
import type { Finding, Location, RuleId, Severity } from "../model/results";
import type { Report } from "../model/rule";
import { toTrace } from "./traces";

export type RuleReport = Report & { rule: RuleId };

const RANK: Record<Severity, number> = { error: 0, warning: 1, info: 2 };

/** Gives reports their lines and keys. One fault gives one finding, sorted by location. */
export function toFindings(reports: readonly RuleReport[], program: Program): Finding[] {
  const locateIn = (place: Place): Location =>
    locate(program.file(place.file) ?? { path: place.file, lineStarts: [0] }, place);
  const broken = program.files.filter(({ syntaxError }) => syntaxError);

  const worst = new Map<string, RuleReport>();
  for (const report of reports) {
    if (broken.some((file) => mayRestOn(file, report))) continue;
    const { file, line } = locateIn(report.place);
    const fault = JSON.stringify([
      report.rule,
      file,
      line,
      report.subject.static?.id,
      report.subject.name,
    ]);
    const earlier = worst.get(fault);
    if (!earlier || RANK[report.severity] < RANK[earlier.severity]) worst.set(fault, report);
  }

  const findings = [...worst.values()].map((report): Finding => {
    const { rule, severity, subject, message, place, start } = report;
    const declaration = report.declaration ?? subject.static;
    const within = routineNameAt(program.file(place.file), place);
    return {
      key: [rule, place.file, within, subject.name].join("|"),
      rule,
      severity,
      subject: subject.name,
      subjectId: subject.static?.id,
      subjectLocation: declaration && locateIn(declaration),
      message,
      location: locateIn(place),
      trace: toTrace(report.steps, locateIn),
      initializing: (report.initializing ?? []).map(({ id }) => id),
      start,
    };
  });
  findings.sort(
    (left, right) =>
      compareLocations(left.location, right.location) || compareText(left.key, right.key),
  );
  return withUniqueKeys(findings);
}

/** The fault passes through the file, or the file may set its static where that could not be read. */
function mayRestOn({ path, words }: FileFacts, { place, steps, subject }: RuleReport): boolean {
  const symbol = subject.static;
  if ([place, ...steps, symbol ?? place].some(({ file }) => file === path)) return true;
  if (!words || !symbol?.owner) return false;
  const member = symbol.name.slice(symbol.name.lastIndexOf(".") + 1);
  return words.assigned.includes(member) && words.all.includes(symbol.owner.name);
}

function withUniqueKeys(findings: Finding[]): Finding[] {
  const counts = new Map<string, number>();
  for (const finding of findings) {
    const count = (counts.get(finding.key) ?? 0) + 1;
    counts.set(finding.key, count);
    if (count > 1) finding.key += `|${count}`;
  }
  return findings;
}

const routineNames = new WeakMap<FileFacts, Map<number, string>>();

/** Tells like findings of one file apart without their line numbers. */
function routineNameAt(file: FileFacts | undefined, { at }: Place): string {
  if (!file) return "";
  let names = routineNames.get(file);
  if (!names) routineNames.set(file, (names = indexRoutineNames(file)));
  return names.get(at) ?? "";
}

function indexRoutineNames({ routines }: FileFacts): Map<number, string> {
  const names = new Map<number, string>();
  for (const { role, body, name } of routines) {
    if (role === "top-level") continue;
    walk(body, (node) => {
      if ("at" in node && !names.has(node.at)) names.set(node.at, name);
    });
  }
  return names;
}

/** Runs generated programs on .NET with every read watched, and compares that with the findings. */
import type { Finding } from "../../../../src/model/results";
import { analyzeFiles } from "../../../support/analyze";
import { runCSharp, type CSharpProgram } from "../../../support/dotnet";
import type { GeneratedProgram } from "./program";

export interface Judgement {
  files: Record<string, string>;
  /** Places where some run read a static too early, as "file:line Type.Field". */
  earlyReads: string[];
  /** Further ones that only come after a read that throws, so that no real run gets to them. */
  behindCrash: string[];
  /** The early reads with a finding at that very line. */
  located: string[];
  /** Those without, and without a finding for the same fault elsewhere. */
  missed: string[];
  falseErrors: string[];
  falseWarnings: string[];
}

const USINGS = "System System.Collections.Generic System.Linq System.Threading.Tasks".replace(
  /\S+/g,
  "global using $&;",
);

/** Marks a read whose member is asked for, which throws on null. */
const USED = "!";

// It mends what it sees, so that findings past a run's first fault can be judged too.
const WATCH = `static class Watch {
  static T Early<T>(T mended, string place) { Console.WriteLine(place); return mended; }
  public static string See(string value, string place) => value ?? Early("?", place);
  public static int See(int value, string place) => value != 0 ? value : Early(1, place.TrimEnd('${USED}'));
  public static List<string> See(List<string> value, string place) => value ?? Early(new List<string>(), place);
}`;

export async function judge(programs: GeneratedProgram[]): Promise<Judgement[]> {
  const builds = programs.map(watchedBuilds);
  const results = runCSharp(builds.flat());
  const judgements: Judgement[] = [];
  for (const [at, program] of programs.entries()) {
    const runs = results.splice(0, builds[at].length).flatMap(({ errors, runs }) => {
      const problem = errors[0] ?? runs.find((run) => run.exception || run.hung);
      if (problem) throw new Error(`Seed ${program.seed} is broken: ${JSON.stringify(problem)}`);
      return runs.map(({ output }, first) => {
        const lines = output.split("\n").filter(Boolean);
        const crash = lines.findIndex((line) => line.endsWith(USED));
        const reads = lines.map((line) => line.replace(USED, ""));
        return { first, reads, reached: crash < 0 ? reads : reads.slice(0, crash + 1) };
      });
    });
    judgements.push(await compare(program, runs));
  }
  return judgements;
}

/** One for each order of the files, where that matters. A run touches one type, then the others. */
function watchedBuilds({ files, touches, hasPartialType }: GeneratedProgram): CSharpProgram[] {
  const watched = render(
    files,
    (read, place, isUsed) => `Watch.See(${read}, "${place}${isUsed ? USED : ""}")`,
  );
  const cases = touches.map((_, at) => `static void Touch${at}() => GC.KeepAlive(${touches[at]});`);
  const all = touches.map((_, at) => `Touch${at}`).join(", ");
  const start = `${USINGS}\n${WATCH}\nstatic class Start { ${cases.join("\n")}
    static void Main(string[] args) { Action[] all = [${all}]; all[int.Parse(args[0])](); foreach (var touch in all) touch(); } }`;
  const runs = touches.map((_, at) => [String(at)]);
  const orders = hasPartialType ? fileOrders(Object.entries(watched)) : [Object.entries(watched)];
  return orders.map((order) => ({
    files: { ...Object.fromEntries(order), "Start.cs": start },
    runs,
  }));
}

/** Each partial type with either of its two files first. */
function fileOrders(files: [string, string][]): [string, string][][] {
  return files.reduce<[string, string][][]>(
    (orders, file) =>
      orders.flatMap((order) =>
        file[0].includes(".More")
          ? [
              [...order, file],
              [file, ...order],
            ]
          : [[...order, file]],
      ),
    [[]],
  );
}

async function compare(
  { files: marked, touches, entry }: GeneratedProgram,
  runs: { first: number; reads: string[]; reached: string[] }[],
): Promise<Judgement> {
  const main =
    entry === undefined
      ? ""
      : `static class Start { static void Main() => GC.KeepAlive(${touches[entry]}); }`;
  const files = { ...render(marked, (read) => read), "Start.cs": `${USINGS}\n${main}` };
  const { analysis } = await analyzeFiles(files);
  const [problem] = [...analysis.files.skipped, ...analysis.notices];
  if (problem) throw new Error(`${problem.file}: ${problem.reason}`);
  const findings = analysis.findings.filter(({ severity }) => severity !== "info");
  const seen = [...new Set(runs.flatMap(({ reads }) => reads))];
  const earlyReads = [...new Set(runs.flatMap(({ reached }) => reached))];
  const isKept = (finding: Finding) =>
    runs.some(({ first, reads }) => first === entry && reads.includes(placeOf(finding))) ||
    (seen.includes(placeOf(finding)) && runs.every(({ reads }) => reads.length > 0));
  const shown = (finding: Finding) => `${placeOf(finding)}: ${finding.message}`;
  return {
    files,
    earlyReads,
    behindCrash: seen.filter((read) => !earlyReads.includes(read)),
    located: earlyReads.filter((read) => findings.some((finding) => placeOf(finding) === read)),
    missed: earlyReads.filter((read) => !findings.some((finding) => covers(finding, read))),
    falseErrors: findings.filter((one) => one.severity === "error" && !isKept(one)).map(shown),
    falseWarnings: findings
      .filter((one) => one.severity === "warning" && !seen.includes(placeOf(one)))
      .map(shown),
  };
}

/** One fault gives one finding: about the same static, or about one that was being made for it. */
function covers({ subject, trace }: Finding, read: string): boolean {
  const name = read.split(" ")[1];
  return subject === name || trace.some(({ message }) => message.startsWith(`${name} `));
}

function placeOf({ location, subject }: Finding): string {
  return `${location.file}:${location.line} ${subject}`;
}

function render(
  files: Record<string, string>,
  write: (read: string, place: string, isUsed: boolean) => string,
) {
  const renderLine = (file: string) => (line: string, index: number) =>
    line.replace(/«(.*?)»(?=(.?))/g, (_, read, next) =>
      write(read, `${file}:${index + 1} ${read.replace("<int>", "")}`, next === "."),
    );
  return Object.fromEntries(
    Object.entries(files).map(([file, text]) => [
      file,
      text.split("\n").map(renderLine(file)).join("\n"),
    ]),
  );
}

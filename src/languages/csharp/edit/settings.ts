/** What a file's project lets a fix write. */
import type { Snapshot } from "../../../model/snapshot";
import type { SourceFile } from "../link/source-file";
import { frameworkSymbols } from "../projects/frameworks";
import { ProjectEvaluator } from "../projects/msbuild";
import type { Project } from "../projects/project";

export interface Settings {
  /** The oldest version of C# that any build of the file uses. */
  languageVersion: number;
  isNullableEnabled: boolean;
  /** A target from before .NET 4, which has no `Lazy<T>`, `ThreadLocal<T>` or `LazyInitializer`. */
  targetWithoutLazy?: string;
}

/** What every compiler still in use accepts. */
const BASELINE = 7.3;
const UNITY_VERSIONS: [symbol: string, version: number][] = [
  ["UNITY_2021_2_OR_NEWER", 9],
  ["UNITY_2020_2_OR_NEWER", 8],
  ["UNITY_2018_3_OR_NEWER", BASELINE],
];

export function readSettings({ projects }: SourceFile, snapshot: Snapshot): Settings {
  const all = projects.flatMap((project) => settingsOfBuilds(project, snapshot));
  return {
    languageVersion: Math.min(...all.map(({ languageVersion }) => languageVersion)),
    isNullableEnabled: all.some(({ isNullableEnabled }) => isNullableEnabled),
    targetWithoutLazy: all.find(({ targetWithoutLazy }) => targetWithoutLazy)?.targetWithoutLazy,
  };
}

/** One for each target framework. */
function settingsOfBuilds({ id, isUnity, defines }: Project, snapshot: Snapshot): Settings[] {
  if (isUnity) {
    const [, languageVersion = 4] = UNITY_VERSIONS.find(([name]) => defines.includes(name)) ?? [];
    return [{ languageVersion, isNullableEnabled: false }];
  }
  if (!/\.csproj$/i.test(id)) return [{ languageVersion: BASELINE, isNullableEnabled: false }];

  const evaluator = new ProjectEvaluator({
    root: snapshot.root,
    sources: [],
    projectFiles: [],
    entries: [],
    defines: [],
    readFile: (path) => snapshot.readFile(path),
  });
  const { properties } = evaluator.evaluate(id, {});
  const listed =
    properties.get("targetframeworks") ||
    properties.get("targetframework") ||
    properties.get("targetframeworkversion")?.replace("v", "net").replaceAll(".", "");
  return (listed?.match(/[^;\s]+/g) ?? [""]).map((framework) => {
    const build = evaluator.evaluate(id, { targetframework: framework }).properties;
    return {
      languageVersion: versionNamed(build.get("langversion")) ?? defaultVersionOf(framework),
      isNullableEnabled: /^(?:enable|warnings)$/i.test(build.get("nullable") ?? ""),
      targetWithoutLazy: /^net[23]\d$/i.test(framework) ? framework : undefined,
    };
  });
}

function versionNamed(name = ""): number | undefined {
  if (/^(?:latest|preview)/i.test(name)) return Infinity;
  return Number(name.replace(/^ISO-/i, "")) || undefined;
}

/** No fix writes anything newer than C# 9, so later versions need not be told apart. */
function defaultVersionOf(framework: string): number {
  const symbols = frameworkSymbols(framework);
  if (symbols.includes("NET")) return 9;
  const hasVersion8 = ["NETCOREAPP3_0_OR_GREATER", "NETSTANDARD2_1"];
  return hasVersion8.some((symbol) => symbols.includes(symbol)) ? 8 : BASELINE;
}

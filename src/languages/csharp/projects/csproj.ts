import { posix } from "node:path";
import picomatch from "picomatch";
import type { Using } from "../facts";
import { append } from "../link/namespace";
import { frameworkSymbols, newestFramework } from "./frameworks";
import { resolvePath, type Evaluation, type ProjectEvaluator } from "./msbuild";
import type { Project } from "./project";

/** A project as its file describes it, before its references are looked up. */
export interface ProjectDescription {
  project: Project;
  /** The ids, in lower case, of the projects that it references. */
  references: string[];
  /** The sources that it compiles. */
  files: string[];
}

const IMPLICIT_USINGS =
  "System System.Collections.Generic System.IO System.Linq System.Net.Http System.Threading System.Threading.Tasks";

export function readCsproj(
  evaluator: ProjectEvaluator,
  path: string,
  sources: SourceIndex,
): ProjectDescription {
  let evaluation = evaluator.evaluate(path, {});
  const listed =
    evaluation.properties.get("targetframework") || evaluation.properties.get("targetframeworks");
  const framework = newestFramework(splitList(listed));
  // Conditions on the framework may stand before the line that names it.
  if (framework) evaluation = evaluator.evaluate(path, { targetframework: framework });

  const folder = posix.dirname(path);
  const defines = splitList(evaluation.properties.get("defineconstants")?.replace(/[,\s]/g, ";"));
  if (evaluation.usesSdk) {
    defines.push(
      evaluation.properties.get("configuration")?.toUpperCase() ?? "",
      ...frameworkSymbols(framework ?? ""),
    );
  }
  const isUnity = defines.some((symbol) => /^UNITY_\d/.test(symbol));
  const references = evaluation.items
    .filter(
      ({ kind, values }) =>
        kind === "ProjectReference" && values.ReferenceOutputAssembly?.toLowerCase() !== "false",
    )
    .flatMap(({ values }) =>
      splitList(values.Include).map((each) => resolvePath(folder, each).toLowerCase()),
    );
  return {
    project: { id: path, visible: new Set(), usings: readUsings(evaluation), defines, isUnity },
    references,
    files: compiledFiles(evaluation, folder, sources),
  };
}

function readUsings({ properties, items }: Evaluation): Using[] {
  const isImplicit = /^(enable|true)$/i.test(properties.get("implicitusings") ?? "");
  let usings: Using[] = isImplicit ? IMPLICIT_USINGS.split(" ").map((target) => ({ target })) : [];
  for (const { kind, values } of items) {
    if (kind !== "Using") continue;
    const isStatic = values.Static?.toLowerCase() === "true";
    usings.push(
      ...splitList(values.Include).map((target) => ({ target, alias: values.Alias, isStatic })),
    );
    usings = usings.filter(({ target }) => !splitList(values.Remove).includes(target));
  }
  return usings;
}

function compiledFiles(
  { usesSdk, properties, items }: Evaluation,
  folder: string,
  sources: SourceIndex,
): string[] {
  const matching = (list: string | undefined): string[] =>
    splitList(list).flatMap((pattern) => sources.matching(resolvePath(folder, pattern)));
  const isOff = (name: string): boolean => properties.get(name)?.toLowerCase() === "false";
  const takesAll = usesSdk && !isOff("enabledefaultcompileitems") && !isOff("enabledefaultitems");
  const files = new Set(takesAll ? sources.under(folder) : []);
  for (const file of matching(properties.get("defaultitemexcludes"))) files.delete(file);
  for (const { kind, values } of items) {
    if (kind !== "Compile") continue;
    const excluded = new Set(matching(values.Exclude));
    for (const file of matching(values.Include)) if (!excluded.has(file)) files.add(file);
    for (const file of matching(values.Remove)) files.delete(file);
  }
  return [...files];
}

function splitList(list = ""): string[] {
  return list
    .split(";")
    .map((item) => item.trim())
    .filter((item) => item !== "");
}

/** Finds sources by path or pattern without regard to case, as on the system that most projects come from. */
export class SourceIndex {
  private readonly byPath = new Map<string, string[]>();
  private readonly byFolder = new Map<string, string[]>();

  constructor(private readonly sources: readonly string[]) {
    for (const source of sources) {
      const path = source.toLowerCase();
      append(this.byPath, path, source);
      for (let end = path.indexOf("/"); end >= 0; end = path.indexOf("/", end + 1)) {
        append(this.byFolder, path.slice(0, end), source);
      }
    }
  }

  under(folder: string): readonly string[] {
    return /^\.\.?(\/\.\.)*$/.test(folder)
      ? this.sources
      : (this.byFolder.get(folder.toLowerCase()) ?? []);
  }

  matching(pattern: string): readonly string[] {
    const wildcard = pattern.search(/[*?]/);
    if (wildcard < 0) return this.byPath.get(pattern.toLowerCase()) ?? [];
    const isMatch = picomatch(pattern.replace(/[()[\]{}!+@|]/g, "\\$&"), {
      nocase: true,
      dot: true,
    });
    return this.under(posix.dirname(pattern.slice(0, wildcard + 1))).filter((path) =>
      isMatch(path),
    );
  }
}

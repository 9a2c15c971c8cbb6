import type { StaticSymbol } from "../../../model/program";
import type { FixPreview, FixRequest } from "../../editing/language-fixes";
import { findClassUses } from "./class-uses";
import { projectOf, type TypeScriptProject } from "./typescript-project";

export function preview({ fix, snapshot, program, statics }: FixRequest): FixPreview {
  if (fix === "safe-lazy") return { title: "Let overlapping callers share one promise" };
  if (fix !== "lazy-getter") return {};
  const project = projectOf(snapshot, program);
  const variables = statics.filter(({ home }) => home === "module");
  const caveats = [
    variables.some((symbol) => project.isPublished(symbol)) &&
      "changes the package's public exports",
    variables.some(
      (symbol) =>
        !symbol.isPrivate &&
        project.importersOf(symbol.file).length === 0 &&
        !project.isPublished(symbol),
    ) && "changes an export that nothing here imports",
  ];
  return {
    caveats: caveats.filter((caveat) => caveat !== false),
    refusal: statics.map((symbol) => findRefusal(project, symbol)).find((reason) => reason),
  };
}

function findRefusal(project: TypeScriptProject, symbol: StaticSymbol): string | undefined {
  const { name, home, owner, file } = symbol;
  if (home === "global") return `'${name}' is on the global object, where any script may use it.`;
  if (owner) {
    const reflectedAt = name.includes("#") ? undefined : findClassUses(project, owner).reflectedAt;
    return (
      reflectedAt &&
      `The fields of ${owner.name} are listed, copied or frozen at ${reflectedAt}, and a getter is not a field.`
    );
  }
  const declarations = file.replace(/\.([cm]?)jsx?$/, ".d.$1ts");
  const isDescribed =
    !symbol.isPrivate &&
    declarations !== file &&
    project.snapshot.readFile(declarations) !== undefined;
  if (isDescribed) return `${declarations} describes this module, and would no longer match it.`;
  const isAssignedAgain = project.snapshot.analysis.statics
    .find(({ id }) => id === symbol.id)
    ?.dependents.find(({ access }) => access === "write");
  const place = isAssignedAgain?.location;
  return place && `'${name}' is assigned again, at ${place.file}:${place.line}.`;
}

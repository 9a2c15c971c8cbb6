import { findCycles } from "../../../../analysis/strongly-connected";
import type { StaticSymbol } from "../../../../model/program";
import type { Snapshot } from "../../../../model/snapshot";
import type { FixPreview } from "../../../editing/language-fixes";
import { infoOf } from "../../../editing/static-info";
import { findReflection } from "./class-reflection";
import type { TypeScriptProject } from "../typescript-project";

export function previewLazyGetters(
  project: TypeScriptProject,
  statics: readonly StaticSymbol[],
): FixPreview {
  return {
    caveats: [...new Set(statics.flatMap((symbol) => describeOutsideUsers(project, symbol) ?? []))],
    refusal:
      statics.map((symbol) => findRefusal(project, symbol)).find((reason) => reason) ??
      findEndlessGetters(project.snapshot, statics),
  };
}

/** A variable changes its name, and code outside the workspace cannot be rewritten. */
function describeOutsideUsers(
  project: TypeScriptProject,
  symbol: StaticSymbol,
): string | undefined {
  if (symbol.home !== "module" || symbol.isPrivate) return undefined;
  if (project.isPublished(symbol)) return "changes the package's public exports";
  if (project.importersOf(symbol.file).length > 0) return undefined;
  return project.isScript(symbol.file)
    ? "renames a script's global"
    : "changes an export that nothing here imports";
}

function findRefusal(project: TypeScriptProject, symbol: StaticSymbol): string | undefined {
  const { name, owner, file } = symbol;
  if (owner) {
    const reflectedAt = name.includes("#") ? undefined : findReflection(project, owner);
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
  const isAssignedAgain = infoOf(project.snapshot, symbol).dependents.find(
    ({ access }) => access === "write",
  );
  const place = isAssignedAgain?.location;
  return place && `'${name}' is assigned again, at ${place.file}:${place.line}.`;
}

/** Each getter would call the other before it has a value, until the stack overflows. */
function findEndlessGetters(
  snapshot: Snapshot,
  statics: readonly StaticSymbol[],
): string | undefined {
  const converted = statics.map(({ id }) => id);
  const isLazy = (id: string): boolean =>
    converted.includes(id) || snapshot.statics.get(id)?.timing === "lazy";
  const cycle = findCycles(
    converted,
    (id) => snapshot.statics.get(id)?.needs.filter(isLazy) ?? [],
  ).find((members) => members.some((id) => converted.includes(id)));
  const names = cycle?.map((id) => `'${snapshot.statics.get(id)?.name ?? id}'`).sort();
  return (
    names &&
    `${names.join(" and ")} need each other in order to be made, so their getters would never return.`
  );
}

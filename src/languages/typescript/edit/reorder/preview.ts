/** What the imports on a finding's trace say about reordering. None of it needs a parser. */
import type { Finding, Location } from "../../../../model/results";
import { readSource } from "../../../editing/edit-set";
import type { FixPreview } from "../../../editing/language-fixes";
import { offsetOf } from "../../../editing/layout";
import type { TypeScriptProject } from "../typescript-project";

/** The text before the specifier of `import { type A, type B } from "./a"`. */
const ONLY_INLINE_TYPES =
  /\b(import|export)\s*\{(\s*type\s+[\w$]+(\s+as\s+[\w$]+)?\s*(,|(?=\})))+\s*\}\s*from\s*$/;

export function previewReorder(
  project: TypeScriptProject,
  finding: Finding | undefined,
): FixPreview {
  const needless = findNeedlessLoad(project, finding);
  if (needless) {
    return {
      title: `Use 'import type' in ${needless.file}, so that '${finding?.subject ?? ""}' is initialized first`,
      caveats: ["that module is no longer loaded from there"],
    };
  }
  const home = finding?.subjectLocation?.file;
  if (!finding || home === undefined || !waitsForOwnImports(project, finding, home)) return {};
  const hasOtherWayIn = finding.trace.some(
    ({ location }) =>
      project.loadsOf(location.file).filter(({ target }) => project.leadsTo(target, home)).length >
      1,
  );
  if (hasOtherWayIn || project.formatOf(home) === "commonjs") return {};
  return project.formatOf(home) === "esm"
    ? { refusal: explainNoOrder(finding) }
    : { caveats: ["moves an import below code, which works only in CommonJS output"] };
}

export function explainNoOrder(finding: Finding | undefined): string {
  const isInCycle = finding?.subjectLocation?.file !== finding?.location.file;
  const advice = isInCycle ? " The import cycle has to be broken." : "";
  return `No declaration or import can be moved so that '${finding?.subject ?? ""}' is ready in time.${advice}`;
}

/** An import on the way to the fault that loads its module though it only takes types from it. */
export function findNeedlessLoad(
  project: TypeScriptProject,
  finding: Finding | undefined,
): Location | undefined {
  // Before the subject's module starts, no import is to blame for the order.
  const places = finding?.trace.map(({ location }) => location) ?? [];
  const start = places.findIndex(({ file }) => file === finding?.subjectLocation?.file);
  return places.slice(Math.max(0, start)).findLast((place) => {
    const load = loadAt(project, place);
    const text = readSource(project.snapshot, place.file);
    return load !== undefined && ONLY_INLINE_TYPES.test(text.slice(0, load.at));
  });
}

/** The subject's module has started, and is still loading what it imports. */
function waitsForOwnImports(project: TypeScriptProject, { trace }: Finding, home: string): boolean {
  const steps = trace.filter(({ location }) => location.file === home);
  return steps.length > 0 && steps.every(({ location }) => loadAt(project, location));
}

function loadAt(project: TypeScriptProject, place: Location): { at: number } | undefined {
  const offset = offsetOf(readSource(project.snapshot, place.file), place);
  return project.loadsOf(place.file).find(({ at, end }) => at <= offset && offset < end);
}

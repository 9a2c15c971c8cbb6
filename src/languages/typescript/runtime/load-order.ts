/**
 * Most imports ask for a module that has long been loaded. Adding or removing one of those changes
 * no run, provided that it also leaves the cycles, and so the starts worth trying, as they were.
 */
import { areEqual } from "../../../analysis/collections";
import type { RecordedSimulation } from "../../../analysis/simulate/replay";
import { demand } from "../../../analysis/simulate/replay/edit";
import type { LinkedModule } from "../../../model/modules";
import type { ModuleLoader } from "./loader";
import type { LoaderInput } from "./loader-input";
import { planStarts } from "./plan";
import type { RequestChanges } from "./request-changes";
import { segmentsOf } from "./segments";

/** Throws unless every recorded run would load the same modules at the same points. */
export function checkLoadOrder(
  before: LoaderInput,
  after: LoaderInput,
  changes: ReadonlyMap<string, RequestChanges>,
  { runs }: RecordedSimulation<ModuleLoader>,
): void {
  const changed = [...changes].filter(([, { changedTargets }]) => changedTargets.length > 0);
  if (changed.length === 0) return;
  demand(after.hidden.size === 0, "a change of imports while some cannot be read");
  const mayPause = after.graph.modules.some(({ topLevel }) => topLevel.isAsync);
  for (const [path, { changedTargets, loads }] of changed) {
    // What its importers hold of such a module, and do with it, is checked outside any stretch.
    demand(
      changedTargets.every(({ format }) => format !== "commonjs"),
      "a change in who takes CommonJS",
    );
    for (const { request, anchor } of loads) {
      const { target, isErased } = request;
      if (!target || isErased) continue;
      const old = before.modules.get(target.file.path) as LinkedModule;
      demand(!mayPause || before.groupOf(old) === undefined, "an import that may have to wait");
      for (const { run } of runs) {
        const isFinished = run.logOf(path)?.foundFinished(run.logOf(target.file.path), anchor);
        demand(isFinished !== false, "a change in the order of loading");
      }
    }
  }
  checkGroups(before, after);
  const survey = runs[0]?.run;
  if (survey)
    checkPlan(
      before,
      after,
      survey,
      changed.map(([path]) => path),
    );
}

function checkGroups(before: LoaderInput, after: LoaderInput): void {
  const [was, is] = [before, after].map((input) => {
    const firstMembers = new Map<number | undefined, number>([[undefined, -1]]);
    return input.graph.modules.map((module, position) => {
      const group = input.groupOf(module);
      if (!firstMembers.has(group)) firstMembers.set(group, position);
      return firstMembers.get(group);
    });
  });
  demand(areEqual(was ?? [], is ?? []), "a change of import cycles");
}

function checkPlan(
  before: LoaderInput,
  after: LoaderInput,
  survey: ModuleLoader,
  paths: readonly string[],
): void {
  const recorded = survey.loadsOfEach();
  const edited = new Map(recorded);
  for (const path of paths) {
    const [was, is] = [loadedBy(before, path), loadedBy(after, path)];
    const known = recorded.get(path);
    if (!known || areEqual(was, is)) continue;
    const isPlain = areEqual(known, was) && !survey.logOf(path)?.asksMidStatement;
    demand(isPlain, "a module that also loads in other ways");
    edited.set(path, is);
  }
  const [was, is] = [recorded, edited].map((loads) => {
    const plan = planStarts([...after.entries], loads, survey.machine.recorder);
    return JSON.stringify([plan.starts, Array.from(loads.keys(), (id) => plan.rivalsOf(id)[0])]);
  });
  demand(was === is, "a change in which starts are worth trying");
}

function loadedBy({ modules }: LoaderInput, path: string): string[] {
  const { topLevel, requests } = modules.get(path) as LinkedModule;
  const paths = segmentsOf(topLevel)
    .flatMap(({ loads }) => loads.map(({ request }) => requests[request]))
    .flatMap((request) => (request?.target && !request.isErased ? request.target.file.path : []));
  return [...new Set(paths)];
}

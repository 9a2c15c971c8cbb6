/** The program that a loader runs. A replay swaps it for the edited one. */
import { findCycles } from "../../../analysis/strongly-connected";
import type { LinkedModule, ModuleGraph } from "../../../model/modules";
import type { SimulationRequest } from "../../../model/simulation";
import type { LinkQuestions } from "./link-questions";

export interface LoaderInput {
  graph: ModuleGraph;
  modules: ReadonlyMap<string, LinkedModule>;
  entries: ReadonlySet<string>;
  /** What unreadable code seems to import. */
  hidden: ReadonlySet<LinkedModule>;
  /** Numbers the import cycles. */
  groupOf(module: LinkedModule): number | undefined;
  request: SimulationRequest;
  /** Present while a run is recorded or replayed. */
  questions?: LinkQuestions | undefined;
}

export function inputOf(
  graph: ModuleGraph,
  request: SimulationRequest,
  hidden: ReadonlySet<LinkedModule>,
): LoaderInput {
  let groups: Map<LinkedModule, number> | undefined;
  return {
    graph,
    request,
    hidden,
    modules: new Map(graph.modules.map((module) => [module.file.path, module])),
    entries: new Set(graph.entries.map(({ file }) => file.path)),
    groupOf(module) {
      groups ??= new Map(
        findCycles(graph.modules, requestedBy).flatMap((cycle, group) =>
          cycle.map((member) => [member, group] as const),
        ),
      );
      return groups.get(module);
    },
  };
}

export function isHalfTyped({ modules, questions }: LoaderInput, path: string): boolean {
  questions?.wholeness.add(path);
  return modules.get(path)?.file.syntaxError !== undefined;
}

/** The module of the sources that a request loads as the program runs. */
export function loadedBy(module: LinkedModule, request: number): LinkedModule | undefined {
  const target = module.targetOf(request);
  return target && !module.isErased(request) ? target : undefined;
}

export function requestedBy(module: LinkedModule): LinkedModule[] {
  return module.requests.flatMap((_, request) => loadedBy(module, request) ?? []);
}

import { simulate } from "../../../analysis/simulate";
import { shortName } from "../../../analysis/simulate/observe/moment";
import type { StartupModel } from "../../../analysis/simulate/startup-model";
import { findCycles } from "../../../analysis/strongly-connected";
import type { LinkedModule, ModuleGraph } from "../../../model/modules";
import type { Start } from "../../../model/results";
import type { Simulation, SimulationRequest } from "../../../model/simulation";
import { ModuleLoader } from "./loader";
import { planStarts } from "./plan";
import { rememberBasis, reuse } from "./reuse";

/** The start-up model of ES modules and CommonJS. `hidden` is what unreadable code seems to import. */
export function simulateModules(
  graph: ModuleGraph,
  request: SimulationRequest,
  hidden: ReadonlySet<LinkedModule>,
  earlier: Simulation | undefined,
): Simulation {
  const basis = { graph, accessors: request.accessors, hidden };
  const observed = earlier && reuse(earlier, basis);
  return rememberBasis(simulate(modelOf(graph, request, hidden), observed), basis);
}

function modelOf(
  graph: ModuleGraph,
  request: SimulationRequest,
  hidden: ReadonlySet<LinkedModule>,
): StartupModel<ModuleLoader> {
  const modules = new Map(graph.modules.map((module) => [module.file.path, module]));
  const entries = new Set(graph.entries.map(({ file }) => file.path));
  const order = [...new Set([...entries, ...modules.keys()])];
  const groups = new Map<LinkedModule, number>();
  findCycles(graph.modules, requestedBy).forEach((cycle, group) => {
    for (const module of cycle) groups.set(module, group);
  });
  // Code that could not be read may have loaded any of these earlier than it seems.
  const unsettled = new Set(hidden);
  for (const module of unsettled) for (const next of requestedBy(module)) unsettled.add(next);
  const unsettledPaths = new Set([...unsettled].map(({ file }) => file.path));
  const toStart = (file: string): Start => ({
    id: file,
    kind: "module",
    isEntry: entries.has(file),
    location: { file, line: 1, column: 1, length: 0 },
  });
  return {
    starts: () => order.map(toStart),
    surveyOrder: order,
    isEntry: (start) => entries.has(start),
    file: (path) => modules.get(path)?.file,
    open: () => new ModuleLoader({ graph, modules, entries, groups, request }),
    plan: (survey) => planStarts([...entries], survey.loadsOfEach(), survey.machine.recorder),
    describeStart: (start) => `${shortName(start)} is loaded first`,
    isOrderLoose: ({ moment }) => unsettledPaths.has(moment.unit?.id ?? ""),
  };
}

function requestedBy({ requests }: LinkedModule): LinkedModule[] {
  return requests.flatMap(({ target, isErased }) => (target && !isErased ? [target] : []));
}

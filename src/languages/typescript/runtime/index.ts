import { record, simulate } from "../../../analysis/simulate";
import { shortName } from "../../../analysis/simulate/observe/moment";
import type { StartupModel } from "../../../analysis/simulate/startup-model";
import { findCycles } from "../../../analysis/strongly-connected";
import type { LinkedModule, ModuleGraph } from "../../../model/modules";
import type { Start } from "../../../model/results";
import type { Observed, Simulation, SimulationRequest } from "../../../model/simulation";
import { LinkQuestions } from "./link-questions";
import { type LoaderInput, ModuleLoader } from "./loader";
import { planStarts } from "./plan";
import { type Kept, reuse } from "./reuse";

const keptBy = new WeakMap<Simulation, Kept>();

/** The start-up model of ES modules and CommonJS. `hidden` is what unreadable code seems to import. */
export function simulateModules(
  graph: ModuleGraph,
  request: SimulationRequest,
  hidden: ReadonlySet<LinkedModule>,
  earlier: Simulation | undefined,
): Simulation {
  const input = inputOf(graph, request, hidden);
  if (!request.textOf) return simulate(modelOf(input));
  const kept = earlier && keptBy.get(earlier);
  const { observed, basis, revisions } = (kept && reuse(kept, input)) ?? recordBasis(input);
  const simulation = simulate(modelOf(input), observed);
  keptBy.set(simulation, { basis, revisions });
  return simulation;
}

function recordBasis(input: LoaderInput): Kept & { observed: Observed } {
  const questions = new LinkQuestions();
  const asking = { ...input, questions };
  const recorded = record(modelOf(asking));
  const basis = { input: asking, questions, recorded };
  return { observed: recorded.observed, basis, revisions: new Map() };
}

function inputOf(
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

function modelOf(input: LoaderInput): StartupModel<ModuleLoader> {
  const { modules, entries, hidden } = input;
  const order = [...new Set([...entries, ...modules.keys()])];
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
    open: () => new ModuleLoader(input),
    plan: (survey) => planStarts([...entries], survey.loadsOfEach(), survey.machine.recorder),
    describeStart: (start) => `${shortName(start)} is loaded first`,
    isOrderLoose: ({ moment }) => unsettledPaths.has(moment.unit?.id ?? ""),
  };
}

function requestedBy({ requests }: LinkedModule): LinkedModule[] {
  return requests.flatMap(({ target, isErased }) => (target && !isErased ? [target] : []));
}

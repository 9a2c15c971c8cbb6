import { record, simulate } from "../../../analysis/simulate";
import { shortName } from "../../../analysis/simulate/observe/moment";
import type { StartupModel } from "../../../analysis/simulate/startup-model";
import { findCycles } from "../../../analysis/strongly-connected";
import type { LinkedModule, ModuleGraph } from "../../../model/modules";
import type { Start } from "../../../model/results";
import type { Observed, Simulation, SimulationRequest } from "../../../model/simulation";
import { LinkQuestions } from "./link-questions";
import { isHalfTyped, type LoaderInput, ModuleLoader } from "./loader";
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
  const reused = earlier && reuseSimulation(earlier, input);
  const isRecorded = request.editing?.isTrial === false;
  const kept = reused ?? (isRecorded ? recordBasis(input) : undefined);
  const simulation = simulate(modelOf(input), kept?.observed);
  if (kept) keptBy.set(simulation, { basis: kept.basis, revisions: kept.revisions });
  return simulation;
}

function reuseSimulation(earlier: Simulation, input: LoaderInput): ReturnType<typeof reuse> {
  const { editing } = input.request;
  const kept = editing && keptBy.get(earlier);
  const reused = kept && reuse(kept, input);
  // A recording is large, so one goes before the next is made.
  if (!reused && !editing?.isTrial) keptBy.delete(earlier);
  return reused;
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
    isHalfTyped: (path) => isHalfTyped(input, path),
    open: () => new ModuleLoader(input),
    plan: (survey) => planStarts([...entries], survey.loadsOfEach(), survey.machine.recorder),
    describeStart: (start) => `${shortName(start)} is loaded first`,
    isOrderLoose: ({ moment }) => unsettledPaths.has(moment.unit?.id ?? ""),
  };
}

function requestedBy({ requests }: LinkedModule): LinkedModule[] {
  return requests.flatMap(({ target, isErased }) => (target && !isErased ? [target] : []));
}

import { record, simulate } from "../../../analysis/simulate";
import { shortName } from "../../../analysis/simulate/observe/moment";
import type { StartupModel } from "../../../analysis/simulate/startup-model";
import type { LinkedModule, ModuleGraph } from "../../../model/modules";
import type { Start } from "../../../model/results";
import type { Simulation, SimulationRequest } from "../../../model/simulation";
import { LinkQuestions } from "./link-questions";
import { ModuleLoader } from "./loader";
import { inputOf, isHalfTyped, type LoaderInput, requestedBy } from "./loader-input";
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
  const model = modelOf(input);
  const reused = earlier && reuseSimulation(earlier, input, model);
  const isRecorded = request.editing?.isTrial === false;
  const kept = reused ?? (isRecorded ? recordBasis(input) : undefined);
  const simulation = simulate(model, kept?.observed);
  if (kept) keptBy.set(simulation, kept);
  return simulation;
}

function reuseSimulation(
  earlier: Simulation,
  input: LoaderInput,
  model: StartupModel<ModuleLoader>,
): Kept | undefined {
  const { editing } = input.request;
  const kept = editing && keptBy.get(earlier);
  const reused = kept && reuse(kept, input, model);
  // A recording is large, so one goes before the next is made.
  if (!reused && !editing?.isTrial) keptBy.delete(earlier);
  return reused;
}

function recordBasis(input: LoaderInput): Kept {
  const questions = new LinkQuestions();
  const asking = { ...input, questions };
  const recorded = record(modelOf(asking));
  const basis = { input: asking, questions, recorded };
  return { observed: recorded.observed, basis, revisions: new Map(), replayed: new Map() };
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
    plan: (survey) => planStarts([...entries], survey.log.loadsOfEach(), survey.machine.recorder),
    describeStart: (start) => `${shortName(start)} is loaded first`,
    isOrderLoose: ({ moment }) => unsettledPaths.has(moment.unit?.id ?? ""),
  };
}

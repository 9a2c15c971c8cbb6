import { simulate } from "../../../analysis/simulate";
import type { Observation } from "../../../analysis/simulate/observe/recorder";
import { startsWithin, type Plan } from "../../../analysis/simulate/startup-model";
import { cycleOfEach, findCycles } from "../../../analysis/strongly-connected";
import type { Simulation, SimulationRequest } from "../../../model/simulation";
import type { TypeGraph } from "../../../model/types";
import { Process } from "./process";
import { StartTable } from "./starts";
import { fileOrderCondition } from "./type-initializer";

/** The start-up model of .NET: each type initializes when it is first used. */
export function simulateTypes(graph: TypeGraph, request: SimulationRequest): Simulation {
  const table = new StartTable(graph);
  return simulate<Process>({
    starts: () => table.describe(),
    surveyOrder: table.types,
    isEntry: (start) => table.entries.has(start),
    file: (path) => graph.file(path),
    open: () => new Process(graph, table, request),
    plan: (survey) => planStarts(table, survey),
    describeStart: (start) => `${table.typeOf(start)?.symbol.name ?? start} is touched first`,
    conditionOf: fileOrderCondition,
    isOrderLoose: (observation) => isOrderLoose(table, observation),
  });
}

function planStarts(table: StartTable, { machine: { recorder } }: Process): Plan {
  const { reliances } = recorder;
  const cycles = findCycles(reliances.keys(), (type) => reliances.get(type)?.keys() ?? []);
  const cycleOf = cycleOfEach(cycles);
  const canComeFirst = (type: string): boolean => table.canComeFirst(type);
  return {
    starts: [
      ...table.entries.keys(),
      ...cycles.flatMap((cycle) => startsWithin(cycle.sort(), recorder)).filter(canComeFirst),
    ],
    rivalsOf: (type) => cycleOf.get(type)?.filter(canComeFirst) ?? [],
  };
}

/** Without a static constructor a type may initialize at any time before its first use. */
function isOrderLoose(table: StartTable, { within, moment }: Observation): boolean {
  return [within, moment.unit].some((unit) => unit && !table.typeOf(unit.id)?.staticConstructor);
}

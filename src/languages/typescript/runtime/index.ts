import { emptySimulation } from "../../../analysis/empty-simulation";
import type { ModuleGraph } from "../../../model/modules";
import type { Simulation, SimulationRequest } from "../../../model/simulation";

export const simulateModules: (graph: ModuleGraph, request: SimulationRequest) => Simulation = () =>
  emptySimulation;

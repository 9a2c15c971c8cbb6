import { emptySimulation } from "../../../analysis/empty-simulation";
import type { Simulation, SimulationRequest } from "../../../model/simulation";
import type { TypeGraph } from "../../../model/types";

export const simulateTypes: (graph: TypeGraph, request: SimulationRequest) => Simulation = () =>
  emptySimulation;

import { carryOver } from "../../../analysis/simulate/carry-over";
import type { FileFacts } from "../../../model/facts";
import type { LinkedModule, ModuleGraph } from "../../../model/modules";
import type { Observed, Simulation, SimulationRequest } from "../../../model/simulation";

/** All that a simulation of modules is made from, while the project files stay the same. */
export interface Basis {
  files: readonly FileFacts[];
  /** What the rest of the edited file's text can change, although none of it runs. */
  outline: string;
}

const bases = new WeakMap<Simulation, Basis>();

export function basisOf(
  { modules, entries }: ModuleGraph,
  { accessors }: SimulationRequest,
  hidden: ReadonlySet<LinkedModule>,
): Basis {
  const pathOf = ({ file }: LinkedModule): string => file.path;
  const outline = JSON.stringify([
    entries.map(pathOf),
    [...hidden].map(pathOf),
    accessors.map(({ file, index }) => [file, index]),
  ]);
  return { files: modules.map(({ file }) => file), outline };
}

export function rememberBasis(simulation: Simulation, basis: Basis): Simulation {
  bases.set(simulation, basis);
  return simulation;
}

/** What `earlier` observed, if an edit of one file has only moved it. */
export function reuse(earlier: Simulation, basis: Basis, graph: ModuleGraph): Observed | undefined {
  const old = bases.get(earlier);
  if (old?.outline !== basis.outline || old.files.length !== basis.files.length) return undefined;
  const changed = basis.files.flatMap((after, index) => {
    const before = old.files[index];
    return before && before !== after ? [{ before, after }] : [];
  });
  const [edit] = changed;
  if (!edit || changed.length > 1) return undefined;
  return carryOver(earlier, { ...edit, findStatic: (id) => graph.findStatic(id) });
}

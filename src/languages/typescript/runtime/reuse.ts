import { carryOver } from "../../../analysis/simulate/carry-over";
import { Moves, type Version } from "../../../analysis/simulate/moves";
import type { Routine } from "../../../model/code";
import type { LinkedModule, ModuleGraph } from "../../../model/modules";
import type { Observed, Simulation } from "../../../model/simulation";
import type { ModuleFacts } from "../facts";

/** All that a simulation of modules is made from, while the project files stay the same. */
export interface Basis {
  graph: ModuleGraph;
  accessors: readonly Routine[];
  /** What unreadable code seems to import. */
  hidden: ReadonlySet<LinkedModule>;
}

const bases = new WeakMap<Simulation, Basis>();

export function rememberBasis(simulation: Simulation, basis: Basis): Simulation {
  bases.set(simulation, basis);
  return simulation;
}

/** What `earlier` observed, if an edit of one file has only moved it. */
export function reuse(earlier: Simulation, basis: Basis): Observed | undefined {
  const old = bases.get(earlier);
  if (!old || outlineOf(old) !== outlineOf(basis)) return undefined;
  const { graph, accessors } = basis;
  const [edit, ...others] = graph.modules.flatMap((after, index) => {
    const before = old.graph.modules[index];
    return before && before.file !== after.file ? [{ before, after }] : [];
  });
  if (!edit || others.length > 0) return undefined;
  const moves = Moves.between(
    versionOf(edit.before, old.graph),
    versionOf(edit.after, graph),
    earlier.inspected,
  );
  if (!moves || old.accessors.some((each, index) => moves.ofRoutine(each) !== accessors[index]))
    return undefined;
  return carryOver(earlier, moves, (id) => graph.findStatic(id));
}

/** What the rest of the edited file's text can change, although none of it runs. */
function outlineOf({ graph, accessors, hidden }: Basis): string {
  const pathOf = ({ file }: LinkedModule): string => file.path;
  const { modules, entries } = graph;
  return JSON.stringify([
    modules.length,
    accessors.length,
    entries.map(pathOf),
    [...hidden].map(pathOf),
  ]);
}

function versionOf({ file, requests }: LinkedModule, graph: ModuleGraph): Version {
  const declarations: { [Key in keyof ModuleFacts]?: unknown } = {
    ...file,
    routines: undefined,
    lineStarts: undefined,
    ignores: undefined,
    syntaxError: undefined,
    words: undefined,
    quotedSpecifiers: undefined,
    // Which names a body takes from an import matters only if that keeps or drops the import.
    requests: requests.map(({ specifier, target, isErased }) => [
      specifier,
      target?.file.path,
      isErased,
    ]),
  };
  return { file, declarations, resultOf: (routine) => graph.resultOf(routine) };
}

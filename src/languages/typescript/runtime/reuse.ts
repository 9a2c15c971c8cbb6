/** Keeps a simulation of modules across edits, for as long as replays show that it holds. */
import { areEqual } from "../../../analysis/collections";
import {
  type EditedModel,
  type RecordedSimulation,
  replay,
  type ReplayedRuns,
} from "../../../analysis/simulate/replay";
import { demand, Diverged, Edit } from "../../../analysis/simulate/replay/edit";
import { Revision } from "../../../analysis/simulate/replay/revision";
import type { StartupModel } from "../../../analysis/simulate/startup-model";
import type { Routine } from "../../../model/code";
import type { FileFacts } from "../../../model/facts";
import type { Observed } from "../../../model/simulation";
import { LinkChanges, meaningTest } from "./link-changes";
import type { LinkQuestions } from "./link-questions";
import type { ModuleLoader } from "./loader";
import type { LoaderInput } from "./loader-input";
import type { ReplayGrounds } from "./replay-grounds";

/** The program that was last simulated in full. Later ones are compared with it, not with each other. */
export interface Basis {
  input: LoaderInput;
  questions: LinkQuestions;
  recorded: RecordedSimulation<ModuleLoader>;
}

/** What one analysis leaves for the next. */
export interface Kept {
  basis: Basis;
  /** Of the files that have been edited since the basis, by path. */
  revisions: ReadonlyMap<string, Revision>;
  checkedImports?: string;
  replayed: ReplayedRuns<ReplayGrounds>;
  observed: Observed;
}

/** Each edited file is compared with the basis on every edit, and its old facts stay in memory. */
const MOST_FILES = 64;

/** Undefined when the program has to be simulated anew. */
export function reuse(
  earlier: Kept,
  input: LoaderInput,
  model: StartupModel<ModuleLoader>,
): Kept | undefined {
  const { basis } = earlier;
  try {
    demand(
      areEqual([...basis.input.modules.keys()], [...input.modules.keys()]),
      "a change of files",
    );
    const revisions = findRevisions(earlier, input);
    // The results keep the edit, so a closure made here would keep every earlier analysis.
    const edit = new Edit(revisions, input.graph.findStatic);
    const accessors = editedAccessors(basis.input.request.accessors, input.request.accessors, edit);
    const changes = new LinkChanges(basis.input, input, basis.questions, edit);
    const checkedImports = changes.check(earlier.checkedImports);
    const edited: EditedModel<ModuleLoader, ReplayGrounds> = {
      edit,
      model,
      accessors,
      changedFiles: changes.files(),
      hasChanged: (routine) => changes.hasChanged(routine),
      isLatest: (path) => revisions.get(path) !== earlier.revisions.get(path),
      restart: (run) => run.restart(input, changes.modules),
      stillHold: (grounds) => grounds.holdFor(input),
    };
    return {
      basis,
      revisions,
      checkedImports,
      ...replay(basis.recorded, edited, earlier.replayed),
    };
  } catch (error) {
    // Comparing and translating recurse along chains that can be too long for the stack.
    if (error instanceof Diverged || error instanceof RangeError) return undefined;
    throw error;
  }
}

/**
 * Lazy accessors may come and go with their routines, since the code that makes those changes too.
 * For a routine that stays, nothing would show who has relied on whether it is one.
 */
function editedAccessors(
  before: readonly Routine[],
  after: readonly Routine[],
  edit: Edit,
): Routine[] | undefined {
  const staying = before.filter((routine) => edit.successorOf(routine));
  const stayed = after.flatMap((routine) => edit.predecessorOf(routine) ?? []);
  demand(
    areEqual(staying, stayed),
    "a change in which older routines are accessors, or in their order",
  );
  const accessors = after.map((routine) => edit.predecessorOf(routine) ?? routine);
  return areEqual(before, accessors) ? undefined : accessors;
}

function findRevisions({ basis, revisions }: Kept, input: LoaderInput): Map<string, Revision> {
  const edited = input.graph.modules.flatMap(({ file }): [FileFacts, FileFacts][] => {
    const old = basis.input.modules.get(file.path)?.file;
    return old && old !== file ? [[old, file]] : [];
  });
  demand(edited.length <= MOST_FILES, "too many edited files");
  const hasMeaning = meaningTest(basis.questions);
  const versionOf = (file: FileFacts, { request }: LoaderInput): Revision["before"] => {
    const text = request.editing?.textOf(file.path);
    demand(text !== undefined, "a file without its text");
    return { file, text };
  };
  return new Map(
    edited.map(([old, file]) => {
      const known = revisions.get(file.path);
      const isCurrent = known?.after.file === file;
      return [
        file.path,
        isCurrent
          ? known
          : new Revision(versionOf(old, basis.input), versionOf(file, input), hasMeaning),
      ];
    }),
  );
}

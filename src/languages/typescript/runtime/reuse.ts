/** Keeps a simulation of modules across edits, for as long as replays show that it holds. */
import { areEqual } from "../../../analysis/collections";
import {
  type EditedModel,
  type RecordedSimulation,
  replay,
  type Replays,
} from "../../../analysis/simulate/replay";
import { demand, Diverged, Edit } from "../../../analysis/simulate/replay/edit";
import { Revision } from "../../../analysis/simulate/replay/revision";
import type { FileFacts } from "../../../model/facts";
import type { LinkedModule } from "../../../model/modules";
import type { Observed } from "../../../model/simulation";
import { LinkChanges } from "./link-changes";
import type { LinkQuestions } from "./link-questions";
import { checkLoadOrder } from "./load-order";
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
  replays: Replays<ReplayGrounds>;
  observed: Observed;
}

/** Each edited file is compared with the basis on every edit, and its old facts stay in memory. */
const MOST_FILES = 64;

/** Undefined when the program has to be simulated anew. */
export function reuse(earlier: Kept, input: LoaderInput): Kept | undefined {
  const { basis } = earlier;
  try {
    demand(outlineOf(basis.input) === outlineOf(input), "a change of files or entry points");
    const revisions = findRevisions(earlier, input);
    const edit = new Edit(revisions, (id) => input.graph.findStatic(id));
    const [known, accessors] = [basis.input.request.accessors, input.request.accessors];
    demand(
      areEqual(known, accessors, (old, edited) => edit.routine(old) === edited),
      "a change of lazy accessors",
    );
    const changes = new LinkChanges(basis.input, input, basis.questions, edit);
    changes.check();
    const { requests } = changes;
    checkLoadOrder(basis.input, input, requests, basis.recorded);
    const model: EditedModel<ModuleLoader, ReplayGrounds> = {
      edit,
      hasChanged: (routine) => changes.hasChanged(routine),
      isLatest: (path) => revisions.get(path) !== earlier.revisions.get(path),
      // Each load is a step.
      drift: [...requests.values()].reduce((sum, { loads }) => sum + loads.length, 0),
      within: (run, replayAll) => run.withProgram(input, requests, replayAll),
      stillHold: (grounds) => grounds.holdFor(input),
    };
    return { basis, revisions, ...replay(basis.recorded, model, earlier.replays) };
  } catch (error) {
    if (error instanceof Diverged) return undefined;
    throw error;
  }
}

/** What the rest of an edited file's text can change, although none of it runs. */
function outlineOf({ modules, entries, hidden }: LoaderInput): string {
  const pathOf = ({ file }: LinkedModule): string => file.path;
  return JSON.stringify([[...modules.keys()], [...entries], [...hidden].map(pathOf)]);
}

function findRevisions({ basis, revisions }: Kept, input: LoaderInput): Map<string, Revision> {
  const edited = input.graph.modules.flatMap(({ file }): [FileFacts, FileFacts][] => {
    const old = basis.input.modules.get(file.path)?.file;
    return old && old !== file ? [[old, file]] : [];
  });
  demand(edited.length <= MOST_FILES, "too many edited files");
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
        isCurrent ? known : new Revision(versionOf(old, basis.input), versionOf(file, input)),
      ];
    }),
  );
}

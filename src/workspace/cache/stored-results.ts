import { readFromView, type FolderView } from "../folder-state";
import type { WorkspaceResults } from "../snapshot";
import { digest, type DiskCache } from "./disk-cache";

/** No source has this path. */
export const RESULTS_ENTRY = "/results";

interface Entry extends Pick<WorkspaceResults, "analysis" | "configProblems"> {
  /** Which project files matter is only known afterwards, so they cannot be part of the key. */
  projectFiles: [path: string, digest: string][];
}

/** The results of the last run, which hold for as long as nothing that it read has changed. */
export class StoredResults {
  private readonly key: string[];

  constructor(
    private readonly cache: DiskCache,
    private readonly view: FolderView,
  ) {
    const { config, inventory, contents } = view;
    const layout = [config.file, config.text, config.problems, inventory.skipped];
    const texts = [...contents].flatMap(([path, { text, refusal }]) => [
      path,
      text ?? "",
      refusal ?? "",
    ]);
    this.key = [digest([JSON.stringify([layout, ...inventory.languages.values()]), ...texts])];
  }

  read(): WorkspaceResults | undefined {
    const entry = this.cache.read(RESULTS_ENTRY, this.key) as Entry | undefined;
    const readFile = (path: string): string | undefined => readFromView(this.view, path).text;
    if (!entry?.projectFiles.every(([path, was]) => fingerprint(readFile(path)) === was)) {
      return undefined;
    }
    const { analysis, configProblems } = entry;
    return { root: this.view.root, analysis, configProblems, failures: [], readFile };
  }

  write(results: WorkspaceResults, filesRead: readonly [string, string | undefined][]): void {
    const hasUnsaved = [...this.view.contents.values()].some((content) => content.isUnsaved);
    if (hasUnsaved || results.failures.length > 0) return;
    const entry: Entry = {
      analysis: results.analysis,
      configProblems: results.configProblems,
      projectFiles: filesRead.map(([path, text]) => [path, fingerprint(text)]),
    };
    this.cache.write(RESULTS_ENTRY, this.key, entry);
  }
}

function fingerprint(text: string | undefined): string {
  return text === undefined ? "" : digest([text]);
}

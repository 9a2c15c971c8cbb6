import { readFromView, type FolderView } from "../folder-state";
import type { BriefAnalysis, WorkspaceResults } from "../snapshot";
import { digest, type DiskCache } from "./disk-cache";

/** No source has these paths. */
export const RESULTS_ENTRIES = { whole: "/results", brief: "/brief-results" };

interface Entry<Part extends BriefAnalysis> extends Pick<
  WorkspaceResults<Part>,
  "analysis" | "statics" | "configProblems"
> {
  /** Which project files matter is only known afterwards, so they cannot be part of the key. */
  projectFiles: [path: string, digest: string][];
}

/** The results of the last run, which hold for as long as nothing that it read has changed. */
export class StoredResults<Part extends BriefAnalysis> {
  private readonly key: string[];

  constructor(
    private readonly cache: DiskCache,
    private readonly view: FolderView,
    private readonly name: string,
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

  read(): WorkspaceResults<Part> | undefined {
    const entry = this.cache.read(this.name, this.key) as Entry<Part> | undefined;
    const readFile = (path: string): string | undefined => readFromView(this.view, path).text;
    if (!entry?.projectFiles.every(([path, was]) => fingerprint(readFile(path)) === was)) {
      return undefined;
    }
    const { analysis, statics, configProblems } = entry;
    return { root: this.view.root, analysis, statics, configProblems, failures: [], readFile };
  }

  write(results: WorkspaceResults<Part>, filesRead: readonly [string, string | undefined][]): void {
    const hasUnsaved = [...this.view.contents.values()].some((content) => content.isUnsaved);
    if (hasUnsaved || results.failures.length > 0) return;
    const { count, singletonCount } = results.statics;
    const entry: Entry<Part> = {
      analysis: results.analysis,
      statics: { count, singletonCount },
      configProblems: results.configProblems,
      projectFiles: filesRead.map(([path, text]) => [path, fingerprint(text)]),
    };
    this.cache.write(this.name, this.key, entry);
  }
}

function fingerprint(text: string | undefined): string {
  return text === undefined ? "" : digest([text]);
}

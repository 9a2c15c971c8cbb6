import { compareLocations, compareText } from "../analysis/locations";
import { joinCatalogs } from "../analysis/static-catalog";
import type { LanguageId } from "../model/facts";
import type { Analysis, Notice, StaticInfo } from "../model/results";
import type { Snapshot, StaticCatalog } from "../model/snapshot";
import { analyzeLanguage, type LanguageAnalysis, type LanguageMemory } from "./analyze-language";
import { RESULTS_ENTRIES } from "./cache/stored-results";
import { causeOf } from "./errors";
import { checkIgnoreComments, filterFindings } from "./filter-findings";
import { readFromView, type FolderView } from "./folder-state";
import type { RunOptions } from "./parsing/gather-facts";
import { supportedLanguages } from "./languages";
import { contentOfText } from "./read-file";

export type WorkspaceSnapshot = Snapshot & WorkspaceResults;

/** An analysis without its list of statics, which takes a while to make and to store. */
export type BriefAnalysis = Omit<Analysis, "statics">;

/** The part of a snapshot that a report needs. */
export interface WorkspaceResults<Part extends BriefAnalysis = Analysis> extends Pick<
  Snapshot,
  "root" | "readFile"
> {
  analysis: Part;
  statics: Pick<StaticCatalog, "count" | "singletonCount">;
  /** What is wrong with static-lens.json. Also among the notices; the rest of that file applies. */
  configProblems: Notice[];
  /** Languages whose analysis threw. Their files are listed as skipped. */
  failures: { message: string; stack?: string }[];
}

type Memories = Map<LanguageId, LanguageMemory>;

/** Analyses each language of a view, and leaves in `memories` what the next run can use again. */
export async function takeSnapshot(
  view: FolderView,
  memories: Memories,
  options: RunOptions,
): Promise<WorkspaceSnapshot> {
  const { config, inventory } = view;
  const allSources = [...inventory.languages.values()].flatMap((files) => files.sources);
  const { entries, problems } = config.findEntries(allSources);
  const languages: LanguageAnalysis[] = [];
  const failures: WorkspaceSnapshot["failures"] = [];
  const skipped = [...inventory.skipped];
  for (const owner of supportedLanguages) {
    const { id } = owner.language;
    const files = inventory.languages.get(owner);
    if (!files?.sources.length) {
      memories.delete(id);
      continue;
    }
    const memory: LanguageMemory = memories.get(id) ?? { parsed: new Map() };
    memories.set(id, memory);
    const ownEntries = entries.filter((path) => owner.sourceName.test(path));
    const inputs = { ...files, entries: ownEntries, defines: config.defines };
    try {
      languages.push(await analyzeLanguage(owner, view, inputs, memory, options));
    } catch (error) {
      options.signal?.throwIfAborted();
      // Whatever the link step was in the middle of cannot be trusted.
      memory.projects = undefined;
      const message = `the analysis of ${owner.title} failed: ${causeOf(error)}`;
      failures.push({ message, stack: error instanceof Error ? error.stack : undefined });
      for (const file of files.sources) skipped.push({ file, reason: message });
    }
  }
  options.cache?.trim([...allSources, ...Object.values(RESULTS_ENTRIES)]);
  const configProblems = [...config.problems, ...problems];
  const cacheProblem = options.cache?.problem;
  const cacheProblems = cacheProblem === undefined ? [] : [{ file: ".", reason: cacheProblem }];
  const statics = joinCatalogs(languages.map((each) => each.statics));
  const analysis = combine(view, languages, statics, skipped, [
    ...configProblems,
    ...cacheProblems,
  ]);
  return {
    ...makeSnapshot(view, analysis, statics, languages, copyOf(memories)),
    configProblems,
    failures,
  };
}

function combine(
  view: FolderView,
  languages: readonly LanguageAnalysis[],
  catalog: StaticCatalog,
  skipped: readonly Notice[],
  notices: readonly Notice[],
): Analysis {
  let statics: StaticInfo[] | undefined;
  return {
    files: {
      analyzed: languages.reduce((sum, each) => sum + each.analyzed, 0),
      skipped: sortNotices([...skipped, ...languages.flatMap((each) => each.skipped)]),
    },
    notices: sortNotices([
      ...notices,
      ...languages.flatMap((each) => [...each.notices, ...checkIgnoreComments(each.program)]),
    ]),
    get statics(): StaticInfo[] {
      return (statics ??= catalog.all());
    },
    findings: languages
      .flatMap((each) => filterFindings(each.findings, each.program, view.config))
      .sort((left, right) => compareLocations(left.location, right.location)),
  };
}

function makeSnapshot(
  view: FolderView,
  analysis: Analysis,
  statics: StaticCatalog,
  languages: readonly LanguageAnalysis[],
  memories: Memories,
): Snapshot {
  return {
    root: view.root,
    analysis,
    statics,
    programs: languages.map((each) => each.program),
    starts: () =>
      languages
        .flatMap((each) => each.simulation.starts())
        .sort((left, right) => Number(right.isEntry) - Number(left.isEntry)),
    timeline(startId) {
      for (const { simulation } of languages) {
        const timeline = simulation.timeline(startId);
        if (timeline) return timeline;
      }
      return undefined;
    },
    readFile: (path) => readFromView(view, path).text,
    withTexts(texts) {
      const contents = new Map(view.contents);
      for (const [path, text] of texts) contents.set(path, contentOfText(text));
      return takeSnapshot({ ...view, contents }, copyOf(memories), { isTrial: true });
    },
  };
}

function copyOf(memories: Memories): Memories {
  return new Map(
    [...memories].map(([id, memory]) => [id, { ...memory, parsed: new Map(memory.parsed) }]),
  );
}

/** By file, in their own order within a file, and each only once. */
function sortNotices(notices: readonly Notice[]): Notice[] {
  const distinct = new Map(notices.map((notice) => [`${notice.file}\0${notice.reason}`, notice]));
  return [...distinct.values()].sort((left, right) => compareText(left.file, right.file));
}

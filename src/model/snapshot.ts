import type { Program } from "./program";
import type { Analysis, Start, StaticInfo, Timeline } from "./results";

/** One consistent state of the workspace. */
export interface Snapshot {
  /** Absolute, with "/". */
  root: string;
  /** Its `statics` are described when they are first read, which is too slow for a query after an edit. */
  analysis: Analysis;
  statics: StaticCatalog;
  programs: readonly Program[];
  /** Entry points first. */
  starts(): Start[];
  timeline(startId: string): Timeline | undefined;
  /** The text that was analyzed; for other files, what is on disk. */
  readFile(path: string): string | undefined;
  /** Analyzes the workspace with these texts in place of the files' own, changing nothing. */
  withTexts(texts: ReadonlyMap<string, string>): Promise<Snapshot>;
}

/** Describes only the statics that are asked for. Lists are sorted by location. */
export interface StaticCatalog {
  count: number;
  singletonCount: number;
  all(): StaticInfo[];
  get(id: string): StaticInfo | undefined;
  declaredIn(file: string): StaticInfo[];
  /** Those that have their declaration, an accessor or a use on a line. */
  mentionedOn(file: string, line: number): StaticInfo[];
}

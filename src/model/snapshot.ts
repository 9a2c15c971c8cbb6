import type { Program } from "./program";
import type { Analysis, Start, Timeline } from "./results";

/** One consistent state of the workspace. */
export interface Snapshot {
  /** Absolute, with "/". */
  root: string;
  analysis: Analysis;
  programs: readonly Program[];
  /** Entry points first. */
  starts(): Start[];
  timeline(startId: string): Timeline | undefined;
  /** The text that was analyzed; for other files, what is on disk. */
  readFile(path: string): string | undefined;
  /** Analyzes the workspace with these texts in place of the files' own, changing nothing. */
  withTexts(texts: ReadonlyMap<string, string>): Promise<Snapshot>;
}

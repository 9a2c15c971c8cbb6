import type { Start, Timeline } from "../../model/results";
import type { GraphData } from "./graph-data";
import type { Direction } from "./view";

/** All that the graph page knows of one analysis. */
export interface PageData {
  /** The analyzed folder's name. */
  title: string;
  fileCount: number;
  skippedCount: number;
  graph: GraphData;
  starts: Start[];
}

/** What an HTML export holds in place of an editor to ask. */
export interface EmbeddedData {
  page: PageData;
  timelines: Timeline[];
  /** Starts whose timelines were left out to keep the file small. */
  omittedStartCount: number;
  opening?: Opening;
}

/** What the page is asked to show. Without a node or a finding, that is the overview. */
export interface Opening {
  nodeId?: string;
  findingKey?: string;
  depth?: number;
  direction?: Direction;
  showsTimeline?: boolean;
}

export const EMBEDDED_DATA_ID = "static-lens-data";

/** What the user has asked to see. Plain data, so that it survives a reload. */
export interface View {
  scope: Scope;
  /** How many steps from the node in focus. */
  depth: number;
  direction: Direction;
  filters: Filters;
  /** Absent until chosen: namespaces where the code has them, else folders. */
  groupBy?: GroupBy;
  /** About how many rows one column may hold before its groups collapse. */
  rowBudget: number;
  /** Groups that the user opened or closed. */
  expanded: Record<string, boolean>;
  /** Groups of which the user asked for more entries, and how often. */
  extraPages: Record<string, number>;
}

export type Scope =
  | { kind: "overview" }
  | { kind: "everything" }
  | { kind: "node"; id: string }
  | { kind: "finding"; key: string };

export const DIRECTIONS = ["both", "dependents", "needs"] as const;

export type Direction = (typeof DIRECTIONS)[number];

export type GroupBy = "folder" | "namespace";

export interface Filters {
  singletonsOnly: boolean;
  initOnly: boolean;
  findingsOnly: boolean;
  hideTests: boolean;
}

export const NO_FILTERS: Filters = {
  singletonsOnly: false,
  initOnly: false,
  findingsOnly: false,
  hideTests: false,
};

export const DEFAULT_VIEW: View = {
  scope: { kind: "overview" },
  depth: 1,
  direction: "both",
  filters: NO_FILTERS,
  rowBudget: 24,
  expanded: {},
  extraPages: {},
};

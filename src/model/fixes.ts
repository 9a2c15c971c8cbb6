export type FixId = "lazy-getter" | "reorder" | "safe-lazy" | "store-instance" | "use-instance";

/** A fix as it is listed: cheap to make, and plain data, so it can come back to be resolved. */
export interface FixOffer {
  fix: FixId;
  /** Says so when behavior or a package's public exports would change. */
  title: string;
  /** The finding that it cures; absent for a refactoring. */
  findingKey?: string;
  /** Ids of the statics that it changes. */
  statics: string[];
  isPreferred: boolean;
  /** Why it cannot be applied, when that is plain without computing it. */
  refusal?: string;
}

export type FixResult =
  { kind: "edits"; title: string; changes: FileChange[] } | { kind: "refused"; reason: string };

export interface FileChange {
  file: string;
  /** The text that the edits were computed for. They must not be applied to any other. */
  before: string;
  /** Sorted, and never overlapping. */
  edits: TextEdit[];
}

/** Replaces the UTF-16 offsets from `at` up to `end`. */
export interface TextEdit {
  at: number;
  end: number;
  text: string;
}

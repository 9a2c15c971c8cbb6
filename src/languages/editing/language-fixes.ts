/** What the fix engine needs from a language. The engine chooses what to change, and verifies it. */
import type { FileChange, FixId } from "../../model/fixes";
import type { Program, StaticSymbol } from "../../model/program";
import type { Finding } from "../../model/results";
import type { Snapshot } from "../../model/snapshot";

export interface LanguageFixes {
  /** Runs whenever fixes are listed, so it must be instant and load no parser. */
  preview(request: FixRequest): FixPreview;
  /** Loads the parser. */
  loadEditor(): Promise<Editor>;
}

export interface FixRequest {
  fix: FixId;
  snapshot: Snapshot;
  program: Program;
  /** For `lazy-getter`, the statics to make lazy; otherwise the finding's subject, if a static. */
  statics: readonly StaticSymbol[];
  /**
   * Empty for a refactoring. The finding to cure comes first. Any others showed only once it was
   * cured, and must go too; their locations are given in the unedited text.
   */
  findings: readonly Finding[];
}

export interface FixPreview {
  /** Replaces the engine's own title. */
  title?: string;
  /** Clauses for the title, such as "changes the package's public exports". */
  caveats?: string[];
  /** A sentence that says why the fix cannot be applied. */
  refusal?: string;
}

/**
 * Gives the ways to make the fix, best first; the engine takes the first that it can verify.
 * Throws a `Refusal` when there is none.
 */
export type Editor = (request: FixRequest) => Iterable<FileChange[]>;

/** Its message is a sentence for the user that says why the code cannot be changed safely. */
export class Refusal extends Error {}

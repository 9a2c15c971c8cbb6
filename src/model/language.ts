import type { FileFacts, LanguageId } from "./facts";
import type { Program } from "./program";
import type { Notice } from "./results";

/** Everything that the workspace needs from a language. `Options` is plain JSON data. */
export interface Language<Options = unknown, Facts extends FileFacts = FileFacts> {
  id: LanguageId;
  /** Reads the project files. Called again when one changes, or when files come or go. */
  openProjects(host: ProjectHost): Projects<Options, Facts>;
  /** Loads the parser, on whichever thread will use it. */
  loadExtractor(): Promise<Extractor<Options, Facts>>;
}

/** Throws an error that names the cause when nothing can be made of the file. */
export type Extractor<Options = unknown, Facts extends FileFacts = FileFacts> = (
  path: string,
  text: string,
  options: Options,
) => Facts;

export interface Projects<Options = unknown, Facts extends FileFacts = FileFacts> {
  /** All that `extract` may depend on besides the path and the text; part of the cache key. */
  optionsFor(path: string): Options;
  /**
   * An unchanged file keeps its facts object, so work on it can be kept in a WeakMap. `earlier` is
   * the program before an edit; it stays valid, and the new one does not keep it alive.
   */
  link(facts: readonly Facts[], earlier?: Program): Program;
  /** Project files that could not be used, complete once `optionsFor` has seen every source. */
  skipped(): Notice[];
}

/** Paths are relative to the analyzed folder, with "/"; they may lead out of it with "../". */
export interface ProjectHost {
  /** Absolute, with "/". */
  root: string;
  /** This language's source files, sorted. */
  sources: readonly string[];
  /** Manifests in the folder: package.json, tsconfig and jsconfig files, .csproj and the like. */
  projectFiles: readonly string[];
  /** The `entries` of static-lens.json, as source paths. */
  entries: readonly string[];
  /** The `csharp.defines` of static-lens.json. */
  defines: readonly string[];
  /** Decoded text, unsaved edits included; undefined when there is no such file. */
  readFile(path: string): string | undefined;
}

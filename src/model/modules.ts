/** A program made of modules, as its link step hands it to the module loader. */
import type { Routine, Span, Statement } from "./code";
import type { FileFacts } from "./facts";
import type { Program, StaticSymbol } from "./program";

export interface ModuleGraph {
  /** Sorted by path. */
  modules: readonly LinkedModule[];
  /** Those from configuration and package manifests first, then modules that nothing imports. */
  entries: readonly LinkedModule[];
  findStatic: (id: string) => StaticSymbol | undefined;
  resolve: Program["resolve"];
}

export interface LinkedModule {
  file: FileFacts;
  /**
   * "compiled" is ES module syntax that the compiler turns into CommonJS. In "commonjs" code,
   * `module` and `exports` are plain names that no binding declares.
   */
  format: "esm" | "compiled" | "commonjs";
  /** Its `load` statements stand first in "esm", and where they are written otherwise. */
  topLevel: Routine;
  /** Declarations of the top-level functions, which exist before any module of a cycle runs. */
  hoisted: Statement[];
  /** A request goes by its position in this list. */
  requests: readonly { specifier: string }[];
  /** Where they lead. A later link has the same list only if the file and those places are the same. */
  targets: readonly unknown[];
  /** Undefined for a package or file outside the analyzed sources. */
  targetOf(request: number): LinkedModule | undefined;
  /** The compiler drops the request, because only types or inlined constants come from it. */
  isErased(request: number): boolean;
  /** What a `Name` in this module means; undefined for a global. */
  binding(name: string): Binding | undefined;
  /** Follows ES exports and re-exports; undefined when there is no such run-time export. */
  findExport(name: string): ExportRoute | undefined;
  /** Every name that `findExport` finds. */
  exportNames(): string[];
}

export type Binding = OwnBinding | ImportBinding;

/** Spans the declared name. An anonymous default export is bound as "default". */
export interface OwnBinding extends Span {
  kind: "own";
  /** Qualified when a namespace declares it. */
  name: string;
  role: "variable" | "class" | "function" | "enum" | "namespace";
  /** An early read in its own module throws; otherwise it gives `undefined`. */
  hasDeadZone: boolean;
  /** False for a variable declared without a value. */
  hasInitializer: boolean;
  /** It has no run-time declaration here: an inlined `const enum`, or `declare`. */
  isErased: boolean;
  /** An exported member of a namespace is also that property of the namespace's object. */
  namespace?: { name: string; key: string };
  static?: StaticSymbol;
}

export interface ImportBinding {
  kind: "import";
  request: number;
  /** "*" for the namespace object, "=" for what `require` gives. */
  imported: string;
}

export interface ExportRoute {
  /** The re-exports passed on the way, outermost first. */
  hops: { module: LinkedModule; request: number; isStar: boolean }[];
  /** Where the route ends. */
  module: LinkedModule;
  /** A binding of that module, or what to take from its exports object ("*" for the whole). */
  target: OwnBinding | string;
}

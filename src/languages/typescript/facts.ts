/** What the link step needs to know of a TypeScript or JavaScript file, besides its routines. */
import type { Expression, Span, Statement } from "../../model/code";
import type { FileFacts } from "../../model/facts";
import type { LinkedModule, OwnBinding } from "../../model/modules";
import type { StaticSymbol } from "../../model/program";

/** The top level is the first routine. */
export interface ModuleFacts extends FileFacts {
  format: LinkedModule["format"];
  /** It neither imports nor exports, so its top-level names are globals. */
  isScript: boolean;
  hoisted: Statement[];
  requests: RequestFact[];
  /** With a syntax error: all that looks like a specifier, since the error may hide imports. */
  quotedSpecifiers?: string[];
  imports: ImportFact[];
  bindings: BindingFact[];
  exports: ExportFact[];
  /** Requests whose exports are all passed on. */
  starExports: number[];
  /** It has `export type *`, so a name that is not found may be a type. */
  passesOnTypes?: boolean;
  classes: ClassFact[];
  statics: StaticFact[];
}

export interface RequestFact {
  specifier: string;
  /** Chooses between the "import" and "require" conditions of a package's exports. */
  isRequire: boolean;
  /** The compiler keeps it only if one of these needs a value. Absent when it is always kept. */
  uses?: ImportUse[];
}

export interface ImportUse {
  imported: string;
  /** "enum member" is `Imported.Member` as the whole value of a member of another enum. */
  as: "value" | "export" | "metadata" | "enum member";
}

export interface ImportFact {
  name: string;
  request: number;
  imported: string;
  /** Stands for a type in decorator metadata, which reads it only if it is a class. */
  isMetadata?: boolean;
}

export interface BindingFact extends Omit<OwnBinding, "kind" | "static"> {
  /** Id of its static. A variable that only renames an import has none. */
  static?: string;
  /** Id of the class or constructor function that it declares. */
  type?: string;
  isReassigned?: boolean;
  isConstEnum?: boolean;
}

/** The name under which a CommonJS module's whole `module.exports` is listed. */
export const WHOLE_EXPORTS = "=";

export type ExportFact =
  | { kind: "binding"; name: string; binding: string }
  | { kind: "forward"; name: string; request: number; imported: string }
  /** `isAmbient` marks a `declare`d value, which has no code here but keeps its imports. */
  | { kind: "type"; name: string; isAmbient?: boolean }
  /** A CommonJS export that stands for something declared elsewhere. */
  | { kind: "alias"; name: string; value: Expression; routine: number }
  /** A CommonJS export that is itself the storage. */
  | { kind: "static"; name: string; static: string };

/** A class or constructor function. Spans its name. */
export interface ClassFact extends Span {
  id: string;
  name: string;
  namespace?: string;
  /** The routine that `base` is written in. */
  routine: number;
  base?: Expression;
  baseName?: string;
  /** Methods and accessors. */
  methods: { name: string; routine: number; isStatic: boolean }[];
  typeParameters: string[];
  isOwnTypeArgument: boolean;
  isAbstract: boolean;
}

/** Spans its name. */
export interface StaticFact extends Span {
  id: string;
  name: string;
  home: StaticSymbol["home"];
  /** Id of its class. */
  owner?: string;
  /** The binding of a variable; otherwise the name of the property. */
  key: string;
  /**
   * "variable" and "field" are declared. "property" is made by an assignment at the top level, which
   * is its initializer, and "slot" by assignments elsewhere.
   */
  origin: "variable" | "field" | "property" | "slot";
  /** The routine that returns a field's value. */
  routine?: number;
  /** The name in its type annotation, as written at the top level. */
  declaredType?: Expression;
  holds: StaticSymbol["holds"];
  isReadonly: boolean;
  isPrivate: boolean;
}

/** Starts the name of the import through which decorator metadata reads a class. */
export const METADATA_PREFIX = "type ";

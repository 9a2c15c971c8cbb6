/** The linked files of one language: what dependents, singleton patterns and rules work from. */
import type { Expression, Primitive, Routine, Span } from "./code";
import type { FileFacts, LanguageId } from "./facts";
import type { Notice } from "./results";
import type { Simulation, SimulationRequest } from "./simulation";

export interface Program {
  language: LanguageId;
  /** Sorted by path. The routines here are ready to run: a language that binds has bound them. */
  files: readonly FileFacts[];
  statics: readonly StaticSymbol[];
  types: readonly TypeSymbol[];
  traits: LanguageTraits;
  notices: readonly Notice[];
  /** Present in a language that can tell which answers of `resolve` an edit leaves alone. */
  trace?: LinkTrace;
  file(path: string): FileFacts | undefined;
  type(id: string): TypeSymbol | undefined;
  /**
   * What an expression written in `routine` names, through imports, aliases, `this` and inheritance.
   * A getter's name resolves to the getter, `invoke` to its target, `new` and `create` to their type.
   */
  resolve(expression: Expression, routine: Routine): ProgramSymbol | undefined;
  /** `earlier` is that of the same projects before an edit, for a language that can use it again. */
  simulate(request: SimulationRequest, earlier?: Simulation): Simulation;
}

/** What an answer of the link step rests on, in a form that only a `LinkTrace` can read. */
export type Footprint = number;

export interface LinkTrace {
  /** Of all that was resolved since the last call. */
  takeFootprint(): Footprint;
  /** An answer of the earlier program, the one that `link` was given, is this program's too. */
  stillHolds(footprint: Footprint): boolean;
  /** A symbol of the earlier program is this one's too, and so are all the symbols that it leads to. */
  isShared(symbol: StaticSymbol | TypeSymbol): boolean;
  /** Taking answers over may have changed others, so the files must be linked afresh. */
  isUnreliable(): boolean;
}

/** What shared code needs to know of a language, so that it never asks which one it is. */
export interface LanguageTraits {
  hasThreads: boolean;
  /** A write through a subclass makes that subclass its own static, which hides the base's. */
  subclassesShadowStatics: boolean;
  /** A failed initializer makes every later use of its type fail too. */
  failureIsPermanent: boolean;
}

export type ProgramSymbol = StaticSymbol | TypeSymbol | RoutineSymbol;

/** A span in a file. */
export interface Place extends Span {
  file: string;
}

/** Spans its name. */
export interface StaticSymbol extends Place {
  kind: "static";
  /** Unique in the workspace, and unchanged when lines move. */
  id: string;
  /** Its part of the facts, in a program with a `trace`: the same in every link of that file. */
  fact?: object;
  /** "Config.instance", "logger" */
  name: string;
  /** A "global" is a slot on the global object. */
  home: "type" | "module" | "global";
  owner?: TypeSymbol;
  /** The expression that the declaration gives it, and the routine that this is written in. */
  initializer?: { value: Expression; routine: Routine };
  /** The declared type, when that is one of the program's. */
  declaredType?: TypeSymbol;
  /** What it holds, as far as its declaration tells. */
  holds: "primitive" | "function" | "object" | "unknown";
  /** What a read gives before anything is stored. */
  emptyValue: Primitive;
  isReadonly: boolean;
  /** Private to its type, or not exported from its module. */
  isPrivate: boolean;
  isPerThread: boolean;
  /** The compiler substitutes its value, so it has no initializer to run. */
  isInlined: boolean;
  /** Sentences for the hover: first what makes its initializer run, then anything else of note. */
  explain(): string[];
}

/** A class, struct, record or interface. Spans its name. */
export interface TypeSymbol extends Place {
  kind: "type";
  id: string;
  /** As for a static. */
  fact?: object;
  name: string;
  namespace?: string;
  /** The type that it is nested in. */
  outer?: TypeSymbol;
  base?: TypeSymbol;
  /** The base's name when the sources do not declare it. */
  externalBase?: string;
  /** It passes itself to a generic base, as in `X : Singleton<X>`. */
  isOwnTypeArgument: boolean;
  typeParameters: string[];
  isAbstract: boolean;
  /** A framework confines its code to one thread, as Unity does. */
  isSingleThreaded: boolean;
}

export interface RoutineSymbol {
  kind: "routine";
  routine: Routine;
}

/** A program whose types initialize on first use, as its link step hands it to the simulator. */
import type { TypeReference } from "./bound-code";
import type { Routine } from "./code";
import type { FileFacts } from "./facts";
import type { StaticSymbol, TypeSymbol } from "./program";

export interface TypeGraph {
  /** Sorted by id. */
  types: readonly LinkedType[];
  /** `Main` methods and top-level statements. */
  entries: readonly Routine[];
  /** The `[ModuleInitializer]` methods of a type's assembly, which run before any use of it. */
  moduleInitializersOf(type: TypeSymbol): Routine[];
  linked(type: TypeSymbol): LinkedType;
  file(path: string): FileFacts | undefined;
  /** The override or implementation that `type` runs for a virtual or interface member. */
  dispatch(type: TypeSymbol, member: Routine): Routine | undefined;
  /** The names of a generic method's own type parameters. */
  typeParametersOf(routine: Routine): readonly string[];
  /** Abstract, interface and extern members have no body to run. */
  hasBody(routine: Routine): boolean;
}

export interface LinkedType {
  symbol: TypeSymbol;
  /** With namespace and outer types: "Shop.Cart.Line". */
  fullName: string;
  /** Type parameters of the outer types, then its own. A `TypeReference` has one argument for each. */
  typeParameters: readonly string[];
  base?: TypeReference;
  isValueType: boolean;
  /** Nested, and visible only inside the type around it. */
  isPrivate?: boolean;
  /** Stored statics in textual order; the parts of a partial type follow each other by path. */
  fields: readonly StaticField[];
  staticConstructor?: Routine;
  /** The constructor that `new T()` and reflection use. */
  defaultConstructor?: Routine;
}

export interface StaticField {
  symbol: StaticSymbol;
  /** Returns the field's value. */
  initializer?: Routine;
  isPublic: boolean;
  /** An auto-property, which reflection does not list among the public fields. */
  isProperty: boolean;
  /** The simple name of its type, where a library declares that. */
  libraryType?: string | undefined;
}

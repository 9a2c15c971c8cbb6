import type { Routine } from "../../../model/code";
import type { TypeSymbol } from "../../../model/program";
import type { TypeDeclaration } from "../facts";
import type { Project } from "../projects/project";
import { ancestorsOf } from "./hierarchy";
import type { Member, Method, Storage } from "./members";
import type { Scope } from "./scope";
import { asSeenIn, argumentsOf, isSameType, UNKNOWN } from "./types";
import type { DeclaredType, Type, TypeVariable } from "./types";

/** Of Unity, and of the desktop and mobile UI frameworks. */
const SINGLE_THREADED_BASES = new Set(
  (
    "MonoBehaviour NetworkBehaviour ScriptableObject Form Control UserControl ContentControl " +
    "TemplatedControl FrameworkElement Window Page ContentPage ContentView"
  ).split(" "),
);

/** One declaration of a type; a partial type has several. */
export interface TypePart {
  syntax: TypeDeclaration;
  /** For its base list: the type's parameters are in scope, its members are not. */
  headingScope: Scope;
  scope: Scope;
  members: Member[];
  instanceInitializer?: Routine;
}

/** A type of the sources. Enums and delegates are among them, though the program lists neither. */
export class SourceType implements TypeSymbol {
  readonly kind = "type";
  readonly name: string;
  readonly form: TypeDeclaration["kind"];
  readonly typeParameters: string[];
  /** Those of the outer types, then its own. */
  readonly variables: TypeVariable[];
  readonly self: DeclaredType;
  readonly parts: TypePart[] = [];
  readonly projects = new Set<Project>();
  readonly members = new Map<string, Member[]>();
  readonly nested = new Map<string, SourceType[]>();
  readonly constructors: Method[] = [];
  /** Its static fields and auto-properties, in textual order. */
  readonly statics: Storage[] = [];
  staticConstructor?: Method;
  at: number;
  end: number;
  private directBases?: Type[];
  private allAncestors?: Type[];

  constructor(
    readonly id: string,
    readonly fullName: string,
    readonly file: string,
    syntax: TypeDeclaration,
    readonly namespace: string | undefined,
    readonly outer: SourceType | undefined,
  ) {
    this.name = syntax.name;
    this.form = syntax.kind;
    this.at = syntax.at;
    this.end = syntax.end;
    this.typeParameters = syntax.typeParameters.map(({ name }) => name);
    const own = this.typeParameters.map((name, index): TypeVariable => {
      const constraints = (): Type[] =>
        this.parts.flatMap(({ syntax, headingScope }) =>
          (syntax.typeParameters[index]?.constraints ?? []).map((text) =>
            headingScope.resolve(text),
          ),
        );
      return { kind: "parameter", name, constraints };
    });
    this.variables = [...(outer?.variables ?? []), ...own];
    this.self = { kind: "declared", type: this, args: this.variables };
  }

  has(modifier: string): boolean {
    return this.parts.some(({ syntax }) => syntax.modifiers.includes(modifier));
  }

  get isValueType(): boolean {
    return this.form === "struct" || this.form === "enum";
  }

  /** A nested type without an access modifier is private, except in an interface. */
  get isPrivate(): boolean {
    if (!this.outer || ["public", "internal", "protected"].some((word) => this.has(word)))
      return false;
    return this.has("private") || this.outer.form !== "interface";
  }

  get isAbstract(): boolean {
    return this.form === "interface" || this.has("abstract");
  }

  get isSingleThreaded(): boolean {
    return (
      this.parts.some(({ scope }) => scope.file.isUnity) ||
      SINGLE_THREADED_BASES.has(this.externalAncestor?.name ?? "")
    );
  }

  get baseType(): Type | undefined {
    return this.form === "class" ? this.bases.find((type) => !isInterface(type)) : undefined;
  }

  get base(): SourceType | undefined {
    const { baseType } = this;
    return baseType?.kind === "declared" ? baseType.type : undefined;
  }

  get externalBase(): string | undefined {
    const { baseType } = this;
    return baseType?.kind === "external" ? baseType.name : undefined;
  }

  /** The class outside the sources that its chain of bases ends in. */
  get externalAncestor(): (Type & { kind: "external" }) | undefined {
    for (const type of this.ancestors) {
      if (type.kind === "external") return isInterface(type) ? undefined : type;
    }
    return undefined;
  }

  get isOwnTypeArgument(): boolean {
    return argumentsOf(this.baseType).some(
      (type) => type.kind === "declared" && type.type === this,
    );
  }

  /** The base class and interfaces as written. One that would close a cycle is left out. */
  get bases(): Type[] {
    if (this.directBases) return this.directBases;
    this.directBases = [];
    if (this.form === "enum") return this.directBases;
    return (this.directBases = this.parts
      .flatMap(({ syntax, headingScope }) => syntax.bases.map((text) => headingScope.resolve(text)))
      .filter(
        (type) => type !== UNKNOWN && type.kind !== "parameter" && !this.isReachedFrom(type),
      ));
  }

  /** Itself, its base classes from the nearest on, then all interfaces. */
  get ancestors(): Type[] {
    if (this.allAncestors) return this.allAncestors;
    const all: Type[] = [this.self];
    for (const base of this.bases) {
      const inherited =
        base.kind === "declared"
          ? base.type.ancestors.map((type) => asSeenIn(base, type))
          : ancestorsOf(base);
      const earlier = all.slice(1);
      all.push(...inherited.filter((type) => !earlier.some((other) => isSameType(type, other))));
    }
    const classes = all.filter((type) => type === this.self || !isInterface(type));
    const sorted = [...classes, ...all.slice(1).filter(isInterface)];
    // While its bases are being resolved it seems to have none, and that must not be remembered.
    if (this.bases.length > 0) this.allAncestors = sorted;
    return sorted;
  }

  isWithin(type: SourceType): boolean {
    return this === type || (this.outer?.isWithin(type) ?? false);
  }

  /** Follows only bases that are resolved already: the last one of a cycle sees the others. */
  private isReachedFrom(start: Type): boolean {
    const reached = new Set(start.kind === "declared" ? [start.type] : []);
    for (const type of reached) {
      for (const base of type.directBases ?? [])
        if (base.kind === "declared") reached.add(base.type);
    }
    return reached.has(this);
  }
}

/** Outside the sources only the naming convention can tell. */
export function isInterface(type: Type): boolean {
  return type.kind === "declared"
    ? type.type.form === "interface"
    : /^I[A-Z][a-z\d]/.test(type.name);
}

import type { Routine } from "../../../model/code";
import type { StaticSymbol } from "../../../model/program";
import type {
  Accessor,
  FieldDeclaration,
  MemberDeclaration,
  MethodDeclaration,
  Parameter,
  PropertyDeclaration,
} from "../facts";
import type { Scope } from "./scope";
import type { SourceType } from "./source-type";
import { UNKNOWN, type Type, type TypeVariable } from "./types";

export type Member = Field | Property | Method;
/** A member that may hold a value. */
export type Storage = Field | Property;

export interface Signature {
  variables: readonly TypeVariable[];
  parameters: TypedParameter[];
  returns: Type;
}

export interface TypedParameter extends Omit<Parameter, "type"> {
  type: Type;
}

abstract class Declared<Syntax extends MemberDeclaration> {
  readonly name: string;
  readonly isStatic: boolean;
  readonly isPrivate: boolean;

  constructor(
    public syntax: Syntax,
    readonly owner: SourceType,
    readonly scope: Scope,
  ) {
    this.name = syntax.name;
    this.isStatic = this.has("static") || this.has("const");
    const isOpened = this.has("public") || this.has("internal") || this.has("protected");
    this.isPrivate = !isOpened && (owner.form !== "interface" || this.has("private"));
  }

  has(modifier: string): boolean {
    return this.syntax.modifiers.includes(modifier);
  }

  /** The receiver's own type may choose another body. */
  get isVirtual(): boolean {
    if (this.isStatic || this.isPrivate || this.has("sealed")) return false;
    if (this.owner.form === "interface" || this.has("virtual") || this.has("abstract")) return true;
    return this.has("override") && !this.owner.has("sealed") && !this.owner.isValueType;
  }
}

abstract class Valued<
  Syntax extends FieldDeclaration | PropertyDeclaration,
> extends Declared<Syntax> {
  /** Set when it is static and stores a value. */
  symbol?: StaticSymbol;
  initializer?: Routine;

  get type(): Type {
    return this.owner.form === "enum" ? this.owner.self : this.scope.resolve(this.syntax.type);
  }

  /** Its key on an object. One that hides a base's member needs a key of its own. */
  get slotName(): string {
    for (let base = this.owner.base; base; base = base.base) {
      if (base.members.has(this.name)) return `${this.name} of ${this.owner.name}`;
    }
    return this.name;
  }
}

export class Field extends Valued<FieldDeclaration> {
  readonly kind = "field";

  get hasStorage(): boolean {
    return !this.has("abstract") && !(this.owner.form === "interface" && !this.isStatic);
  }
}

export class Property extends Valued<PropertyDeclaration> {
  readonly kind = "property";
  /** An auto-property's accessors have routines only where a virtual call could reach them. */
  readonly routines = new Map<Accessor["role"], Routine>();

  get hasStorage(): boolean {
    if (this.syntax.usesField) return true;
    if (this.has("abstract") || this.has("extern") || this.has("partial")) return false;
    if (this.owner.form === "interface" && !this.isStatic) return false;
    return this.syntax.accessors.some(({ body }) => !body);
  }

  get signature(): Signature {
    return signatureOf(this.scope, this.syntax.parameters, this.type, []);
  }
}

export class Method extends Declared<MethodDeclaration> {
  readonly kind = "method";
  private signatureOnce?: Signature;

  constructor(
    syntax: MethodDeclaration,
    owner: SourceType,
    scope: Scope,
    readonly routine: Routine,
  ) {
    super(syntax, owner, scope.withTypeParameters(syntax.typeParameters));
  }

  get isExtension(): boolean {
    return this.syntax.parameters[0]?.modifier === "this";
  }

  get signature(): Signature {
    return (this.signatureOnce ??= methodSignature(this.scope, this.syntax));
  }
}

/** `scope` is the method's own, with its type parameters. */
export function methodSignature(scope: Scope, syntax: MethodDeclaration): Signature {
  const variables = syntax.typeParameters.length > 0 ? (scope.level.variables ?? []) : [];
  return signatureOf(scope, syntax.parameters, scope.resolve(syntax.returns), variables);
}

function signatureOf(
  scope: Scope,
  parameters: readonly Parameter[],
  returns: Type,
  variables: readonly TypeVariable[],
): Signature {
  const typed = parameters.map(({ name, type, modifier, fallback }) => ({
    name,
    type: type === undefined ? UNKNOWN : scope.resolve(type),
    modifier,
    fallback,
  }));
  return { variables, parameters: typed, returns };
}

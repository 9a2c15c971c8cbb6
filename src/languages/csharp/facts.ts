/** What one C# file declares, with its bodies still unbound. */
import type { Span } from "../../model/code";
import type { FileFacts } from "../../model/facts";
import type { ArgumentSyntax, ExpressionSyntax, StatementSyntax, TypeText } from "./syntax";

export interface CSharpOptions {
  /** The symbols that `#if` sees, sorted. */
  defines: string[];
}

/** `routines` is empty: only the link step can tell what a C# body does. */
export interface CSharpFacts extends FileFacts {
  /** The project's symbols, as the file's own `#define` and `#undef` leave them. */
  defines: string[];
  /** The file itself comes first, and each namespace after the one around it. */
  namespaces: NamespaceDeclaration[];
}

export interface NamespaceDeclaration {
  /** As written, so perhaps dotted; empty for the file. */
  name: string;
  parent?: number;
  usings: Using[];
  types: TypeDeclaration[];
}

export interface Using {
  target: TypeText;
  alias?: string;
  isStatic?: boolean;
  isGlobal?: boolean;
}

/** Spans its name. */
interface Declaration extends Span {
  name: string;
  /** Also the attributes that change what code does, such as "[ThreadStatic]". */
  modifiers: string[];
}

/** One part of a type. A delegate has one member, `Invoke`; an enum's members are constants. */
export interface TypeDeclaration extends Declaration {
  kind: "class" | "struct" | "interface" | "enum" | "delegate";
  typeParameters: TypeParameter[];
  bases: TypeText[];
  members: MemberDeclaration[];
  types: TypeDeclaration[];
}

export interface TypeParameter {
  name: string;
  constraints: TypeText[];
}

export type MemberDeclaration = FieldDeclaration | PropertyDeclaration | MethodDeclaration;

/** A field, a constant or a field-like event. */
export interface FieldDeclaration extends Declaration {
  kind: "field";
  type: TypeText;
  value?: ExpressionSyntax;
}

/** A property, an event with accessors, or an indexer, whose name is "this[]". */
export interface PropertyDeclaration extends Declaration {
  kind: "property";
  type: TypeText;
  explicitInterface?: TypeText;
  parameters: Parameter[];
  accessors: Accessor[];
  value?: ExpressionSyntax;
  /** An accessor names the backing field with the `field` keyword. */
  usesField?: boolean;
}

export interface Accessor {
  role: "get" | "set" | "init" | "add" | "remove";
  body?: Body;
}

/**
 * Operators are named "operator +" and "operator implicit", constructors ".ctor", and top-level
 * statements "<Main>". A member of an extension block has its receiver as a `this` parameter.
 */
export interface MethodDeclaration extends Declaration {
  kind: "method";
  returns: TypeText;
  explicitInterface?: TypeText;
  typeParameters: TypeParameter[];
  parameters: Parameter[];
  body?: Body;
  chain?: ConstructorChain;
  /** The symbols of its `[Conditional]` attributes. */
  conditions?: string[];
  /** A static member of an extension block, whose `this` parameter stands for the type. */
  extendsType?: boolean;
}

/** `: base(...)` or `: this(...)`. Spans the keyword. */
export interface ConstructorChain extends Span {
  to: "base" | "this";
  args: ArgumentSyntax[];
}

export type Body = StatementSyntax[] | ExpressionSyntax;

export interface Parameter {
  name: string;
  type?: TypeText;
  /** "in" also stands for `ref readonly`. */
  modifier?: "this" | "ref" | "in" | "out" | "params";
  fallback?: ExpressionSyntax;
}

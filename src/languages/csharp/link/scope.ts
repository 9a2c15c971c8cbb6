import type { TypeParameter, Using } from "../facts";
import type { TypeText } from "../syntax";
import { findNestedType, instantiate } from "./hierarchy";
import type { Method } from "./members";
import { typeKey, type Namespace } from "./namespace";
import type { SourceFile } from "./source-file";
import type { SourceType } from "./source-type";
import { parseType, type Segment } from "./type-text";
import { external, isSameType, UNKNOWN, type Type, type TypeVariable } from "./types";

/** What one level of a scope adds. */
interface Level {
  namespace?: Namespace;
  usings?: readonly Using[];
  type?: SourceType;
  variables?: readonly TypeVariable[];
}

interface Imports {
  aliases: Map<string, Type | Namespace>;
  namespaces: Namespace[];
  staticTypes: Type[];
}

const NO_IMPORTS: Imports = { aliases: new Map(), namespaces: [], staticTypes: [] };

/** Gives meaning to the names of types and namespaces at one place in a file. */
export class Scope {
  private resolved?: Map<TypeText, Type>;
  private importsOnce?: Imports;

  constructor(
    readonly file: SourceFile,
    readonly level: Level,
    readonly parent?: Scope,
  ) {}

  nest(level: Level): Scope {
    return new Scope(this.file, level, this);
  }

  /** The scope inside a generic method or local function. */
  withTypeParameters(parameters: readonly TypeParameter[]): Scope {
    if (parameters.length === 0) return this;
    const variables = parameters.map(({ name, constraints }): TypeVariable => ({
      kind: "parameter",
      name,
      constraints: () => constraints.map((text) => scope.resolve(text)),
    }));
    const scope: Scope = this.nest({ variables });
    return scope;
  }

  resolve(text: TypeText): Type {
    this.resolved ??= new Map();
    let type = this.resolved.get(text);
    if (!type) {
      // A constraint may name its own parameter as `T?`, which asks for the constraints again.
      this.resolved.set(text, UNKNOWN);
      type = parseType(text, (segments, isRooted) =>
        asType(this.follow(segments, isRooted), segments),
      );
      this.resolved.set(text, type);
    }
    return type;
  }

  /** For the names that may also be namespaces: the targets of usings, and `global::Name`. */
  resolveQualifier(text: TypeText): Type | Namespace {
    let namespace: Namespace | undefined;
    const type = parseType(text, (segments, isRooted) => {
      const meaning = this.follow(segments, isRooted);
      namespace = meaning?.kind === "namespace" ? meaning : undefined;
      return asType(meaning, segments);
    });
    return namespace ?? type;
  }

  lookUp(name: string, args: Type[]): Type | Namespace | undefined {
    return this.lookUpHere(name, args) ?? this.parent?.lookUp(name, args);
  }

  lookUpHere(name: string, args: Type[]): Type | Namespace | undefined {
    const { variables, type, namespace } = this.level;
    if (variables)
      return args.length === 0 ? variables.find((each) => each.name === name) : undefined;
    if (type) return findNestedType(type.self, name, args);
    const own = namespace && this.memberOf(namespace, name, args);
    if (own) return own;
    const { aliases, namespaces, staticTypes } = this.imports;
    const alias = args.length === 0 ? aliases.get(name) : undefined;
    if (alias) return alias;
    const key = typeKey(name, args.length);
    let candidates: SourceType[] | undefined;
    for (const { types } of namespaces) {
      const named = types.get(key);
      if (named) candidates = candidates ? [...candidates, ...named] : named;
    }
    const found = this.file.choose(candidates);
    if (found) return instantiate(found, args);
    for (const outer of staticTypes) {
      const nested = this.memberOf(outer, name, args);
      if (nested) return nested;
    }
    return undefined;
  }

  memberOf(outer: Type | Namespace, name: string, args: Type[]): Type | Namespace | undefined {
    if (outer.kind === "declared") return findNestedType(outer, name, args);
    if (outer.kind !== "namespace") return undefined;
    const type = this.file.choose(outer.types.get(typeKey(name, args.length)));
    if (type) return instantiate(type, args);
    const child = args.length === 0 ? outer.children.get(name) : undefined;
    return child && this.file.sees(child.projects) ? child : undefined;
  }

  /** The extension methods that this level brings into scope. */
  extensionMethods(name: string): Method[] {
    const { namespace } = this.level;
    if (!namespace) return [];
    const methods = new Set<Method>();
    for (const source of [namespace, ...this.imports.namespaces]) {
      for (const method of source.extensionMethods.get(name) ?? []) methods.add(method);
    }
    for (const type of this.imports.staticTypes) {
      for (const member of (type.kind === "declared" && type.type.members.get(name)) || []) {
        if (member.kind === "method" && member.isExtension) methods.add(member);
      }
    }
    return [...methods].filter(({ owner }) => this.file.seesType(owner));
  }

  get imports(): Imports {
    const { usings, namespace } = this.level;
    if (!usings?.length) return NO_IMPORTS;
    if (this.importsOnce) return this.importsOnce;
    const imports: Imports = (this.importsOnce = {
      aliases: new Map(),
      namespaces: [],
      staticTypes: [],
    });
    // Usings do not see each other.
    const bare = new Scope(this.file, { namespace }, this.parent);
    for (const { target, alias, isStatic } of usings) {
      const meaning = bare.resolveQualifier(target);
      if (alias !== undefined) imports.aliases.set(alias, meaning);
      // A global using also comes with the file that it is written in, and may be repeated there.
      else if (meaning.kind === "namespace") {
        if (!imports.namespaces.includes(meaning)) imports.namespaces.push(meaning);
      } else if (isStatic && !imports.staticTypes.some((type) => isSameType(type, meaning))) {
        imports.staticTypes.push(meaning);
      }
    }
    return imports;
  }

  private follow(segments: Segment[], isRooted: boolean): Type | Namespace | undefined {
    let meaning: Type | Namespace | undefined = isRooted ? this.file.globalNamespace : undefined;
    for (const { name, args } of segments) {
      meaning = meaning ? this.memberOf(meaning, name, args) : this.lookUp(name, args);
      if (!meaning) return undefined;
    }
    return meaning;
  }
}

function asType(meaning: Type | Namespace | undefined, segments: Segment[]): Type {
  if (meaning && meaning.kind !== "namespace") return meaning;
  const last = segments.at(-1);
  return last ? external(last.name, ...last.args) : UNKNOWN;
}

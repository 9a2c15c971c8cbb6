import type { Expression, Routine } from "../../../model/code";
import type { RoutineSymbol, TypeSymbol } from "../../../model/program";
import type { ClassFact } from "../facts";
import type { LinkedStatic } from "./linked-static";
import { contentsOf, symbolOfRoutine } from "./meanings";
import type { Module } from "./module";

const methodTables = new WeakMap<ClassFact, Map<string, number>>();

export class LinkedClass implements TypeSymbol {
  readonly kind = "type";
  readonly id: string;
  readonly name: string;
  readonly file: string;
  readonly at: number;
  readonly end: number;
  readonly namespace: string | undefined;
  readonly typeParameters: string[];
  readonly isOwnTypeArgument: boolean;
  readonly isAbstract: boolean;
  readonly isSingleThreaded = false;
  readonly statics = new Map<string, LinkedStatic>();
  /** Null until it is asked for. */
  private knownBase: LinkedClass | undefined | null = null;
  private hasSubclass = false;

  constructor(
    private readonly fact: ClassFact,
    private readonly module: Module,
  ) {
    this.id = fact.id;
    this.name = fact.name;
    this.file = module.file.path;
    this.at = fact.at;
    this.end = fact.end;
    this.namespace = fact.namespace;
    this.typeParameters = fact.typeParameters;
    this.isOwnTypeArgument = fact.isOwnTypeArgument;
    this.isAbstract = fact.isAbstract;
  }

  get base(): LinkedClass | undefined {
    if (this.knownBase !== null) return this.knownBase;
    this.knownBase = undefined;
    const routine = this.module.file.routines[this.fact.routine];
    const base = routine && this.findBase(this.fact.base, routine);
    // Broken code can make classes extend each other; those who climb the bases must come to an end.
    let above = this.hasSubclass || base === this ? base : undefined;
    while (above && above !== this) above = above.knownBase ?? undefined;
    if (!base || above) return undefined;
    base.hasSubclass = true;
    return (this.knownBase = base);
  }

  get externalBase(): string | undefined {
    return this.base ? undefined : this.fact.baseName;
  }

  /** A static, method or accessor of this class or one that it inherits from. */
  findMember(name: string, isStatic: boolean): LinkedStatic | RoutineSymbol | undefined {
    let found = this.ownMember(name, isStatic);
    for (let type = found ? undefined : this.base; type && !found; type = type.base) {
      found = type.ownMember(name, isStatic);
    }
    return found;
  }

  private ownMember(name: string, isStatic: boolean): LinkedStatic | RoutineSymbol | undefined {
    const field = isStatic ? this.statics.get(name) : undefined;
    if (field) return field;
    const { routines } = this.module.file;
    const index = this.methods().get(isStatic ? `static ${name}` : name);
    if (index !== undefined) return symbolOfRoutine(routines[index]);
    if (!isStatic) return undefined;
    // A namespace of the same name adds to the class.
    const qualified = this.namespace ? `${this.namespace}.${this.name}` : this.name;
    const merged = this.module.linkage.resolver.namespaceMember(this.module, qualified, name);
    return merged?.kind === "static" || merged?.kind === "routine" ? merged : undefined;
  }

  private methods(): Map<string, number> {
    let table = methodTables.get(this.fact);
    if (table) return table;
    methodTables.set(this.fact, (table = new Map<string, number>()));
    for (const { name, routine, isStatic } of this.fact.methods) {
      const key = isStatic ? `static ${name}` : name;
      const isSetter = this.module.file.routines[routine]?.role === "setter";
      if (!isSetter || !table.has(key)) table.set(key, routine);
    }
    return table;
  }

  /** A mixin passes on the statics of the class that it is given; a factory, those of its own. */
  private findBase(base: Expression | undefined, routine: Routine): LinkedClass | undefined {
    if (!base) return undefined;
    const mixedInto = base.kind === "call" ? this.findBase(base.args[0], routine) : undefined;
    const meaning = mixedInto ?? contentsOf(this.module.linkage.resolver.meaningOf(base, routine));
    return meaning?.kind === "type" ? meaning : undefined;
  }
}

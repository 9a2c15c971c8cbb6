import type { Expression, Routine } from "../../../model/code";
import type { RoutineSymbol, TypeSymbol } from "../../../model/program";
import type { ClassFact, ModuleFacts } from "../facts";
import type { Linkage } from "./linkage";
import type { LinkedStatic } from "./linked-static";
import { symbolOfRoutine } from "./meanings";
import type { FileIndex } from "./file-index";
import type { Module } from "./module";
import type { Answer, Tracer } from "./tracer";

const methodTables = new WeakMap<ClassFact, Map<string, number>>();

/** Later links share it for as long as its file and its bases stay the same, so methods take theirs. */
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
  private readonly facts: ModuleFacts;
  private readonly index: FileIndex;
  /** The link that made it, until its base is known. Kept any longer, it would outlive its time. */
  private maker: Linkage | undefined;
  private knownBase: Answer<LinkedClass> | undefined = undefined;
  private hasSubclass = false;

  constructor(
    readonly fact: ClassFact,
    module: Module,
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
    this.facts = module.file;
    this.index = module.index;
    this.maker = fact.base && module.linkage;
  }

  get base(): LinkedClass | undefined {
    return this.maker ? this.baseIn(this.maker) : this.knownBase?.value;
  }

  get externalBase(): string | undefined {
    return this.base ? undefined : this.fact.baseName;
  }

  /** Whether it can serve the link of `tracer` too, given that its own file is unchanged. */
  survives(tracer: Tracer): boolean {
    if (this.maker) return false;
    // An answer's footprint includes the file of the class that it gives.
    for (let answer = this.knownBase; answer; answer = answer.value?.knownBase) {
      if (!tracer.stillHolds(answer.footprint) || answer.value?.maker) return false;
    }
    return true;
  }

  baseIn(linkage: Linkage): LinkedClass | undefined {
    const { tracer } = linkage;
    if (this.knownBase) return tracer.recall(this.knownBase);
    if (!this.fact.base) return undefined;
    const answer = (this.knownBase = tracer.open<LinkedClass>(this.index.signature));
    const routine = this.facts.routines[this.fact.routine];
    const base = routine && findBase(this.fact.base, routine, linkage);
    // Broken code can make classes extend each other; those who climb the bases must come to an end.
    let above = this.hasSubclass || base === this ? base : undefined;
    while (above && above !== this) above = above.knownBase?.value;
    if (above) tracer.noteDependenceOnOrder();
    else if (base) base.hasSubclass = true;
    this.maker = undefined;
    return tracer.close(answer, above ? undefined : base);
  }

  /** A static, method or accessor of this class or one that it inherits from. */
  findMember(
    name: string,
    isStatic: boolean,
    linkage: Linkage,
  ): LinkedStatic | RoutineSymbol | undefined {
    let found = this.ownMember(name, isStatic, linkage);
    for (
      let type = found ? undefined : this.baseIn(linkage);
      type && !found;
      type = type.baseIn(linkage)
    ) {
      found = type.ownMember(name, isStatic, linkage);
    }
    return found;
  }

  private ownMember(
    name: string,
    isStatic: boolean,
    linkage: Linkage,
  ): LinkedStatic | RoutineSymbol | undefined {
    linkage.tracer.touch(this.index.signature);
    const declared = isStatic ? this.index.classStatics.get(this.id)?.get(name) : undefined;
    const field = declared && linkage.classStatic(declared, this);
    if (field) return field;
    const index = this.methods().get(isStatic ? `static ${name}` : name);
    if (index !== undefined) return symbolOfRoutine(this.facts.routines[index]);
    const module = isStatic ? linkage.module(this.file) : undefined;
    if (!module) return undefined;
    // A namespace of the same name adds to the class.
    const qualified = this.namespace ? `${this.namespace}.${this.name}` : this.name;
    const merged = linkage.resolver.namespaceMember(module, qualified, name);
    return merged?.kind === "static" || merged?.kind === "routine" ? merged : undefined;
  }

  private methods(): Map<string, number> {
    let table = methodTables.get(this.fact);
    if (table) return table;
    methodTables.set(this.fact, (table = new Map<string, number>()));
    for (const { name, routine, isStatic } of this.fact.methods) {
      const key = isStatic ? `static ${name}` : name;
      const isSetter = this.facts.routines[routine]?.role === "setter";
      if (!isSetter || !table.has(key)) table.set(key, routine);
    }
    return table;
  }
}

/** A mixin passes on the statics of the class that it is given; a factory, those of its own. */
function findBase(
  base: Expression | undefined,
  routine: Routine,
  linkage: Linkage,
): LinkedClass | undefined {
  if (!base) return undefined;
  const { resolver } = linkage;
  const mixedInto = base.kind === "call" ? findBase(base.args[0], routine, linkage) : undefined;
  const meaning = mixedInto ?? resolver.contentsOf(resolver.meaningOf(base, routine));
  return meaning?.kind === "type" ? meaning : undefined;
}

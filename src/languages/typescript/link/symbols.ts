import { LayeredMap } from "../../../analysis/layered-map";
import type { ClassFact, StaticFact } from "../facts";
import { LinkedClass } from "./linked-class";
import { LinkedStatic } from "./linked-static";
import type { Module } from "./module";
import type { Tracer } from "./tracer";

/** The symbols of one module. */
interface Declared {
  types: readonly LinkedClass[];
  statics: readonly LinkedStatic[];
  /** It has a global or a subclass's slot. Whether those are its own is decided in every link. */
  hasSlots: boolean;
}

/** The classes and statics of a link. It shares with the link before all that an edit has left alone. */
export class Symbols {
  readonly types: LayeredMap<string, LinkedClass>;
  readonly statics: LayeredMap<string, LinkedStatic>;
  /** The slots of classes that have a base, which may only be using a static of that. */
  readonly subclassSlots: LinkedStatic[] = [];
  /** Those that the link before did not have. */
  readonly newTypes: LinkedClass[] = [];
  /** By the position of the module. */
  private readonly declared: Declared[];
  private readonly newStatics: LinkedStatic[] = [];
  private readonly dropped = new Set<LinkedStatic>();
  private readonly globalSlots = new Set<string>();

  /** `earlier` is for the same paths, and `isUnchanged` tells for which of them it had these facts. */
  constructor(
    modules: readonly Module[],
    private readonly tracer: Tracer,
    earlier: Symbols | undefined,
    isUnchanged: (position: number) => boolean,
  ) {
    this.types = new LayeredMap(earlier?.types);
    this.statics = new LayeredMap(earlier?.statics);
    earlier?.declared.forEach((old, position) => {
      if (!isUnchanged(position)) this.withdraw(old);
    });
    this.declared = modules.map((module, position) => {
      const old = isUnchanged(position) ? earlier?.declared[position] : undefined;
      return old && this.survives(old) ? old : this.declare(module, old && earlier);
    });
  }

  allTypes(): LinkedClass[] {
    return this.declared.flatMap(({ types }) => types);
  }

  allStatics(): LinkedStatic[] {
    const all: LinkedStatic[] = [];
    for (const { statics } of this.declared)
      for (const symbol of statics) if (!this.dropped.has(symbol)) all.push(symbol);
    return all;
  }

  drop(slot: LinkedStatic): void {
    this.statics.delete(slot.id);
    this.dropped.add(slot);
  }

  /** Frees its statics of their link, so that the next can share them. */
  settle(): void {
    for (const symbol of this.newStatics) if (!this.dropped.has(symbol)) symbol.settle();
  }

  private survives({ types, statics, hasSlots }: Declared): boolean {
    if (hasSlots) return false;
    for (const type of types) if (!type.survives(this.tracer)) return false;
    for (const symbol of statics) if (!symbol.survives(this.tracer)) return false;
    return true;
  }

  private withdraw({ types, statics }: Declared): void {
    for (const { id } of types) this.types.delete(id);
    for (const { id } of statics) this.statics.delete(id);
  }

  /** `earlier` is given if it has the same facts for this module. */
  private declare(module: Module, earlier: Symbols | undefined): Declared {
    const { tracer } = this;
    const types = module.file.classes.map((fact) => {
      const old = earlier?.types.get(fact.id);
      return old?.survives(tracer) ? old : this.makeType(fact, module);
    });
    const statics: LinkedStatic[] = [];
    let hasSlots = false;
    for (const fact of module.file.statics) {
      const isGlobal = fact.home === "global";
      hasSlots ||= isGlobal;
      // The first file that assigns a global slot is taken to declare it.
      if (isGlobal && this.globalSlots.has(fact.id)) continue;
      if (isGlobal) this.globalSlots.add(fact.id);
      const old = earlier?.statics.get(fact.id);
      const symbol =
        old?.fact === fact && old.survives(tracer) ? old : this.makeStatic(fact, module);
      statics.push(symbol);
      if (fact.origin !== "slot" || !symbol.owner?.fact.base) continue;
      hasSlots = true;
      this.subclassSlots.push(symbol);
    }
    return { types, statics, hasSlots };
  }

  private makeType(fact: ClassFact, module: Module): LinkedClass {
    const type = new LinkedClass(fact, module);
    this.types.set(fact.id, type);
    this.newTypes.push(type);
    return type;
  }

  private makeStatic(fact: StaticFact, module: Module): LinkedStatic {
    const owner = fact.owner === undefined ? undefined : this.types.get(fact.owner);
    const symbol = new LinkedStatic(fact, module, owner);
    this.statics.set(fact.id, symbol);
    this.newStatics.push(symbol);
    return symbol;
  }
}

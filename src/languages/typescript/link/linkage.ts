import { appendTo } from "../../../analysis/collections";
import type { Footprint } from "../../../model/program";
import type { ModuleFacts, StaticFact } from "../facts";
import type { Layout } from "../projects/layout";
import { findChanges } from "./changes";
import type { LinkedClass } from "./linked-class";
import type { LinkedStatic } from "./linked-static";
import { Module } from "./module";
import { Resolver } from "./resolver";
import { Roster } from "./roster";
import { EVERYTHING, signatureOf } from "./signatures";
import { Symbols } from "./symbols";
import { Tracer } from "./tracer";

/** One link of a program. Whatever takes more than a glance at the facts is worked out on demand. */
export class Linkage {
  readonly roster: Roster;
  readonly modules: readonly Module[];
  readonly symbols: Symbols;
  readonly tracer = new Tracer();
  readonly resolver = new Resolver(this, this.tracer);
  /** The scripts that declare each global name. */
  private readonly scripts = new Map<string, Module[]>();
  /** For each slot of a subclass that is known not to be inherited, what that rests on. */
  private readonly ownSlots = new Map<StaticFact, Footprint>();

  constructor(
    files: readonly ModuleFacts[],
    readonly layout: Layout,
    earlier: Linkage | undefined,
  ) {
    const before = earlier?.roster.fits(files, layout) ? earlier : undefined;
    const isUnchanged = (position: number): boolean =>
      before?.modules[position]?.file === files[position];
    this.roster = before?.roster ?? new Roster(files, layout);
    this.modules = files.map(
      (file, position) =>
        new Module(file, this, isUnchanged(position) ? before?.modules[position] : undefined),
    );
    for (const module of this.modules) if (module.file.isScript) this.addScript(module);
    earlier?.symbols.settle();
    this.tracer.changes = before && findChanges(before, this);
    const source = this.tracer.changes && before;
    source?.modules.forEach((old, position) => {
      if (isUnchanged(position)) this.modules[position]?.takeOverErasures(old);
    });
    this.symbols = new Symbols(this.modules, this.tracer, source?.symbols, isUnchanged);
    this.dropInheritedSlots();
    // Until it knows its base, a class keeps this link alive and cannot be shared with the next.
    for (const type of this.symbols.newTypes) type.baseIn(this);
  }

  module(path: string): Module | undefined {
    return this.moduleAt(this.roster.positionOf(path));
  }

  moduleAt(position: number | undefined): Module | undefined {
    return position === undefined ? undefined : this.modules[position];
  }

  static(id: string): LinkedStatic | undefined {
    return this.symbols.statics.get(id);
  }

  type(id: string): LinkedClass | undefined {
    return this.symbols.types.get(id);
  }

  globalSlot(id: string): LinkedStatic | undefined {
    const symbol = this.static(id);
    this.tracer.touch(signatureOf(id) | (symbol?.index.signature ?? 0));
    return symbol;
  }

  /** Undefined for a slot that has turned out to be inherited. */
  classStatic(fact: StaticFact, owner: LinkedClass): LinkedStatic | undefined {
    // What is found here while slots are being dropped depends on when it is asked.
    if (fact.origin === "slot" && owner.fact.base)
      this.tracer.touch(this.ownSlots.get(fact) ?? EVERYTHING);
    return this.static(fact.id);
  }

  /** Scripts share their top-level names with the rest of their project. */
  scriptDeclaring(name: string, reader: Module): Module | undefined {
    this.tracer.touch(signatureOf(name));
    const scripts = this.scripts.get(name);
    if (!scripts) return undefined;
    for (const { signature } of scripts) this.tracer.touch(signature);
    const config = this.layout.configOf(reader.file.path);
    if (!reader.file.isScript && config === undefined) return undefined;
    const visible = scripts.filter(({ file }) => this.layout.configOf(file.path) === config);
    const isMerged = visible[0]?.index.bindings.get(name)?.role === "namespace";
    return visible.length === 1 || isMerged ? visible[0] : undefined;
  }

  private addScript(module: Module): void {
    for (const { name } of module.file.bindings) appendTo(this.scripts, name, module);
  }

  /** `this.count++` in a subclass uses the base's static, and declares none. */
  private dropInheritedSlots(): void {
    for (const slot of this.symbols.subclassSlots) {
      const { fact, owner } = slot;
      this.tracer.takeFootprint();
      if (owner?.baseIn(this)?.findMember(fact.key, true, this)) this.symbols.drop(slot);
      else this.ownSlots.set(fact, this.tracer.takeFootprint());
    }
  }
}

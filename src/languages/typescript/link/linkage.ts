import { appendTo } from "../../../analysis/collections";
import type { Footprint } from "../../../model/program";
import type { ModuleFacts, StaticFact } from "../facts";
import type { Layout } from "../projects/layout";
import { findChanges } from "./changes";
import { LinkedClass } from "./linked-class";
import { LinkedStatic } from "./linked-static";
import { Module } from "./module";
import { Resolver } from "./resolver";
import { EVERYTHING, signatureOf } from "./signatures";
import { Tracer } from "./tracer";

/** The symbols of one link. Whatever takes more than a glance at the facts is worked out on demand. */
export class Linkage {
  readonly modules: readonly Module[];
  readonly types = new Map<string, LinkedClass>();
  readonly statics = new Map<string, LinkedStatic>();
  readonly tracer = new Tracer();
  readonly resolver = new Resolver(this, this.tracer);
  private readonly byPath = new Map<string, Module>();
  /** The scripts that declare each global name. */
  private readonly scripts = new Map<string, Module[]>();
  /** For each slot of a subclass that is known not to be inherited, what that rests on. */
  private readonly ownSlots = new Map<StaticFact, Footprint>();

  constructor(
    files: readonly ModuleFacts[],
    readonly layout: Layout,
    earlier: Linkage | undefined,
  ) {
    this.modules = files.map((file) => new Module(file, this));
    for (const module of this.modules) this.addModule(module);
    if (earlier) {
      for (const symbol of earlier.statics.values()) symbol.settle();
      this.tracer.changes = findChanges(earlier, this);
    }
    const source = this.tracer.changes && earlier;
    this.modules.forEach((module, position) => {
      const old = source?.modules[position];
      const isUnchanged = old?.file === module.file;
      this.addSymbols(module, isUnchanged ? source : undefined);
      if (isUnchanged) module.requests.forEach((request, at) => request.takeOver(old.requests[at]));
    });
    this.dropInheritedSlots();
  }

  module(path: string): Module | undefined {
    return this.byPath.get(path);
  }

  globalSlot(id: string): LinkedStatic | undefined {
    const symbol = this.statics.get(id);
    this.tracer.touch(signatureOf(id) | (symbol?.index.signature ?? 0));
    return symbol;
  }

  /** Undefined for a slot that has turned out to be inherited. */
  classStatic(fact: StaticFact, owner: LinkedClass): LinkedStatic | undefined {
    // What is found here while slots are being dropped depends on when it is asked.
    if (fact.origin === "slot" && owner.fact.base)
      this.tracer.touch(this.ownSlots.get(fact) ?? EVERYTHING);
    return this.statics.get(fact.id);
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

  private addModule(module: Module): void {
    const { path, isScript, bindings } = module.file;
    this.byPath.set(path, module);
    if (!isScript) return;
    for (const { name } of bindings) appendTo(this.scripts, name, module);
  }

  /** `earlier` is given if it has the same facts for this module. */
  private addSymbols(module: Module, earlier: Linkage | undefined): void {
    const { tracer, types, statics } = this;
    for (const fact of module.file.classes) {
      const old = earlier?.types.get(fact.id);
      types.set(fact.id, old?.survives(tracer) ? old : new LinkedClass(fact, module));
    }
    for (const fact of module.file.statics) {
      // The first file that assigns a global slot is taken to declare it.
      if (statics.has(fact.id)) continue;
      const old = earlier?.statics.get(fact.id);
      if (old?.fact === fact && old.survives(tracer)) {
        statics.set(fact.id, old);
      } else {
        const owner = fact.owner === undefined ? undefined : types.get(fact.owner);
        statics.set(fact.id, new LinkedStatic(fact, module, owner));
      }
    }
  }

  /** `this.count++` in a subclass uses the base's static, and declares none. */
  private dropInheritedSlots(): void {
    for (const { id, fact, owner } of this.statics.values()) {
      if (fact.origin !== "slot" || !owner?.fact.base) continue;
      this.tracer.takeFootprint();
      if (owner.baseIn(this)?.findMember(fact.key, true, this)) this.statics.delete(id);
      else this.ownSlots.set(fact, this.tracer.takeFootprint());
    }
  }
}

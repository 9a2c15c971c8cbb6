import type { ModuleFacts } from "../facts";
import type { Layout } from "../projects/layout";
import { LinkedClass } from "./linked-class";
import { LinkedStatic } from "./linked-static";
import { Module } from "./module";
import { Resolver } from "./resolver";

/** The symbols of one link. Whatever takes more than a glance at the facts is worked out on demand. */
export class Linkage {
  readonly modules: readonly Module[];
  readonly types = new Map<string, LinkedClass>();
  readonly statics = new Map<string, LinkedStatic>();
  readonly resolver = new Resolver(this);
  private readonly byPath = new Map<string, Module>();
  /** The scripts that declare each global name. */
  private readonly scripts = new Map<string, Module[]>();

  constructor(
    files: readonly ModuleFacts[],
    readonly layout: Layout,
  ) {
    this.modules = files.map((file) => new Module(file, this));
    for (const module of this.modules) this.add(module);
    this.dropInheritedSlots();
  }

  module(path: string): Module | undefined {
    return this.byPath.get(path);
  }

  /** Scripts share their top-level names with the rest of their project. */
  scriptDeclaring(name: string, reader: Module): Module | undefined {
    const scripts = this.scripts.get(name);
    if (!scripts) return undefined;
    const config = this.layout.configOf(reader.file.path);
    if (!reader.file.isScript && config === undefined) return undefined;
    const visible = scripts.filter(({ file }) => this.layout.configOf(file.path) === config);
    const isMerged = visible[0]?.index.bindings.get(name)?.role === "namespace";
    return visible.length === 1 || isMerged ? visible[0] : undefined;
  }

  private add(module: Module): void {
    const { path, classes, statics, isScript, bindings } = module.file;
    this.byPath.set(path, module);
    for (const fact of classes) this.types.set(fact.id, new LinkedClass(fact, module));
    for (const fact of statics) {
      // The first file that assigns a global slot is taken to declare it.
      if (this.statics.has(fact.id)) continue;
      const owner = fact.owner === undefined ? undefined : this.types.get(fact.owner);
      const symbol = new LinkedStatic(fact, module, owner);
      this.statics.set(fact.id, symbol);
      if (owner && !owner.statics.has(fact.key)) owner.statics.set(fact.key, symbol);
    }
    for (const { name } of isScript ? bindings : []) {
      const scripts = this.scripts.get(name);
      if (scripts) scripts.push(module);
      else this.scripts.set(name, [module]);
    }
  }

  /** `this.count++` in a subclass uses the base's static, and declares none. */
  private dropInheritedSlots(): void {
    for (const { id, fact, owner } of this.statics.values()) {
      if (fact.origin !== "slot" || !owner?.base?.findMember(fact.key, true)) continue;
      owner.statics.delete(fact.key);
      this.statics.delete(id);
    }
  }
}

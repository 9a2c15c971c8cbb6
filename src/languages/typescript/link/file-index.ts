/** Look-up tables over one file's facts, kept for as long as the file does not change. */
import { walk } from "../../../analysis/walk";
import type { Expression } from "../../../model/code";
import type { Footprint } from "../../../model/program";
import type { BindingFact, ExportFact, ImportFact, ModuleFacts, StaticFact } from "../facts";
import { finalValue } from "../name-chains";
import { signatureOf } from "./signatures";

const indexes = new WeakMap<ModuleFacts, FileIndex>();

export function indexOf(file: ModuleFacts): FileIndex {
  let index = indexes.get(file);
  if (!index) indexes.set(file, (index = new FileIndex(file)));
  return index;
}

export class FileIndex {
  readonly signature: Footprint;
  readonly bindings = new Map<string, BindingFact>();
  readonly imports = new Map<string, ImportFact>();
  readonly exports = new Map<string, ExportFact>();
  /** The names of the namespaces that export something. */
  readonly namespaces = new Set<string>();
  /** By the id of their class, and then by key. */
  readonly classStatics = new Map<string, Map<string, StaticFact>>();
  /** The value that each binding is declared with. */
  readonly declaredValues = new Map<string, Expression>();
  /** The value that the top level gives a property, by where the property's name stands. */
  readonly assignedValues = new Map<number, Expression>();
  /** The values in the object literal that a CommonJS module exports, by key. */
  readonly exportedValues = new Map<string, Expression>();

  constructor(file: ModuleFacts) {
    this.signature = signatureOf(file.path);
    for (const fact of file.bindings) {
      this.bindings.set(fact.name, fact);
      if (fact.namespace) this.namespaces.add(fact.namespace.name);
    }
    for (const fact of file.imports) this.imports.set(fact.name, fact);
    for (const fact of file.exports) {
      // A value may share its name with a type.
      if (fact.kind !== "type" || !this.exports.has(fact.name)) this.exports.set(fact.name, fact);
    }
    for (const fact of file.statics)
      if (fact.owner !== undefined) this.addClassStatic(fact.owner, fact);
    this.findInitialValues(file);
  }

  private addClassStatic(owner: string, fact: StaticFact): void {
    let statics = this.classStatics.get(owner);
    if (!statics) this.classStatics.set(owner, (statics = new Map<string, StaticFact>()));
    if (!statics.has(fact.key)) statics.set(fact.key, fact);
  }

  private findInitialValues({ hoisted, routines, format }: ModuleFacts): void {
    walk([...hoisted, ...(routines[0]?.body ?? [])], (node) => {
      if (node.kind === "declare" && node.target.kind === "name" && node.value) {
        this.declaredValues.set(node.target.name, node.value);
      } else if (node.kind === "assign" && node.target.kind === "member") {
        if (node.target.implicit) this.assignedValues.set(node.target.at, node.value);
        if (format === "commonjs" && node.target.name === "exports") this.addExported(node.value);
      } else if (node.kind === "call" && format === "commonjs") {
        const { callee, args } = node;
        if (callee.kind === "member" && callee.name === "assign") {
          for (const source of args.slice(1)) this.addExported(source);
        }
      }
    });
  }

  private addExported(source: Expression): void {
    const object = finalValue(source);
    for (const { key, value } of object.kind === "object" ? object.properties : []) {
      if (typeof key === "string") this.exportedValues.set(key, value);
    }
  }
}

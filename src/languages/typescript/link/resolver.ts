/** Works out what names and members stand for, from declarations alone. */
import type { Call, Expression, Local, Routine } from "../../../model/code";
import type { ProgramSymbol } from "../../../model/program";
import { type BindingFact, WHOLE_EXPORTS } from "../facts";
import {
  globalSlotId,
  globalSlotKey,
  isGlobalObjectName,
  isModuleExports,
  wrappedModule,
} from "../name-chains";
import type { Linkage } from "./linkage";
import type { LinkedStatic } from "./linked-static";
import { type Meaning, symbolOfRoutine } from "./meanings";
import type { Module } from "./module";
import { findContents } from "./static-contents";
import type { Answer, Tracer } from "./tracer";

const GLOBAL: Meaning = { kind: "global" };

type Returned = Extract<Meaning, { kind: "type" | "instance" }>;

export class Resolver {
  private readonly results = new Map<Routine, Answer<Returned>>();
  private readonly contents = new Map<LinkedStatic, Answer<Meaning>>();

  constructor(
    private readonly linkage: Linkage,
    private readonly tracer: Tracer,
  ) {}

  resolve(expression: Expression, routine: Routine): ProgramSymbol | undefined {
    const isUse = expression.kind === "call" || expression.kind === "new";
    let meaning = isUse
      ? this.valueOf(expression.callee, routine)
      : this.meaningOf(expression, routine);
    if (meaning?.kind === "module") meaning = this.wholeExports(meaning.module);
    return meaning?.kind === "static" || meaning?.kind === "type" || meaning?.kind === "routine"
      ? meaning
      : undefined;
  }

  /** Like `meaningOf`, but looks through a static to what it holds. */
  valueOf(expression: Expression, routine: Routine): Meaning | undefined {
    this.tracer.descend();
    const meaning = this.meaningOf(expression, routine);
    const whole = meaning?.kind === "module" ? this.wholeExports(meaning.module) : undefined;
    const value = this.contentsOf(whole ?? meaning);
    this.tracer.ascend();
    return value;
  }

  meaningOf(expression: Expression, routine: Routine): Meaning | undefined {
    const module = this.linkage.module(routine.file);
    if (!module || this.tracer.isTooDeep) return undefined;
    this.tracer.touch(module.signature);
    this.tracer.descend();
    const meaning = this.evaluate(expression, routine, module);
    this.tracer.ascend();
    return meaning;
  }

  /** Looks through a static to what it holds. */
  contentsOf(meaning: Meaning | undefined): Meaning | undefined {
    if (meaning?.kind !== "static") return meaning;
    const known = this.contents.get(meaning);
    if (known) return this.tracer.recall(known);
    const answer = this.tracer.open<Meaning>(meaning.index.signature);
    this.contents.set(meaning, answer);
    return this.tracer.close(answer, findContents(meaning, this.linkage));
  }

  exportOf(exporter: Module, exported: string): Meaning | undefined {
    const found = exporter.exports.find(exported);
    if (!found) return undefined;
    const { module, name, fact } = found;
    switch (fact?.kind) {
      case "binding":
        return this.named(module, fact.binding);
      case "static":
        return this.linkage.static(fact.static);
      case "alias":
        return this.meaningOf(fact.value, module.file.routines[fact.routine] ?? module.topLevel);
      case undefined:
        if (name === "*" || name === "default") return { kind: "module", module };
        return name === WHOLE_EXPORTS ? undefined : this.memberOf(this.wholeExports(module), name);
      default:
        return undefined;
    }
  }

  namespaceMember(module: Module, namespace: string, name: string): Meaning | undefined {
    this.tracer.touch(module.signature);
    if (!module.file.isScript && !module.index.namespaces.has(namespace)) return undefined;
    const qualified = `${namespace}.${name}`;
    const home = module.index.bindings.has(qualified)
      ? module
      : this.linkage.scriptDeclaring(qualified, module);
    return home?.index.bindings.get(qualified)?.namespace && this.named(home, qualified);
  }

  /** Only a class or an instance, and only when the routine ends by returning it. */
  private returnedBy(routine: Routine): Returned | undefined {
    const last = routine.body.at(-1);
    if (last?.kind !== "return" || !last.value || routine.isAsync || routine.isGenerator) {
      return undefined;
    }
    const known = this.results.get(routine);
    if (known) return this.tracer.recall(known);
    const answer = this.tracer.open<Returned>(0);
    this.results.set(routine, answer);
    const value = this.valueOf(last.value, routine);
    const result = value?.kind === "type" || value?.kind === "instance" ? value : undefined;
    return this.tracer.close(answer, result);
  }

  private evaluate(node: Expression, routine: Routine, module: Module): Meaning | undefined {
    switch (node.kind) {
      case "name":
        return this.named(module, node.name);
      case "member":
        if (module.format === "commonjs" && isModuleExports(node))
          return { kind: "module", module };
        return this.memberOf(this.meaningOf(node.object, routine), node.name);
      case "index": {
        if (this.valueOf(node.object, routine) !== GLOBAL) return undefined;
        const constant = this.meaningOf(node.key, routine);
        const key = globalSlotKey(
          constant?.kind === "static" ? constant.initializer?.value : node.key,
        );
        return key === undefined ? undefined : this.memberOf(GLOBAL, key);
      }
      case "local":
        return node.alias && this.meaningOf(node.alias, declaringRoutine(node, routine, module));
      case "this":
      case "super": {
        const owner = this.linkage.type(routine.owner ?? "");
        const type = node.kind === "this" ? owner : owner?.baseIn(this.linkage);
        return type && (routine.isStatic ? type : { kind: "instance", type });
      }
      case "require": {
        const target = module.targetOf(node.request);
        return target && { kind: node.deferred ? "promise" : "module", module: target };
      }
      case "await": {
        const awaited = this.meaningOf(node.value, routine);
        return awaited?.kind === "promise" ? { kind: "module", module: awaited.module } : undefined;
      }
      case "function":
        return symbolOfRoutine(module.file.routines[node.routine]);
      case "class":
        return this.linkage.type(node.type);
      case "object":
        return { kind: "object", literal: node, routine };
      case "new": {
        const type = this.valueOf(node.callee, routine);
        return type?.kind === "type" ? { kind: "instance", type } : undefined;
      }
      case "call":
        return this.resultOf(node, routine);
      case "sequence":
        return this.meaningOf(node.value, routine);
      case "assign":
        return node.operator ? undefined : this.meaningOf(node.value, routine);
      default:
        return undefined;
    }
  }

  private named(module: Module, name: string): Meaning | undefined {
    const known = module.meanings.get(name);
    if (known) return this.tracer.recall(known);
    const answer = this.tracer.open<Meaning>(module.signature);
    module.meanings.set(name, answer);
    return this.tracer.close(answer, this.lookUp(module, name));
  }

  private lookUp(module: Module, name: string): Meaning | undefined {
    const binding = module.index.bindings.get(name);
    if (binding) return this.meaningOfBinding(module, binding);
    const fact = module.index.imports.get(name);
    if (fact) {
      const target = module.targetOf(fact.request);
      return target && this.exportOf(target, fact.imported === "=" ? "*" : fact.imported);
    }
    if (name.includes("#")) return this.linkage.type(name);
    if (name === "exports" && module.format === "commonjs") return { kind: "module", module };
    return isGlobalObjectName(name) ? GLOBAL : this.globalNamed(name, module);
  }

  private globalNamed(name: string, reader: Module): Meaning | undefined {
    const script = this.linkage.scriptDeclaring(name, reader);
    return script ? this.named(script, name) : this.linkage.globalSlot(globalSlotId(name));
  }

  private meaningOfBinding(module: Module, binding: BindingFact): Meaning | undefined {
    if (binding.static !== undefined) return this.linkage.static(binding.static);
    if (binding.type !== undefined) return this.linkage.type(binding.type);
    if (binding.role === "namespace" || binding.role === "enum") {
      return { kind: "namespace", module, binding };
    }
    const value = module.index.declaredValues.get(binding.name);
    return value && this.meaningOf(value, module.topLevel);
  }

  private memberOf(object: Meaning | undefined, name: string): Meaning | undefined {
    const holder = this.contentsOf(object);
    switch (holder?.kind) {
      case "type":
        return name === "prototype"
          ? { kind: "instance", type: holder }
          : holder.findMember(name, true, this.linkage);
      case "instance":
        return name === "constructor"
          ? holder.type
          : holder.type.findMember(name, false, this.linkage);
      case "module":
        return this.exportOf(holder.module, name);
      case "namespace":
        return this.namespaceMember(holder.module, holder.binding.name, name);
      case "routine": {
        const { routine } = holder;
        if (routine.role === "getter") return this.memberOf(this.returnedBy(routine), name);
        const module = this.linkage.module(routine.file);
        return module && this.namespaceMember(module, routine.name, name);
      }
      case "object": {
        // The property holds a copy, so reading it is no use of the static that it was copied from.
        const property = holder.literal.properties.findLast(
          ({ key, role }) => key === name && role !== "setter",
        );
        return property && this.valueOf(property.value, holder.routine);
      }
      case "global":
        return this.linkage.globalSlot(globalSlotId(name));
      default:
        return undefined;
    }
  }

  /** What `module.exports = value` made a CommonJS module. */
  private wholeExports(module: Module): Meaning | undefined {
    this.tracer.touch(module.signature);
    if (!module.index.exports.has(WHOLE_EXPORTS) || this.tracer.isTooDeep) return undefined;
    this.tracer.descend();
    const meaning = this.exportOf(module, WHOLE_EXPORTS);
    const whole = meaning?.kind === "module" ? this.wholeExports(meaning.module) : meaning;
    this.tracer.ascend();
    return whole;
  }

  private resultOf(call: Call, routine: Routine): Meaning | undefined {
    const wrapped = wrappedModule(call);
    if (wrapped) return this.meaningOf(wrapped, routine);
    const callee = this.valueOf(call.callee, routine);
    return callee?.kind === "routine" ? this.returnedBy(callee.routine) : undefined;
  }
}

function declaringRoutine({ up }: Local, from: Routine, { file }: Module): Routine {
  let routine = from;
  for (let step = 0; step < up; step++) routine = file.routines[routine.parent ?? 0] ?? routine;
  return routine;
}

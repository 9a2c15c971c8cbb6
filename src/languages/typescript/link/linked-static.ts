import type { Expression, Routine } from "../../../model/code";
import type { StaticSymbol } from "../../../model/program";
import type { StaticFact } from "../facts";
import { explainStatic } from "./explanations";
import type { LinkedClass } from "./linked-class";
import { contentsOf, type Meaning } from "./meanings";
import type { Module } from "./module";

export class LinkedStatic implements StaticSymbol {
  readonly kind = "static";
  readonly id: string;
  readonly name: string;
  readonly file: string;
  readonly at: number;
  readonly end: number;
  readonly home: StaticSymbol["home"];
  readonly initializer: { value: Expression; routine: Routine } | undefined;
  readonly emptyValue = undefined;
  readonly isReadonly: boolean;
  readonly isPrivate: boolean;
  readonly isPerThread = false;
  readonly isInlined = false;
  /** Null until it is asked for. */
  private knownContents: Meaning | undefined | null = null;

  constructor(
    readonly fact: StaticFact,
    readonly module: Module,
    readonly owner: LinkedClass | undefined,
  ) {
    this.id = fact.id;
    this.name = fact.name;
    this.file = module.file.path;
    this.at = fact.at;
    this.end = fact.end;
    this.home = fact.home;
    this.initializer = findInitializer(fact, module);
    this.isReadonly = fact.isReadonly;
    this.isPrivate = fact.isPrivate && !(module.file.isScript && fact.home === "module");
  }

  get declaredType(): LinkedClass | undefined {
    const { declaredType } = this.fact;
    const { linkage, topLevel } = this.module;
    const meaning = declaredType && contentsOf(linkage.resolver.meaningOf(declaredType, topLevel));
    return meaning?.kind === "type" ? meaning : undefined;
  }

  get holds(): StaticSymbol["holds"] {
    const { fact, initializer, module } = this;
    if (fact.holds !== "unknown") return fact.holds;
    const { resolver } = module.linkage;
    if (initializer?.value.kind === "member") {
      const object = resolver.meaningOf(initializer.value.object, initializer.routine);
      if (object?.kind === "namespace" && object.binding.role === "enum") return "primitive";
    }
    const copied = initializer && resolver.meaningOf(initializer.value, initializer.routine);
    if (copied?.kind === "static" && copied.fact.holds !== "unknown") return copied.fact.holds;
    const { contents } = this;
    if (!contents) return "unknown";
    return contents.kind === "type" || contents.kind === "routine" ? "function" : "object";
  }

  /** What its initializer or its type says that it holds; never another static. */
  get contents(): Meaning | undefined {
    if (this.knownContents !== null) return this.knownContents;
    this.knownContents = undefined;
    const { fact, initializer, module } = this;
    const binding = fact.origin === "variable" ? module.index.bindings.get(fact.key) : undefined;
    const constructed =
      binding?.type === undefined ? undefined : module.linkage.types.get(binding.type);
    const initial =
      constructed ??
      (initializer && module.linkage.resolver.valueOf(initializer.value, initializer.routine));
    const isTrusted =
      initial && (!binding?.isReassigned || constructed || initial.kind === "instance");
    const type = isTrusted ? undefined : this.declaredType;
    return (this.knownContents = isTrusted ? initial : type && { kind: "instance", type });
  }

  explain(): string[] {
    return explainStatic(this);
  }
}

function findInitializer(fact: StaticFact, module: Module): LinkedStatic["initializer"] {
  const { index, topLevel, file } = module;
  let routine: Routine | undefined = topLevel;
  let value: Expression | undefined;
  if (fact.origin === "variable") {
    value = index.declaredValues.get(fact.key);
  } else if (fact.origin === "property") {
    value = index.assignedValues.get(fact.at) ?? index.exportedValues.get(fact.key);
  } else if (fact.routine !== undefined) {
    routine = file.routines[fact.routine];
    const last = routine?.body.at(-1);
    value = last?.kind === "return" ? last.value : undefined;
  }
  return value && routine && { value, routine };
}

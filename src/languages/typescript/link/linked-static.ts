import type { Expression, Routine } from "../../../model/code";
import type { Footprint, StaticSymbol } from "../../../model/program";
import type { ModuleFacts, StaticFact } from "../facts";
import { explainStatic } from "./explanations";
import type { FileIndex } from "./file-index";
import type { Linkage } from "./linkage";
import type { LinkedClass } from "./linked-class";
import type { Module } from "./module";
import { findDeclaredType, findHolding } from "./static-contents";
import type { Tracer } from "./tracer";

/** Later links share it for as long as it says the same of the same classes. */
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
  readonly facts: ModuleFacts;
  readonly index: FileIndex;
  readonly topLevel: Routine;
  /** The link that made it, until all is known. Kept any longer, it would outlive its time. */
  private maker: Linkage | undefined = undefined;
  /** These two are null until they are asked for. */
  private knownHolding: StaticSymbol["holds"] | null;
  private knownType: LinkedClass | undefined | null;
  private footprint: Footprint = 0;

  constructor(
    readonly fact: StaticFact,
    module: Module,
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
    this.facts = module.file;
    this.index = module.index;
    this.topLevel = module.topLevel;
    this.knownHolding = fact.holds === "unknown" ? null : fact.holds;
    this.knownType = fact.declaredType && null;
    if (this.knownHolding === null || this.knownType === null) this.maker = module.linkage;
  }

  get declaredType(): LinkedClass | undefined {
    if (this.knownType === null) this.knownType = this.workOut(findDeclaredType, this.knownHolding);
    return this.knownType;
  }

  get holds(): StaticSymbol["holds"] {
    return (this.knownHolding ??= this.workOut(findHolding, this.knownType) ?? "unknown");
  }

  explain(): string[] {
    return explainStatic(this);
  }

  /** Works out what nobody has asked for yet, so that it needs its link no more. */
  settle(): void {
    this.knownHolding = this.holds;
    this.knownType = this.declaredType;
  }

  /** Whether it can serve the link of `tracer` too, given that its own file is unchanged. */
  survives(tracer: Tracer): boolean {
    if (this.maker || !tracer.stillHolds(this.footprint)) return false;
    return (this.owner?.survives(tracer) ?? true) && (this.knownType?.survives(tracer) ?? true);
  }

  /** `other` is the answer to the other of the two questions. */
  private workOut<Value>(
    find: (symbol: LinkedStatic, linkage: Linkage) => Value,
    other: unknown,
  ): Value | undefined {
    const { maker } = this;
    if (!maker) return undefined;
    const answer = maker.tracer.open<Value>(0);
    maker.tracer.close(answer, find(this, maker));
    this.footprint |= answer.footprint;
    if (other !== null) this.maker = undefined;
    return answer.value;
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

import type { Expression, Local, Routine } from "../../../model/code";
import type { BindingFact, ImportFact } from "../facts";

/** A routine while its body is being lowered. */
export interface Frame {
  routine: Routine;
  parent: Frame | undefined;
  depth: number;
  loopDepth: number;
  /** The name that callbacks written here take. */
  label: string;
  argumentsVariable?: LocalVariable;
}

export type Variable =
  | LocalVariable
  | { kind: "own"; binding: BindingFact }
  | { kind: "import"; fact: ImportFact; isTypeOnly: boolean; isDeferred?: boolean }
  /** An enum member, seen from the initializers of its siblings. */
  | { kind: "constant"; value: Expression };

export class Scope {
  /** Made on demand, since most blocks declare nothing. */
  private variables: Map<string, Variable> | undefined;

  constructor(
    readonly parent: Scope | undefined,
    /** Where declarations become `Name`s: "" for the module, or a namespace's qualified name. */
    readonly container?: string,
  ) {}

  own(name: string): Variable | undefined {
    return this.variables?.get(name);
  }

  find(name: string): Variable | undefined {
    let variable = this.own(name);
    for (let scope = this.parent; scope && !variable; scope = scope.parent) {
      variable = scope.own(name);
    }
    return variable;
  }

  /** The same variables, later ones included, inside another scope. */
  seenWithin(parent: Scope): Scope {
    const scope = new Scope(parent);
    scope.variables = this.variables ??= new Map<string, Variable>();
    return scope;
  }

  add<Added extends Variable>(name: string, variable: Added): Added {
    (this.variables ??= new Map()).set(name, variable);
    return variable;
  }
}

export class LocalVariable {
  readonly kind = "local";
  private readonly slot: number;
  /** One node for each distance, shared by all uses so that an alias can be set or taken back. */
  private readonly nodes: (Local | undefined)[] = [];
  private alias: Expression | undefined;
  private hasValue = false;

  constructor(private readonly frame: Frame) {
    this.slot = frame.routine.slotCount++;
  }

  get isUsed(): boolean {
    return this.nodes.length > 0;
  }

  seenFrom(frame: Frame): Local {
    const up = frame.depth - this.frame.depth;
    return (this.nodes[up] ??= this.alias
      ? { kind: "local", up, slot: this.slot, alias: this.alias }
      : { kind: "local", up, slot: this.slot });
  }

  /** Only a variable that gets one value in all stands for it. */
  noteValue(alias: Expression | undefined): void {
    const next = this.hasValue ? undefined : alias;
    this.hasValue = true;
    if (next === this.alias) return;
    this.alias = next;
    for (const node of this.nodes) if (node) node.alias = next;
  }
}

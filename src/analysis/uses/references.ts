import type { Expression, Routine } from "../../model/code";
import type { Program, StaticSymbol, TypeSymbol } from "../../model/program";
import { appendTo } from "../collections";
import { usesInFile } from "./file-uses";
import type { Use } from "./routine-uses";

/** Who uses each static, routine and type of a program. */
export class References {
  readonly libraryCalls: Use[] = [];
  private readonly groups = new Map<StaticSymbol | TypeSymbol | Routine, Use[][]>();
  /** `const load = () => ...` is a static and a routine at once. */
  private readonly functionStatics = new Map<Routine, StaticSymbol>();
  private readonly members = new Map<TypeSymbol, StaticSymbol[]>();

  constructor(readonly program: Program) {
    for (const file of program.files) {
      const { groups, libraryCalls } = usesInFile(file);
      for (const group of groups) this.addGroup(group);
      for (const use of libraryCalls) this.libraryCalls.push(use);
    }
    for (const symbol of program.statics) {
      if (symbol.owner) appendTo(this.members, symbol.owner, symbol);
      const routine = this.functionHeldBy(symbol);
      if (routine) this.functionStatics.set(routine, symbol);
    }
  }

  ofStatic(symbol: StaticSymbol): Use[] {
    return this.usesOf(symbol);
  }

  ofRoutine(routine: Routine): Use[] {
    const holder = this.functionStatics.get(routine);
    const direct = this.usesOf(routine);
    if (!holder) return direct;
    return direct.length === 0 ? this.ofStatic(holder) : [...direct, ...this.ofStatic(holder)];
  }

  creationsOf(type: TypeSymbol): Use[] {
    return this.usesOf(type);
  }

  /** The statics that a type declares itself. */
  staticsOf(type: TypeSymbol): readonly StaticSymbol[] {
    return this.members.get(type) ?? [];
  }

  /** The routines of a type, as far as the file that declares it has them. */
  routinesOf({ id, file }: TypeSymbol): readonly Routine[] {
    const facts = this.program.file(file);
    return (facts && usesInFile(facts).routinesByOwner.get(id)) ?? [];
  }

  staticAt(node: Expression, routine: Routine): StaticSymbol | undefined {
    if (node.kind === "static") return node.symbol;
    if (node.kind !== "name" && node.kind !== "member") return undefined;
    const symbol = this.program.resolve(node, routine);
    return symbol?.kind === "static" ? symbol : undefined;
  }

  typeAt(node: Expression, routine: Routine): TypeSymbol | undefined {
    const symbol = this.program.resolve(node, routine);
    return symbol?.kind === "type" ? symbol : undefined;
  }

  /** The routine that evaluating `node` runs: what a call calls, or a getter. */
  calleeOf(node: Expression, routine: Routine): Routine | undefined {
    if (node.kind === "invoke") return node.target;
    if (node.kind === "member") {
      const getter = this.routineAt(node, routine);
      return getter?.role === "getter" ? getter : undefined;
    }
    return node.kind === "call" ? this.routineAt(node.callee, routine) : undefined;
  }

  /** The routine that a function literal, or the name of a function, stands for. */
  routineAt(node: Expression, routine: Routine): Routine | undefined {
    if (node.kind === "function") return this.program.file(routine.file)?.routines[node.routine];
    const symbol = this.program.resolve(node, routine);
    if (symbol?.kind === "routine") return symbol.routine;
    return symbol?.kind === "static" ? this.functionHeldBy(symbol) : undefined;
  }

  parentOf(routine: Routine): Routine | undefined {
    if (routine.parent === undefined) return undefined;
    return this.program.file(routine.file)?.routines[routine.parent];
  }

  ownerOf(routine: Routine): TypeSymbol | undefined {
    return routine.owner === undefined ? undefined : this.program.type(routine.owner);
  }

  /** The static whose value is this very function. */
  holderOf(routine: Routine): StaticSymbol | undefined {
    return this.functionStatics.get(routine);
  }

  /** A function without a name of its own, which counts as part of the routine around it. */
  isCallback(routine: Routine): boolean {
    if (this.functionStatics.has(routine)) return false;
    if (routine.role === "lambda") return true;
    return routine.role === "function" && routine.name === this.parentOf(routine)?.name;
  }

  /** The routine itself, or for a callback the named routine that it is written in. */
  hostOf(routine: Routine): Routine {
    const parent = this.isCallback(routine) ? this.parentOf(routine) : undefined;
    return parent ? this.hostOf(parent) : routine;
  }

  private functionHeldBy({ initializer }: StaticSymbol): Routine | undefined {
    if (initializer?.value.kind !== "function") return undefined;
    return this.routineAt(initializer.value, initializer.routine);
  }

  private usesOf(target: StaticSymbol | TypeSymbol | Routine): Use[] {
    const groups = this.groups.get(target) ?? [];
    // Joined on first demand, since most routines and types are never asked about.
    if (groups.length > 1) groups.splice(0, groups.length, ([] as Use[]).concat(...groups));
    return groups[0] ?? [];
  }

  private addGroup(group: Use[]): void {
    const [first] = group;
    const symbol = first && this.program.resolve(first.node, first.routine);
    if (!symbol) return;
    const isCreation = first.node.kind === "new" || first.node.kind === "create";
    if (isCreation !== (symbol.kind === "type")) return;
    appendTo(this.groups, symbol.kind === "routine" ? symbol.routine : symbol, group);
  }
}

import type { Expression, Routine } from "../../model/code";
import type { Program, StaticSymbol, TypeSymbol } from "../../model/program";
import { appendTo } from "../collections";
import { type Basis, BasisLog, stillHolds } from "./basis";
import { usesInFile } from "./file-uses";
import type { Use } from "./routine-uses";
import { type Target, targetFor, UseIndex } from "./use-index";

/** Who uses each static, routine and type of a program. */
export class References {
  readonly libraryCalls: Use[] = [];
  readonly index: UseIndex;
  /** `const load = () => ...` is a static and a routine at once. */
  private readonly functionStatics = new Map<Routine, StaticSymbol>();
  private members: Map<TypeSymbol, StaticSymbol[]> | undefined = undefined;
  private log: BasisLog | undefined = undefined;

  /** `earlier` is the index of the program that this one was linked after. */
  constructor(
    readonly program: Program,
    earlier?: UseIndex,
  ) {
    this.index = new UseIndex(program, earlier);
    for (const file of program.files) {
      for (const use of usesInFile(file).libraryCalls) this.libraryCalls.push(use);
    }
    for (const symbol of program.statics) {
      const routine = this.functionHeldBy(symbol);
      if (routine) this.functionStatics.set(routine, symbol);
    }
  }

  /** Does some work, and tells what it rests on if a later program could use that. */
  withBasis<Result>(work: () => Result): [Result, Basis | undefined] {
    const { trace } = this.program;
    if (!trace) return [work(), undefined];
    const outer = this.log;
    const log = (this.log = new BasisLog());
    trace.takeFootprint();
    const result = work();
    this.log = outer;
    return [result, log.toBasis(trace.takeFootprint())];
  }

  /** For a basis from the program that this one was linked after. */
  stillHolds(basis: Basis): boolean {
    const { trace } = this.program;
    return trace !== undefined && stillHolds(basis, trace, this.index);
  }

  ofStatic(symbol: StaticSymbol): readonly Use[] {
    return this.usesOf(targetFor(symbol));
  }

  ofRoutine(routine: Routine): readonly Use[] {
    const holder = this.functionStatics.get(routine);
    const direct = this.usesOf(routine);
    if (!holder) return direct;
    return direct.length === 0 ? this.ofStatic(holder) : [...direct, ...this.ofStatic(holder)];
  }

  creationsOf(type: TypeSymbol): readonly Use[] {
    return this.usesOf(targetFor(type));
  }

  /** The statics that a type declares itself. */
  staticsOf(type: TypeSymbol): readonly StaticSymbol[] {
    if (!this.members) {
      this.members = new Map();
      for (const symbol of this.program.statics)
        if (symbol.owner) appendTo(this.members, symbol.owner, symbol);
    }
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
    return symbol?.kind === "static" ? this.noted(symbol) : undefined;
  }

  typeAt(node: Expression, routine: Routine): TypeSymbol | undefined {
    const symbol = this.program.resolve(node, routine);
    return symbol?.kind === "type" ? this.noted(symbol) : undefined;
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
    const owner = routine.owner === undefined ? undefined : this.program.type(routine.owner);
    return owner && this.noted(owner);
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

  private usesOf(target: Target): readonly Use[] {
    this.log?.targets.push(target);
    return this.index.usesOf(target);
  }

  private noted<Noted extends StaticSymbol | TypeSymbol>(symbol: Noted): Noted {
    this.log?.symbols.push(symbol);
    return symbol;
  }
}

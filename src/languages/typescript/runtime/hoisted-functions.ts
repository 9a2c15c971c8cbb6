import type { Cell } from "../../../analysis/simulate/values/cell";
import type { CellTable } from "../../../analysis/simulate/values/cell-table";
import { watcher } from "../../../analysis/simulate/values/tracking";
import { Closure } from "../../../analysis/simulate/values/values";
import type { Routine, Statement } from "../../../model/code";
import type { ModuleInstance } from "./module-instance";

/** The functions that a module has before any of its code has run. */
export class HoistedFunctions {
  /** Those that are lazy accessors, by name. */
  private accessors: ReadonlyMap<string, Closure> | undefined = undefined;
  /** Those of edits are made only once, so that a replay that used them can be kept. */
  private cellsOfEdits: WeakMap<Statement, Cell> | undefined = undefined;

  constructor(
    private readonly instance: ModuleInstance,
    private readonly variables: CellTable<string>,
  ) {}

  defineAll(): void {
    for (const declaration of this.instance.module.hoisted) this.define(declaration);
  }

  /** Brings these names up to date with an edit, which may have added, changed or removed each. */
  redefine(names: ReadonlySet<string>): void {
    for (const name of names) {
      this.variables.remove(name);
      this.noteFunction(name, undefined);
      const declaration = this.instance.module.hoisted.findLast(
        (each) => hoistedName(each) === name,
      );
      if (!declaration) continue;
      const known = (this.cellsOfEdits ??= new WeakMap()).get(declaration);
      const cell = known ? this.variables.add(name, known) : this.define(declaration);
      if (known?.value instanceof Closure) this.noteFunction(name, known.value);
      if (cell) this.cellsOfEdits.set(declaration, cell);
    }
  }

  accessorFor(routine: Routine): Closure | undefined {
    return [...(this.accessors?.values() ?? [])].find((closure) => closure.routine === routine);
  }

  private define(declaration: Statement): Cell | undefined {
    if (declaration.kind !== "declare" || declaration.target.kind !== "name") return undefined;
    const { instance } = this;
    const { target, value } = declaration;
    const cell = instance.cell(target);
    if (!cell || value?.kind !== "function") return undefined;
    const closure = new Closure(instance.frame.routineAt(value.routine), instance.frame);
    closure.holder = { name: target.name, kind: "class" };
    cell.value = closure;
    this.noteFunction(target.name, closure);
    return cell;
  }

  /** Of several functions with one name, only the last can be called. */
  private noteFunction(name: string, closure: Closure | undefined): void {
    const isAccessor = closure?.routine && this.instance.machine.accessors.has(closure.routine);
    if (!isAccessor && !this.accessors?.has(name)) return;
    const accessors = new Map(this.accessors);
    if (isAccessor) accessors.set(name, closure);
    else accessors.delete(name);
    watcher?.write(this, "accessors");
    this.accessors = accessors;
  }
}

export function hoistedName(statement: Statement): string | undefined {
  return statement.kind === "declare" && statement.target.kind === "name"
    ? statement.target.name
    : undefined;
}

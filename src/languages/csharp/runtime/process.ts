import { appendTo } from "../../../analysis/collections";
import { evaluate } from "../../../analysis/simulate/interpret/expressions";
import { Frame } from "../../../analysis/simulate/interpret/frame";
import { drain, Generator } from "../../../analysis/simulate/interpret/generators";
import { escape } from "../../../analysis/simulate/interpret/summaries";
import { Machine } from "../../../analysis/simulate/machine";
import type { Unit, Variable } from "../../../analysis/simulate/observe/units";
import type { Runtime, Use } from "../../../analysis/simulate/runtime";
import type { Run } from "../../../analysis/simulate/startup-model";
import type { Cell, Items } from "../../../analysis/simulate/values/cell";
import { itemsOf, ListValue, unknownItems } from "../../../analysis/simulate/values/lists";
import {
  ANY_MORE,
  Closure,
  INPUT,
  UNKNOWN,
  unknownFrom,
  type Value,
} from "../../../analysis/simulate/values/values";
import type { BoundExpression, StaticAccess } from "../../../model/bound-code";
import type { Primitive, Routine, Span } from "../../../model/code";
import type { SimulationRequest } from "../../../model/simulation";
import type { LinkedType, TypeGraph } from "../../../model/types";
import { callLibrary } from "./library";
import { Query } from "./library/queries";
import { callRoutine, evaluateCreate, evaluateInvoke } from "./members";
import { TypeTable, type RuntimeType } from "./runtime-types";
import type { StartTable } from "./starts";
import { readStatic, touch } from "./type-initializer";

/** One simulated .NET process, with a single thread. */
export class Process implements Run, Runtime {
  readonly machine: Machine;
  readonly types: TypeTable;
  readonly awaitsInPlace = true;

  private readonly fileFrames = new Map<string, Frame>();
  private readonly closures = new Map<Routine, Closure>();
  private readonly moduleInitializersBegun = new Set<Routine>();

  constructor(
    readonly graph: TypeGraph,
    readonly table: StartTable,
    request: SimulationRequest,
  ) {
    this.types = new TypeTable(graph);
    this.machine = new Machine(this, request.accessors);
  }

  enter(start: string): void {
    const linked = this.table.typeOf(start);
    const main = this.table.entries.get(start);
    if (main) {
      const owner = this.ownerOf(main);
      if (owner?.linked) this.loadAssemblyOf(owner.linked);
      this.callFirst(main, owner, [INPUT]);
    } else if (linked) {
      touch(
        this,
        this.types.adopt(this.table.closedForms.get(linked) ?? this.types.sample(linked)),
      );
    }
  }

  callAccessors(onCalled: (start: string, accessor: string) => void, onlyOf?: string): void {
    const accessorsOf = new Map<string | undefined, Routine[]>();
    for (const routine of this.machine.accessors.keys())
      appendTo(accessorsOf, routine.owner, routine);
    for (const linked of accessorsOf.size > 0 ? this.graph.types : []) {
      const start = this.table.idOf(linked);
      const { id, isOwnTypeArgument } = linked.symbol;
      if ((onlyOf !== undefined && start !== onlyOf) || !(accessorsOf.has(id) || isOwnTypeArgument))
        continue;
      const type = this.types.sample(linked);
      for (const owner of isOwnTypeArgument ? this.types.lineage(type) : [type]) {
        for (const accessor of accessorsOf.get(owner.linked?.symbol.id ?? "") ?? []) {
          this.callFirst(accessor, owner, [ANY_MORE]);
          onCalled(start, accessor.name);
        }
      }
    }
  }

  loadAssemblyOf({ symbol }: LinkedType): void {
    const waiting = this.graph
      .moduleInitializersOf(symbol)
      .filter((routine) => !this.moduleInitializersBegun.has(routine));
    for (const routine of waiting) this.moduleInitializersBegun.add(routine);
    for (const routine of waiting)
      this.machine.memory.permanently(() => this.callFirst(routine, this.ownerOf(routine), []));
  }

  /** The empty frame that a file's members are written in. */
  scopeOf(path: string): Frame {
    let frame = this.fileFrames.get(path);
    if (!frame) {
      const file = this.graph.file(path);
      if (!file) throw new Error(`${path} was not linked`);
      this.fileFrames.set(path, (frame = new Frame({ file }, undefined, undefined)));
    }
    return frame;
  }

  closureOf(routine: Routine): Closure {
    let closure = this.closures.get(routine);
    if (!closure)
      this.closures.set(routine, (closure = new Closure(routine, this.scopeOf(routine.file))));
    return closure;
  }

  evaluateBound(node: BoundExpression): Value {
    switch (node.kind) {
      case "static":
        return node.symbol.isInlined
          ? this.constantOf(node)
          : readStatic(this, this.closedOwner(node), node.symbol, node);
      case "invoke":
        return evaluateInvoke(this, node);
      case "create":
        return evaluateCreate(this, node);
      case "library":
        return callLibrary(this, node);
    }
  }

  staticCell(node: StaticAccess): Cell | undefined {
    const type = this.closedOwner(node);
    return touch(this, type, node) ? type.statics.get(node.symbol) : undefined;
  }

  builtinMember(): Value {
    return UNKNOWN;
  }

  callUnknown(callee: Value, _name: string | undefined, args: Value[]): Value {
    for (const arg of args) escape(this.machine, arg);
    return unknownFrom(callee);
  }

  enumerate(source: Value, site: Span, wanted = Infinity): Items {
    if (source instanceof ListValue) return source.items;
    if (source instanceof Query) return source.run(site, wanted);
    if (source instanceof Generator) return drain(this.machine, source, site, wanted);
    if (typeof source === "string")
      return itemsOf([...source].map((letter) => letter.charCodeAt(0)));
    return unknownItems(unknownFrom(source));
  }

  show(empty: Primitive): string {
    return empty === undefined ? "its default value" : String(empty);
  }

  failure(use: Use, seen: Primitive): string | undefined {
    if (seen !== null) return undefined;
    const inner =
      use.kind === "lock" || use.kind === "argument"
        ? "ArgumentNullException"
        : "NullReferenceException";
    return `${inner}, wrapped in a TypeInitializationException`;
  }

  explainWait({ unit }: Variable, reader: Unit | undefined): string {
    if (!unit || !reader || unit === reader) return "it is declared further down";
    return `the initializer of ${unit.name} starts that of ${reader.name} before it gets that far`;
  }

  private closedOwner({ owner }: StaticAccess): RuntimeType {
    return this.types.close(owner, this.machine.frame.typeArguments);
  }

  /** A constant is made of literals and other constants, so it can be worked out from anywhere. */
  private constantOf({ symbol: { initializer } }: StaticAccess): Value {
    const { machine } = this;
    if (!initializer || machine.depth > 64) return UNKNOWN;
    machine.depth++;
    const value = evaluate(machine, initializer.value);
    machine.depth--;
    return value;
  }

  private ownerOf({ owner }: Routine): RuntimeType | undefined {
    const linked: LinkedType | undefined = this.graph.types.find(
      ({ symbol }) => symbol.id === owner,
    );
    return linked && this.types.sample(linked);
  }

  private callFirst(routine: Routine, owner: RuntimeType | undefined, args: Value[]): void {
    const { machine } = this;
    machine.runInitializer(this.scopeOf(routine.file), () => {
      machine.waitsThrough = true;
      callRoutine(
        this,
        { routine, owner, self: UNKNOWN, args, site: routine },
        { isFirstStep: true },
      );
    });
  }
}

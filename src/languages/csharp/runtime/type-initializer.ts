/** Type initialization as ECMA-335 has it: once, on first use, and used as it stands when re-entered. */
import { Frame } from "../../../analysis/simulate/interpret/frame";
import { executeBlock } from "../../../analysis/simulate/interpret/statements";
import { LIMITS } from "../../../analysis/simulate/limits";
import { readEarly } from "../../../analysis/simulate/observe/early-reads";
import { actorOf, shortName } from "../../../analysis/simulate/observe/moment";
import type { Observation } from "../../../analysis/simulate/observe/recorder";
import {
  make,
  noteNeed,
  readCell,
  relyOn,
  writeCell,
} from "../../../analysis/simulate/observe/storage";
import {
  createUnit,
  type Unit,
  type Variable,
  updateUnit,
} from "../../../analysis/simulate/observe/units";
import { beginUnit, noteUnitInProgress } from "../../../analysis/simulate/unit-lifecycle";
import { BLANK, Cell, PENDING } from "../../../analysis/simulate/values/cell";
import { UNKNOWN, type Value } from "../../../analysis/simulate/values/values";
import type { StaticAccess } from "../../../model/bound-code";
import type { Routine, Span } from "../../../model/code";
import type { StaticSymbol } from "../../../model/program";
import type { LinkedType, StaticField } from "../../../model/types";
import type { Process } from "./process";
import type { RuntimeType } from "./runtime-types";
import { hasInitializer } from "./starts";

const OTHER_PART =
  "it belongs to another part of a partial type, and the order of the parts is not defined";

/** Initializes the type unless that has begun. False when its statics cannot be known. */
export function touch(process: Process, type: RuntimeType, site?: Span): boolean {
  const { linked } = type;
  if (!linked || type.isVague) return false;
  const { machine } = process;
  if (!type.unit) process.loadAssemblyOf(linked);
  const unit = (type.unit ??= declareStatics(process, type, linked));
  if (!hasInitializer(linked)) return true;
  if (site) relyOn(machine, unit, site, unit.name, false);
  if (unit.state === "running" && site) noteUnitInProgress(machine, unit, machine.place(site));
  if (unit.state !== "waiting") return true;
  if (machine.depth >= LIMITS.callDepth) {
    machine.giveUp(machine.frame, "nests too deeply to simulate");
    return false;
  }
  const { closedForms } = process.table;
  if (site && type.args.length > 0 && !closedForms.has(linked)) closedForms.set(linked, type);
  const { unit: outer, path, making } = machine;
  if (site) {
    const { file } = machine.place(site);
    machine.path = {
      outer: path,
      file,
      span: site,
      verb: "touches",
      actor: actorOf(machine),
      object: unit.name,
    };
  }
  machine.depth++;
  beginUnit(machine, unit, linked.symbol);
  machine.memory.permanently(() => runInitializers(process, type, linked));
  updateUnit(unit, { state: "done" });
  machine.depth--;
  Object.assign(machine, { unit: outer, path, making });
  return true;
}

export function readStatic(
  process: Process,
  type: RuntimeType,
  symbol: StaticSymbol,
  site: Span & Pick<StaticAccess, "lent">,
): Value {
  const { machine } = process;
  const cell = touch(process, type, site) ? type.statics.get(symbol) : undefined;
  if (!cell?.variable) return UNKNOWN;
  const isOtherPart = type.runningFile !== undefined && type.runningFile !== symbol.file;
  if (isOtherPart && symbol.initializer && !startsEmpty(symbol)) {
    noteNeed(machine, cell.variable);
    return readEarly(machine, cell.variable, site, OTHER_PART);
  }
  const isBeingFilled = site.lent !== undefined && cell.value === BLANK;
  const value = isBeingFilled ? symbol.emptyValue : readCell(machine, cell, site);
  if (isBeingFilled || (site.lent === "for good" && cell.value !== PENDING)) {
    // A number is more often counted on from zero than set for the first time.
    writeCell(machine, cell, UNKNOWN, site, !isBeingFilled || typeof value === "number");
  }
  // An empty struct is a value like any other.
  return value === undefined ? UNKNOWN : value;
}

export function fileOrderCondition({ happening, moment }: Observation): string | undefined {
  if (happening.kind !== "early-read" || happening.cause !== OTHER_PART) return undefined;
  const { file, static: symbol } = happening.subject;
  let reader = moment.making;
  while (reader && reader.variable.static?.owner !== symbol?.owner) reader = reader.outer;
  return `${shortName(reader?.variable.file ?? moment.place.file)} is compiled before ${shortName(file)}`;
}

function declareStatics(process: Process, type: RuntimeType, linked: LinkedType): Unit {
  // Which types form cycles shows only by running them, so all count as one group.
  const unit = createUnit(process.table.idOf(linked), type.name, 0);
  for (const { symbol, initializer } of linked.fields) {
    const { file, at, end, name, emptyValue } = symbol;
    const cell = new Cell(0);
    cell.variable = { file, at, end, name, static: symbol, unit, emptyValue };
    cell.unit = hasInitializer(linked) ? unit : undefined;
    cell.value = initializer && !startsEmpty(symbol) ? PENDING : BLANK;
    type.statics.set(symbol, cell);
  }
  return unit;
}

/** An early read of a field that is initialized to its default sees the right value. */
function startsEmpty({ initializer, emptyValue }: StaticSymbol): boolean {
  const value = initializer?.value;
  if (value?.kind === "literal") return value.value === emptyValue || value.value === undefined;
  const isDefaultStruct =
    value?.kind === "create"
      ? value.args.length === 0
      : value?.kind === "opaque" && value.operands.length === 0;
  return emptyValue === undefined && isDefaultStruct;
}

function runInitializers(process: Process, type: RuntimeType, linked: LinkedType): void {
  const { machine } = process;
  for (const field of linked.fields) runField(process, type, field);
  type.runningFile = undefined;
  const { staticConstructor: routine } = linked;
  if (!routine) return;
  const variable: Variable = {
    ...linked.symbol,
    static: undefined,
    unit: type.unit,
    emptyValue: null,
  };
  run(process, type, routine, (body) => make(machine, variable, routine, true, body));
}

function runField(process: Process, type: RuntimeType, { symbol, initializer }: StaticField): void {
  const { machine } = process;
  const cell = type.statics.get(symbol);
  const variable = cell?.variable;
  if (!initializer || !cell || !variable || symbol.isInlined || startsEmpty(symbol)) return;
  type.runningFile = symbol.file;
  const isDone = run(process, type, initializer, (body) => {
    writeCell(machine, cell, make(machine, variable, symbol, true, body), symbol);
  });
  if (!isDone) cell.value = UNKNOWN;
}

function run(
  process: Process,
  type: RuntimeType,
  routine: Routine,
  around: (body: () => Value) => void,
): boolean {
  const { machine } = process;
  const frame = new Frame(process.scopeOf(routine.file).scope, routine, undefined);
  frame.typeArguments = type.typeArguments;
  frame.caller = machine.frame;
  machine.recorder.noteRun(routine);
  return machine.runInitializer(frame, () => {
    machine.waitsThrough = false;
    around(() => {
      executeBlock(machine, routine.body);
      return frame.returned ? frame.returned.value : UNKNOWN;
    });
  });
}

/** Reads and writes of lasting cells, which is where every finding about order begins. */
import type { Span } from "../../../model/code";
import type { Machine } from "../machine";
import { Accessor, BLANK, Hole, Items, PENDING, type Cell } from "../values/cell";
import { epoch } from "../values/tracking";
import {
  Closure,
  isNullish,
  ExoticValue,
  ObjectValue,
  UNKNOWN,
  type Value,
} from "../values/values";
import { noteCapture, noteEmpty, noteReplacement } from "./captures";
import { readEarly, readMissing, settleMisses } from "./early-reads";
import { actorOf, isInitializerCode } from "./moment";
import { eagerOf } from "./path";
import type { Reliance } from "./recorder";
import type { Unit, Variable } from "./units";
import { Unready } from "./unready";
import { use } from "./uses";

export function readCell(machine: Machine, cell: Cell, site: Span): Value {
  const { value, variable, unit } = cell;
  if (unit?.group !== undefined && unit !== machine.unit)
    relyOn(machine, unit, site, nameOf(cell), true);
  if (variable) noteNeed(machine, variable);
  const isLasting = variable !== undefined || cell.owner?.holder !== undefined;
  if (isLasting && value !== PENDING && eagerOf(machine.making)) noteCapture(machine, cell, site);
  if (isLasting && (value instanceof Hole || isNullish(value))) machine.frame.checked ??= cell;
  if (isLasting && value !== PENDING && (value instanceof Hole || !value))
    noteEmpty(machine, cell, site);
  if (value === PENDING && variable) return readEarly(machine, variable, site);
  if (value instanceof Hole) return readMissing(machine, [cell], site);
  return value instanceof Accessor || value instanceof Items ? UNKNOWN : value;
}

/** `isUpdate` marks a value computed from the old one, which is neither a set-up nor an initializer. */
export function writeCell(
  machine: Machine,
  cell: Cell,
  value: Value,
  site: Span,
  isUpdate = false,
): void {
  if (value instanceof Unready && isOwnField(machine, cell) && !value.keptBy) {
    value.keptBy = cell.owner;
    if (cell.owner) cell.owner.keptReads = [...(cell.owner.keptReads ?? []), value];
    return machine.memory.write(cell, value);
  }
  const stored = use(machine, value);
  // Compiled modules first set all their exports to undefined, which gives them no value.
  if (
    stored === undefined &&
    cell.value instanceof Hole &&
    cell.owner?.holder?.kind === "exports"
  ) {
    return machine.memory.write(cell, BLANK);
  }
  if (cell.captures) noteReplacement(machine, cell, stored, site, isUpdate);
  if (cell.misses) settleMisses(machine, cell, site, isUpdate);
  if (cell.value instanceof Hole && cell.owner?.holder) {
    if (isInitializerCode(machine.frame.routine?.role)) cell.unit ??= machine.unit;
  }
  if (stored instanceof ObjectValue) {
    markHeld(stored, cell);
    const { variable } = cell;
    if (variable && stored.keptReads)
      for (const read of stored.keptReads) if (read.variable === variable) read.isSelfLink = true;
  }
  machine.memory.write(cell, stored);
}

/** Computes the value of a variable with the trace and the needs attributed to it. */
export function make(
  machine: Machine,
  variable: Variable,
  site: Span,
  isEager: boolean,
  compute: () => Value,
): Value {
  const { path, making } = machine;
  const file = machine.frame.scope.file.path;
  machine.making = { outer: making, variable, isEager };
  machine.path = {
    outer: path,
    file,
    span: site,
    verb: "initializes",
    actor: "",
    object: variable.name,
  };
  const value = compute();
  machine.path = path;
  machine.making = making;
  const { milestones } = machine.recorder;
  if (milestones && variable.static) {
    const madeBy = isEager ? undefined : actorOf(machine);
    milestones.push({
      kind: "static",
      depth: depthOfUnits(machine) + 1,
      name: variable.name,
      message: `${variable.name} gets its value${madeBy ? ` from ${madeBy}` : ""}`,
      madeBy,
      place: machine.place(site),
      staticId: variable.static.id,
      time: machine.steps,
    });
  }
  return value;
}

export function relyOn(
  machine: Machine,
  provider: Unit,
  site: Span,
  what: string,
  needsItDone: boolean,
): void {
  const user = machine.unit;
  if (!user || user === provider || user.group === undefined || user.group !== provider.group)
    return;
  const describe = (): Reliance => ({
    place: machine.place(site),
    user: user.name,
    provider: provider.name,
    what,
    needsItDone,
    madeIn: epoch,
  });
  machine.recorder.rely(user, provider, describe, needsItDone);
}

export function noteNeed(machine: Machine, { static: needed }: Variable): void {
  const maker = machine.making?.variable.static;
  if (maker && needed && maker !== needed) machine.recorder.need(maker, needed);
}

export function depthOfUnits({ path }: Pick<Machine, "path">): number {
  let depth = 0;
  for (let link = path; link; link = link.outer) {
    if (link.verb === "imports" || link.verb === "touches") depth++;
  }
  return depth;
}

export function nameOf({ variable, owner, key = "" }: Cell): string {
  if (variable) return variable.name;
  const name = showKey(key);
  return owner?.holder && owner.holder.kind !== "exports" ? `${owner.holder.name}.${name}` : name;
}

/** The number that tells one symbol from another means nothing to a reader. */
export function showKey(key: string): string {
  return key.includes("@@#") ? key.replaceAll(/@@#-?\d+\.\d+/g, "[symbol]") : key;
}

function isOwnField({ frame: { self, routine } }: Machine, cell: Cell): boolean {
  const isConstruction =
    routine?.role === "constructor" || routine?.role === "instance-initializer";
  return isConstruction && cell.owner === self;
}

/** An object kept in a static, or directly inside one, is watched for properties that come late. */
function markHeld(object: ObjectValue, cell: Cell): void {
  if (object.holder || object instanceof ExoticValue) return;
  const outer = cell.owner?.holder;
  if (!cell.variable && (!outer || (outer.kind === "object" && outer.variable === undefined)))
    return;
  const isPrototype = cell.key === "prototype" && cell.owner instanceof Closure;
  const kind = object instanceof Closure ? "class" : isPrototype ? "prototype" : "object";
  object.holder = { name: nameOf(cell), kind, variable: cell.variable };
}

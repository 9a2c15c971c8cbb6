/** Notices initializers that keep a copy of a setting which is only set afterwards. */
import type { CodeNode, Routine, Span } from "../../../model/code";
import type { Subject } from "../../../model/simulation";
import { forEachChild } from "../../walk";
import type { Machine } from "../machine";
import { Hole, type Cell } from "../values/cell";
import { watcher } from "../values/tracking";
import type { Value } from "../values/values";
import { actorOf, isInitializerCode, momentOf, type Moment } from "./moment";
import { eagerOf, isBeingMade } from "./path";
import { nameOf } from "./storage";

export interface Capture {
  moment: Moment;
  routine: Routine | undefined;
  site: Span;
  /** Finding it empty made the code throw. */
  isFatal?: boolean;
}

export interface EmptyRead extends Capture {
  cell: Cell;
}

const MAX_CAPTURES_PER_CELL = 16;
const SETS_UP =
  /(?:^|\.)_?(?:init|config|set(?:up|[A-Z_]|$)|boot|start|load|use|apply|enable|disable|install|provide|override|connect)[^.]*$/i;
/** Names that say the old value is kept on purpose. */
const KEEPS_OLD =
  /(?:^|[._])(?:default|orig|initial|prev|old|saved|before|native|real)|(?:default|original|before)s?$/i;

export function noteCapture(machine: Machine, cell: Cell, site: Span): void {
  const { variable } = cell;
  if (variable && (!variable.static || variable.static.isReadonly)) return;
  if (machine.isAdrift || machine.branches.blindDepth > 0) return;
  if (!cell.hasRoomForCapture(MAX_CAPTURES_PER_CELL, machine.making)) return;
  cell.addCapture({ moment: momentOf(machine, site), routine: machine.frame.routine, site });
}

export function noteEmpty(machine: Machine, cell: Cell, site: Span): void {
  if (!machine.unit) return;
  const { routine } = machine.frame;
  machine.recorder.emptyRead = { cell, moment: momentOf(machine, site), routine, site };
}

/** The running code throws. If it has just found a setting empty, that is why. */
export function noteCrash(machine: Machine): void {
  const { emptyRead: read } = machine.recorder;
  if (!read || machine.handlers > 0 || machine.steps - read.moment.time > 1) return;
  if (machine.branches.depth > read.moment.doubt || read.moment.blindness > 0) return;
  if (read.routine !== machine.frame.routine && machine.steps > read.moment.time) return;
  const others = read.cell.captures?.filter((capture) => !isAtSameSite(capture, read)) ?? [];
  if (others.length < MAX_CAPTURES_PER_CELL)
    read.cell.captures = [...others, { ...read, isFatal: true }];
}

function isAtSameSite({ routine, site }: Capture, read: Capture): boolean {
  if (site === read.site) return true;
  if (!routine || routine.file !== read.routine?.file) return false;
  return watcher?.isMovedTo(routine, site, read.site) === true;
}

export function noteReplacement(
  machine: Machine,
  cell: Cell,
  value: Value,
  site: Span,
  isUpdate: boolean,
): void {
  if (Object.is(value, cell.value instanceof Hole ? cell.variable?.emptyValue : cell.value)) return;
  const captures = cell.captures ?? [];
  cell.captures = undefined;
  if (isUpdate || machine.branches.blindDepth > 0) return;
  const name = nameOf(cell);
  const holder = cell.variable ?? cell.owner?.holder?.variable;
  const { file, at, end } = holder ?? machine.place(site);
  const subject = { file, at, end, name, static: holder?.static };
  const setter = { ...machine.place(site), message: actorOf(machine) };
  for (const capture of captures) {
    const { moment, isFatal = false } = capture;
    const variable = moment.making?.variable;
    if (variable && (variable === holder || isBeingMade(machine.making, variable))) continue;
    const keeper = isFatal
      ? (variable ?? { ...moment.place, name: moment.unit?.name ?? moment.actor })
      : keeperOf(capture);
    const isInitializer = isInitializerCode(machine.frame.routine?.role);
    // A value that its own unit goes on to give it is `read-before-init`'s to report.
    if (!keeper || (isFatal && isInitializer && machine.unit === (cell.unit ?? machine.unit)))
      continue;
    if (!isFatal && !isSetUp(machine, capture)) continue;
    const happening = { kind: "stale-capture", subject, keeper, setter, isFatal } as const;
    machine.recorder.observe({ happening, moment, within: moment.unit });
  }
}

function keeperOf(capture: Capture): Subject | undefined {
  const variable = eagerOf(capture.moment.making);
  return variable?.static && !KEEPS_OLD.test(variable.name) && isKept(capture)
    ? variable
    : undefined;
}

function isSetUp({ frame, unit, startUnit }: Machine, capture: Capture): boolean {
  const { routine, caller } = frame;
  if (!routine) return false;
  const isEntryCode = unit === startUnit && (isInitializerCode(routine.role) || !caller?.routine);
  if (isEntryCode) return unit !== capture.moment.unit;
  return routine.role === "setter" || SETS_UP.test(routine.name);
}

/** False where the read only steers a branch or feeds a call whose result is dropped. */
function isKept({ routine, site }: Capture): boolean {
  const contains = (node: CodeNode): boolean => {
    let isFound = node === site;
    forEachChild(node, (child) => (isFound ||= contains(child)));
    return isFound;
  };
  const dropsIt = (node: CodeNode): boolean => {
    if (node.kind === "if" && contains(node.test)) return true;
    if (node.kind === "evaluate" && node.value.kind !== "assign") return contains(node.value);
    let isDropped = false;
    forEachChild(node, (child) => (isDropped ||= dropsIt(child)));
    return isDropped;
  };
  return !routine?.body.some(dropsIt);
}

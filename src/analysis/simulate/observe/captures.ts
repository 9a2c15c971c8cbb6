/** Notices initializers that keep a copy of a setting which is only set afterwards. */
import type { CodeNode, Routine, Span } from "../../../model/code";
import { forEachChild } from "../../walk";
import type { Machine } from "../machine";
import { Hole, type Cell } from "../values/cell";
import type { Value } from "../values/values";
import { actorOf, isInitializerCode, momentOf, type Moment } from "./moment";
import { isBeingMade } from "./path";
import { nameOf } from "./storage";

export interface Capture {
  moment: Moment;
  routine: Routine | undefined;
  site: Span;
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
  const captures = (cell.captures ??= []);
  if (captures.length >= MAX_CAPTURES_PER_CELL || captures.at(-1)?.moment.making === machine.making)
    return;
  captures.push({ moment: momentOf(machine, site), routine: machine.frame.routine, site });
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
  const subject = { ...(holder ?? machine.place(site)), name };
  const setter = { ...machine.place(site), message: actorOf(machine) };
  for (const capture of captures) {
    const keeper = capture.moment.making?.variable;
    if (!keeper?.static || keeper === holder || isBeingMade(machine.making, keeper)) continue;
    if (KEEPS_OLD.test(keeper.name) || !isSetUp(machine, capture) || !isKept(capture)) continue;
    const happening = { kind: "stale-capture", subject, keeper, setter } as const;
    machine.recorder.observe({ happening, moment: capture.moment, within: capture.moment.unit });
  }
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

import type { Routine, Span } from "../../../model/code";
import type { Place } from "../../../model/program";
import { fileName } from "../../wording";
import type { Machine } from "../machine";
import { type Dated, epoch } from "../values/tracking";
import type { Making, Path } from "./path";
import type { Unit } from "./units";

/** Where a run was when something happened, and how sure it was of getting there. */
export interface Moment extends Dated {
  place: Place;
  actor: string;
  path: Path | undefined;
  making: Making | undefined;
  unit: Unit | undefined;
  doubt: number;
  blindness: number;
  isAdrift: boolean;
  /** Position among the run's events. */
  time: number;
}

const INDEX_PATH = /(?<=^|\/)[^/]+\/(?:(?:src|lib|source)\/)?[^/]+$/;

export function momentOf(machine: Machine, span: Span): Moment {
  return {
    place: machine.place(span),
    actor: actorOf(machine),
    path: machine.path,
    making: machine.making,
    unit: machine.unit,
    doubt: machine.branches.depth,
    blindness: machine.branches.blindDepth,
    isAdrift: machine.isAdrift,
    time: machine.steps,
    madeIn: epoch,
  };
}

/** What to call the running code in a trace. */
export function actorOf({ frame, making }: Machine): string {
  const { routine } = frame;
  if (routine && !isInitializerCode(routine.role)) return titleOf(routine);
  const isOwn = making?.variable.file === frame.scope.file.path;
  if (making && isOwn) return making.variable.name;
  return routine?.role === "static-initializer" ? routine.name : shortName(frame.scope.file.path);
}

/** "Pricing's constructor" reads better in a sentence than "new Pricing" or "Pricing.Pricing". */
export function titleOf({ role, name }: Routine): string {
  if (role !== "constructor" && role !== "instance-initializer") return name;
  const type = name.slice(name.startsWith("new ") ? "new ".length : name.lastIndexOf(".") + 1);
  return `${type}'s ${role === "constructor" ? "constructor" : "field initializer"}`;
}

export function isInitializerCode(role: string | undefined): boolean {
  return role === "top-level" || role === "static-initializer";
}

export function shortName(path: string): string {
  const name = fileName(path);
  // Every folder has an index file, and every package a src folder, so those alone say nothing.
  return name.startsWith("index.") ? (INDEX_PATH.exec(path)?.[0] ?? name) : name;
}

import type { Routine } from "../../../model/code";
import type { Place, StaticSymbol } from "../../../model/program";
import type { Notice, TimelineEvent } from "../../../model/results";
import type { Happening } from "../../../model/simulation";
import { addTo } from "../../collections";
import type { Machine } from "../machine";
import type { Runtime } from "../runtime";
import type { Dated } from "../values/tracking";
import type { EmptyRead } from "./captures";
import type { Footprint, Needs } from "./footprint";
import type { Moment } from "./moment";
import type { Unit } from "./units";
import type { Unready } from "./unready";

export interface Observation {
  happening: Happening;
  moment: Moment;
  /** Observations with one identity are one fault, even at different places. */
  identity?: string;
  /** The unit whose entry the undecided conditions are counted from. */
  within?: Unit | undefined;
  isUseInDoubt?: boolean;
  condition?: string | undefined;
}

/** One unit's initializer uses something of another's. */
export interface Reliance extends Dated {
  place: Place;
  user: string;
  provider: string;
  what: string;
  /** False when what it uses exists before the other unit runs, as a hoisted function does. */
  needsItDone: boolean;
}

export type Milestone = Omit<TimelineEvent, "location"> & { place: Place; time: number };

/** Collects what one run shows. */
export class Recorder {
  readonly ranDuringInit = new Set<Routine>();
  readonly needs: Needs = new Map();
  readonly reliances = new Map<string, Map<string, Reliance>>();
  readonly notices: Notice[] = [];
  /** Present only when a timeline was asked for. */
  milestones: Milestone[] | undefined = undefined;
  /** The latest unready value that was tested for emptiness. */
  probe: Unready | undefined = undefined;
  /** The latest read that found a setting empty. */
  emptyRead: EmptyRead | undefined = undefined;
  /** Of the part of the run that is under way. Present only when edits may follow. */
  footprint: Footprint | undefined = undefined;
  lastEarlyRead: Unready | undefined = undefined;
  /** These two hold what has been seen since the observations were last taken. */
  earlyReads: Unready[] = [];
  observations: Observation[] = [];

  constructor(private readonly machine: Machine) {}

  observe(observation: Observation): void {
    this.machine.emit(addObservation, observation);
  }

  earlyRead(read: Unready): void {
    this.lastEarlyRead = read;
    this.machine.emit(addEarlyRead, read);
  }

  /** What was seen since the last call, in the order in which it happened. */
  takeObservations(): Observation[] {
    const all = [
      ...this.observations,
      ...this.earlyReads.flatMap((read) => observationOf(read, this.machine.runtime)),
    ];
    this.observations = [];
    this.earlyReads = [];
    return all.sort((left, right) => left.moment.time - right.moment.time);
  }

  /** Whoever reads a body says so, or an edit of that body would go unnoticed. */
  inspect(routine: Routine): void {
    this.footprint?.inspected.add(routine);
  }

  noteRun(routine: Routine): void {
    this.ranDuringInit.add(routine);
    this.footprint?.ranDuringInit.add(routine);
  }

  need(maker: StaticSymbol, needed: StaticSymbol): void {
    addTo(this.needs, maker, needed);
    if (this.footprint) addTo(this.footprint.needs, maker, needed);
  }

  rely(user: Unit, provider: Unit, describe: () => Reliance, needsItDone: boolean): void {
    // A recorded stretch reports all of its own, since an edit may take away an earlier one's.
    const told = this.footprint && (this.footprint.reliances ??= new Set());
    const isNew = told
      ? told.size < told.add(`${needsItDone} ${user.id} ${provider.id}`).size
      : isStronger(needsItDone, this.reliances.get(user.id)?.get(provider.id));
    if (isNew) this.machine.emit(addReliance, { user, provider, reliance: describe() });
  }

  notice(file: string, reason: string): void {
    this.machine.emit(addNotice, { file, reason });
  }
}

function addObservation({ recorder }: Machine, observation: Observation): void {
  recorder.observations.push(observation);
}

function addEarlyRead({ recorder }: Machine, read: Unready): void {
  recorder.earlyReads.push(read);
}

function addReliance(
  { recorder }: Machine,
  { user, provider, reliance }: { user: Unit; provider: Unit; reliance: Reliance },
): void {
  let reliances = recorder.reliances.get(user.id);
  if (!reliances) recorder.reliances.set(user.id, (reliances = new Map<string, Reliance>()));
  if (isStronger(reliance.needsItDone, reliances.get(provider.id)))
    reliances.set(provider.id, reliance);
}

function isStronger(needsItDone: boolean, known: Reliance | undefined): boolean {
  return !known || (needsItDone && !known.needsItDone);
}

function addNotice({ recorder: { notices } }: Machine, notice: Notice): void {
  const isKnown = notices.some(
    ({ file, reason }) => file === notice.file && reason === notice.reason,
  );
  if (!isKnown) notices.push(notice);
}

function observationOf(read: Unready, runtime: Runtime): Observation[] {
  const { variable: subject, moment, cause, value, isUseInDoubt, identity, condition } = read;
  if (!subject || !read.isFault) return [];
  const error =
    typeof read.error === "object" ? runtime.failure(read.error, value, subject.name) : read.error;
  const happening: Happening = {
    kind: "early-read",
    subject,
    cause,
    sees: runtime.show(value),
    error,
  };
  return [{ happening, moment, within: subject.unit, isUseInDoubt, identity, condition }];
}

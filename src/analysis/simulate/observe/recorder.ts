import type { Routine } from "../../../model/code";
import type { Place, StaticSymbol } from "../../../model/program";
import type { Notice, TimelineEvent } from "../../../model/results";
import type { Happening } from "../../../model/simulation";
import { addTo } from "../../collections";
import type { Runtime } from "../runtime";
import type { ObjectValue } from "../values/values";
import type { EmptyRead } from "./captures";
import type { Footprint, Needs } from "./footprint";
import type { Moment } from "./moment";
import type { Unit, Variable } from "./units";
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
export interface Reliance {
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
  /** Those since the observations were last taken. The list only grows, and is then replaced. */
  earlyReads: Unready[] = [];
  private observations: Observation[] = [];

  constructor(private readonly runtime: Runtime) {}

  observe(observation: Observation): void {
    this.observations.push(observation);
    this.output(observation);
  }

  earlyRead(read: Unready): void {
    this.earlyReads.push(read);
    this.output(read);
  }

  get lastEarlyRead(): Unready | undefined {
    return this.earlyReads.at(-1);
  }

  /** The early reads of a variable that an object keeps in its own fields. */
  readsKeptBy(object: ObjectValue, variable: Variable): Unready[] {
    return this.earlyReads.filter((read) => read.keptBy === object && read.variable === variable);
  }

  /** What was seen since the last call, in the order in which it happened. */
  takeObservations(): Observation[] {
    const all = [
      ...this.observations,
      ...this.earlyReads.flatMap((read) => observationOf(read, this.runtime)),
    ];
    this.observations = [];
    this.earlyReads = [];
    return all.sort((left, right) => left.moment.time - right.moment.time);
  }

  /** Whoever reads a body says so, or an edit of that body would go unnoticed. */
  inspect(routine: Routine): void {
    this.footprint?.inspected.add(routine);
  }

  /** Whatever outlives a stretch outside the heap goes here, so that a replay can be compared. */
  output(value: unknown): void {
    this.footprint?.outputs.push(value);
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
    if (this.footprint) {
      const told = (this.footprint.reliances ??= new Set());
      if (told.size < told.add(`${needsItDone} ${provider.id}`).size) this.output(describe());
    }
    let reliances = this.reliances.get(user.id);
    if (!reliances) this.reliances.set(user.id, (reliances = new Map<string, Reliance>()));
    const known = reliances.get(provider.id);
    if (!known || (needsItDone && !known.needsItDone)) reliances.set(provider.id, describe());
  }

  notice(file: string, reason: string): void {
    this.output(`${file}: ${reason}`);
    if (!this.notices.some((notice) => notice.file === file && notice.reason === reason)) {
      this.notices.push({ file, reason });
    }
  }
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

import type { Routine } from "../../../model/code";
import type { FileFacts } from "../../../model/facts";
import type { Place, StaticSymbol } from "../../../model/program";
import type { Notice, TimelineEvent } from "../../../model/results";
import type { Happening } from "../../../model/simulation";
import type { Runtime } from "../runtime";
import type { ObjectValue } from "../values/values";
import type { EmptyRead } from "./captures";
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
  /** Whoever reads a body adds its routine, or an edit of that body would go unnoticed. */
  readonly inspected = new Set<Routine>();
  readonly ranDuringInit = new Set<Routine>();
  readonly needs = new Map<StaticSymbol, Set<StaticSymbol>>();
  readonly reliances = new Map<string, Map<string, Reliance>>();
  readonly notices: Notice[] = [];
  /** Present only when a timeline was asked for. */
  milestones: Milestone[] | undefined = undefined;
  /** The latest unready value that was tested for emptiness. */
  probe: Unready | undefined = undefined;
  /** The latest read that found a setting empty. */
  emptyRead: EmptyRead | undefined = undefined;
  private earlyReads: Unready[] = [];
  private observations: Observation[] = [];

  constructor(private readonly runtime: Runtime) {}

  observe(observation: Observation): void {
    this.observations.push(observation);
  }

  earlyRead(read: Unready): void {
    this.earlyReads.push(read);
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

  inspectAll({ routines }: FileFacts): void {
    for (const routine of routines) this.inspected.add(routine);
  }

  need(maker: StaticSymbol, needed: StaticSymbol): void {
    const needs = this.needs.get(maker);
    if (needs) needs.add(needed);
    else this.needs.set(maker, new Set([needed]));
  }

  rely(user: Unit, provider: Unit, describe: () => Reliance, needsItDone: boolean): void {
    let reliances = this.reliances.get(user.id);
    if (!reliances) this.reliances.set(user.id, (reliances = new Map<string, Reliance>()));
    const known = reliances.get(provider.id);
    if (!known || (needsItDone && !known.needsItDone)) reliances.set(provider.id, describe());
  }

  notice(file: string, reason: string): void {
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

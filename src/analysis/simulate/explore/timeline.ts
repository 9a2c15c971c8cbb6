import type { Timeline } from "../../../model/results";
import { locate } from "../../locations";
import type { Milestone, Observation } from "../observe/recorder";
import { depthOfUnits } from "../observe/storage";
import type { StartupModel } from "../startup-model";
import { isCredible } from "./sightings";

export function recordTimeline(model: StartupModel, startId: string): Timeline | undefined {
  const start = model.starts().find(({ id }) => id === startId);
  if (!start) return undefined;
  const run = model.open();
  const milestones: Milestone[] = (run.machine.recorder.milestones = []);
  run.enter(startId);
  const faults = run.machine.recorder.takeObservations().filter(isCredible).flatMap(faultOf);
  // What accessors do after start-up belongs to the timeline only where one re-enters itself.
  run.machine.recorder.milestones = undefined;
  run.callAccessors(() => {
    const seen = run.machine.recorder
      .takeObservations()
      .filter(({ happening }) => happening.kind === "reentry");
    if (faults.length === 0) faults.push(...seen.filter(isCredible).flatMap(faultOf));
  }, startId);
  const all = [...faults, ...milestones].sort((left, right) => left.time - right.time);
  // `Main` is no unit, so what it uses is outermost.
  const outermost = all.reduce((least, { depth }) => Math.min(least, depth), Infinity);
  const events = all.flatMap(({ kind, depth, name, message, staticId, madeBy, place }) => {
    const file = model.file(place.file);
    if (!file) return [];
    const location = locate(file, place);
    return [{ kind, depth: depth - outermost, name, message, staticId, madeBy, location }];
  });
  return { start, events };
}

function faultOf({ happening, moment }: Observation): Milestone[] {
  const { name } = happening.subject;
  const message =
    happening.kind === "early-read"
      ? `${moment.actor} reads ${name} before it is initialized${happening.error ? ", which throws" : ""}`
      : happening.kind === "reentry"
        ? `${moment.actor} asks for ${name} while it is still being created`
        : happening.kind === "stale-capture"
          ? `${happening.keeper.name} copies ${name} before it is set`
          : undefined;
  if (message === undefined) return [];
  const { place, time } = moment;
  const staticId = happening.subject.static?.id;
  return [{ kind: "fault", depth: depthOfUnits(moment) + 1, name, message, staticId, place, time }];
}

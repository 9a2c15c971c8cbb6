/** A replayed run is of use only if it shows what the recorded one did, in the new places. */
import { areEqual } from "../../collections";
import type { Report } from "../explore/errands";
import type { Sighting } from "../explore/sightings";
import type { Machine } from "../machine";
import type { Moment } from "../observe/moment";
import { demand, type Edit } from "./edit";
import { isTracked } from "./fields";
import { Matcher } from "./matcher";
import type { Recording, Stretch } from "./recording";
import type { Replayer } from "./replayer";

/** All that the rest of a simulation takes from one run, apart from its footprints. */
export interface Account {
  sightings: Sighting[];
  rest: unknown[];
}

/** To be taken before the run's changes are undone. */
export function accountOf({ settled, suspected }: Report, { recorder }: Machine): Account {
  const sightings = [...settled, ...[...(suspected?.values() ?? [])].flat()];
  const units = sightings.flatMap(({ within, moment }) => [within, moment.unit]);
  return {
    sightings,
    rest: [
      settled.length,
      units.flatMap((unit) => [unit?.doubtOnEntry, unit?.blindOnEntry]),
      Array.from(recorder.reliances, ([user, reliances]) => [user, [...reliances]]),
      [...recorder.notices],
    ],
  };
}

export function checkAccount(
  recorded: { account: Account; recording: Recording },
  account: Account,
  replayer: Pick<Replayer<unknown>, "visits" | "momentsBetween">,
  edit: Edit,
): void {
  // Only what was made after the recording has the places of the edited program.
  const matcher = new Matcher(
    edit,
    (_, after) =>
      replayer.momentsBetween.has(after as Moment) ||
      (after.madeIn > recorded.recording.lastEpoch && !isTracked(after)),
  );
  const before = recorded.account;
  demand(matcher.match(before.rest, account.rest), "other reliances or notices");
  demand(matcher.match(before.sightings, account.sightings), "other findings");
  if (before.sightings.length === 0) return;

  // Times are those of the recording, so the order of findings has to be checked by their stretches.
  const stretches = [...recorded.recording.stretches.values()];
  const scenes = new Set<Stretch>();
  let hasNewMoment = false;
  for (const [index, { moment }] of account.sightings.entries()) {
    const old = (before.sightings[index] as Sighting).moment;
    const scene = stretchAt(stretches, old.time);
    if (scene) scenes.add(scene);
    if (moment === old) continue;
    demand(replayer.momentsBetween.has(moment), "a finding that comes about in another way");
    hasNewMoment = true;
  }
  if (hasNewMoment) {
    const isInOrder = areEqual(stretches, [...replayer.visits.keys()]);
    demand(isInOrder && matcher.keepsOrderOfEvents(), "another order of events");
  }
  const among = (all: Iterable<Stretch>): Stretch[] => [...all].filter((each) => scenes.has(each));
  demand(areEqual(among(stretches), among(replayer.visits.keys())), "another order of events");
  for (const scene of scenes)
    demand(matcher.match(scene.path, replayer.visits.get(scene)), "another way to a finding");
}

function stretchAt(stretches: readonly Stretch[], time: number): Stretch | undefined {
  let [low, high] = [0, stretches.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if ((stretches[middle] as Stretch).firstStep <= time) low = middle;
    else high = middle;
  }
  const found = stretches[low];
  return found && found.firstStep <= time && time <= found.firstStep + found.steps
    ? found
    : undefined;
}

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { count, fileName } from "../../analysis/wording";
import type { Start, Timeline } from "../../model/results";
import { IconButton } from "../controls/buttons";
import { Icon } from "../icons";
import type { Store } from "../store";
import { EventList } from "./event-list";
import { PlaceLink } from "./lists";

export function TimelinePane({ store }: { store: Store }): JSX.Element {
  const { player, page, host } = store;
  const { timeline, finding } = player;
  const position = store.state.timeline;
  const event = timeline?.events[player.step];
  const starts = page?.starts;
  const options = useMemo(() => listStarts(starts ?? []), [starts]);
  const play = (startId: string): void => player.play({ startId, findingKey: finding?.key });
  if (!position)
    return <p class="timeline-note">No module or type here has anything to initialize.</p>;
  return (
    <div class="timeline" role="tabpanel" aria-label="Timeline">
      <div class="timeline-controls">
        <label class="start">
          <span class="hint">Start</span>
          <select value={position.startId} onChange={(event) => play(event.currentTarget.value)}>
            {options}
            {host.omittedStartCount > 0 && (
              <option disabled>
                {count(host.omittedStartCount, "more start")} left out of this file
              </option>
            )}
          </select>
        </label>
        {finding && player.comparisons.length > 1 && (
          <div class="comparisons" role="group" aria-label="Starts to compare">
            {player.comparisons.map(({ start, fails }) => {
              const verdict = `${start.id} first: ${fails ? "goes wrong" : "this fault does not happen"}`;
              return (
                <button
                  key={start.id}
                  aria-pressed={start.id === position.startId}
                  aria-label={verdict}
                  title={verdict}
                  onClick={() => play(start.id)}
                >
                  <Icon name={fails ? finding.severity : "ready"} />
                  <span class="name">
                    {start.kind === "module"
                      ? fileName(start.id)
                      : start.id.replace(/^[^<]*\./, "")}
                  </span>
                </button>
              );
            })}
          </div>
        )}
        {timeline && timeline.events.length > 0 && <Stepper store={store} timeline={timeline} />}
      </div>
      {timeline?.events.length ? (
        <EventList store={store} timeline={timeline} />
      ) : (
        <p class="timeline-note" role="status">
          {player.isLoading
            ? "Working out the order…"
            : timeline
              ? "Nothing initializes from this start."
              : "This start is no longer in the code. Choose another."}
        </p>
      )}
      {event && (
        <p class={`current-step ${event.kind}`} role="status">
          {event.message} <PlaceLink store={store} location={event.location} />
        </p>
      )}
    </div>
  );
}

function Stepper({
  store,
  timeline: { events },
}: {
  store: Store;
  timeline: Timeline;
}): JSX.Element {
  const { player } = store;
  const { step } = player;
  const last = events.length - 1;
  const faults = events.flatMap(({ kind }, position) => (kind === "fault" ? position : []));
  const nextFault = faults.find((position) => position > step) ?? faults[0];
  return (
    <div class="stepper">
      <IconButton
        icon="first"
        label="First step"
        isDisabled={step === 0}
        onClick={() => player.goTo(0)}
      />
      <IconButton
        icon="left"
        label="Previous step"
        isDisabled={step === 0}
        onClick={() => player.goTo(step - 1)}
      />
      <IconButton
        icon="right"
        label="Next step"
        isDisabled={step === last}
        onClick={() => player.goTo(step + 1)}
      />
      <IconButton
        icon="last"
        label="Last step"
        isDisabled={step === last}
        onClick={() => player.goTo(last)}
      />
      <span class="hint position">
        {(step + 1).toLocaleString("en-US")} of {events.length.toLocaleString("en-US")}
      </span>
      {nextFault === undefined ? (
        <span class="verdict">
          <Icon name="ready" />
          No faults
        </span>
      ) : (
        <button
          class="verdict link-button"
          title="Go to the next fault"
          onClick={() => player.goTo(nextFault)}
        >
          <Icon name="error" />
          {count(faults.length, "fault")}
        </button>
      )}
    </div>
  );
}

function listStarts(starts: Start[]): JSX.Element[] {
  const groups = {
    "Entry points": starts.filter(({ isEntry }) => isEntry),
    "Load this module first": starts.filter(({ isEntry, kind }) => !isEntry && kind === "module"),
    "Touch this type first": starts.filter(({ isEntry, kind }) => !isEntry && kind === "type"),
  };
  return Object.entries(groups)
    .filter(([, members]) => members.length > 0)
    .map(([label, members]) => (
      <optgroup key={label} label={label}>
        {members.map(({ id }) => (
          <option key={id} value={id}>
            {id}
          </option>
        ))}
      </optgroup>
    ));
}

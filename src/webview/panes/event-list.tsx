import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { ROW_HEIGHT } from "../../analysis/graph/layout-figure";
import { shortPlace } from "../../analysis/graph/wording";
import { fileName } from "../../analysis/wording";
import type { Timeline, TimelineEvent } from "../../model/results";
import { Icon, iconOf, type IconName } from "../icons";
import type { Store } from "../store";

const INDENT = 10;
const MOST_INDENTS = 10;
const PAGE_STEP = 10;
const NOTES = { begin: "", static: "", cycle: "still initializing", fault: "too early" };

/** A start of a large project has thousands of events, so only those in view are in the page. */
export function EventList({
  store,
  timeline: { events, start },
}: {
  store: Store;
  timeline: Timeline;
}): JSX.Element {
  const { player } = store;
  const { step } = player;
  const list = useRef<HTMLDivElement>(null);
  const [scrollTop, setScrollTop] = useState(0);
  useLayoutEffect(() => {
    const element = list.current;
    if (!element) return;
    const top = step * ROW_HEIGHT;
    const context = Math.min(ROW_HEIGHT * 2, (element.clientHeight - ROW_HEIGHT) / 2);
    element.scrollTop = Math.min(
      top - context,
      Math.max(element.scrollTop, top + ROW_HEIGHT + context - element.clientHeight),
    );
    setScrollTop(element.scrollTop);
  }, [step, start.id, player.comparisons.length]);

  const first = Math.max(0, Math.min(Math.floor(scrollTop / ROW_HEIGHT), events.length - 1) - 5);
  const shown = events.slice(first, first + Math.ceil(innerHeight / ROW_HEIGHT) + 10);
  // Deep in a chain of imports, indentation is counted from the shallowest event in view.
  const deepest = Math.max(...shown.map(({ depth }) => depth));
  const base = deepest > MOST_INDENTS ? Math.min(...shown.map(({ depth }) => depth)) : 0;
  const onKeyDown = (event: KeyboardEvent): void => {
    const target = {
      ArrowUp: step - 1,
      ArrowDown: step + 1,
      PageUp: step - PAGE_STEP,
      PageDown: step + PAGE_STEP,
      Home: 0,
      End: events.length,
    }[event.key];
    if (target !== undefined) player.goTo(target);
    else if (event.key === "Enter" && events[step])
      store.host.editor?.reveal(events[step].location, true);
    else return;
    event.preventDefault();
  };
  return (
    <div
      ref={list}
      class="events"
      role="listbox"
      tabIndex={0}
      aria-label="Initialization order"
      aria-activedescendant={`event-${step}`}
      onScroll={(event) => setScrollTop(event.currentTarget.scrollTop)}
      onKeyDown={onKeyDown}
    >
      <div
        style={{ height: `${events.length * ROW_HEIGHT}px`, paddingTop: `${first * ROW_HEIGHT}px` }}
      >
        {shown.map((event, offset) => {
          const position = first + offset;
          return (
            <div
              key={position}
              id={`event-${position}`}
              class={`item event ${event.kind}-event ${position > step ? "future" : ""}`}
              role="option"
              aria-selected={position === step}
              aria-posinset={position + 1}
              aria-setsize={events.length}
              title={`${event.message}\n${event.location.file}:${event.location.line}`}
              onClick={() => {
                player.goTo(position);
                store.host.editor?.reveal(event.location);
              }}
            >
              <span
                class="guides"
                style={{ width: `${Math.min(MOST_INDENTS, event.depth - base) * INDENT}px` }}
              />
              <Icon name={iconOfEvent(store, event)} />
              <span class="name">{fileName(event.name)}</span>
              <span class="hint">
                {NOTES[event.kind] ||
                  (event.kind === "static"
                    ? shortPlace(event.location)
                    : event.name.split("/").at(-2))}
              </span>
            </div>
          );
        })}
      </div>
    </div>
  );
}

function iconOfEvent(store: Store, event: TimelineEvent): IconName {
  if (event.kind === "fault") return store.player.findingAt(event)?.severity ?? "error";
  if (event.kind !== "static") return event.kind;
  const node = store.graph?.nodesById.get(event.staticId ?? "");
  return node ? iconOf(node) : "eager";
}

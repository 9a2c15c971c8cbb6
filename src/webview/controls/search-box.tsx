import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { GraphNode } from "../../analysis/graph/graph";
import { searchNodes } from "../../analysis/graph/search";
import { shortPlace } from "../../analysis/graph/wording";
import { Icon, iconOf } from "../icons";
import type { Store } from "../store";

const RESULT_LIMIT = 12;

export function SearchBox({ store }: { store: Store }): JSX.Element {
  const { graph } = store;
  const input = useRef<HTMLInputElement>(null);
  const [query, setQuery] = useState("");
  const [position, setPosition] = useState(0);
  const [hasFocus, setFocus] = useState(false);
  const matches = useMemo(() => (graph ? searchNodes(graph, query) : []), [graph, query]);
  const listed = matches.slice(0, RESULT_LIMIT);
  const isOpen = hasFocus && query.trim() !== "";
  useEffect(() => {
    addEventListener("keydown", (event) => {
      const isFind =
        event.key === "f" && (event.ctrlKey || event.metaKey) && !event.shiftKey && !event.altKey;
      if (!isFind && (event.key !== "/" || event.target === input.current)) return;
      event.preventDefault();
      input.current?.focus();
    });
  }, []);

  const finish = (node?: GraphNode): void => {
    setQuery("");
    if (node) store.focusOn(node.id);
    document.querySelector<SVGElement>(".canvas")?.focus();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: listed.length - 1 }[event.key];
    if (event.isComposing) return;
    if (step !== undefined) setPosition((position + step) % listed.length || 0);
    else if (event.key === "Enter" && listed[position]) finish(listed[position]);
    else if (event.key === "Escape") finish();
    else return;
    event.preventDefault();
  };
  return (
    <div class="search">
      <Icon name="search" />
      <input
        ref={input}
        role="combobox"
        aria-label="Search"
        aria-expanded={isOpen}
        aria-controls="search-results"
        aria-activedescendant={isOpen && listed[position] ? `result-${position}` : undefined}
        placeholder="Search by name or file"
        spellcheck={false}
        value={query}
        onInput={(event) => {
          setQuery(event.currentTarget.value);
          setPosition(0);
        }}
        onFocus={() => setFocus(true)}
        onBlur={() => setFocus(false)}
        onKeyDown={onKeyDown}
      />
      {isOpen && (
        // A press on the list must not take the focus, which would close it before the click.
        <div
          id="search-results"
          class="popup results"
          role="listbox"
          onMouseDown={(event) => event.preventDefault()}
        >
          {listed.map((node, index) => (
            <div
              key={node.id}
              id={`result-${index}`}
              class="item"
              role="option"
              aria-selected={index === position}
              title={node.location.file}
              onClick={() => finish(node)}
            >
              <Icon name={iconOf(node)} />
              <span class={`name ${node.static?.singleton ? "singleton" : ""}`}>{node.name}</span>
              <span class="hint">{shortPlace(node.location)}</span>
            </div>
          ))}
          {matches.length === 0 && <p>No static or dependent matches.</p>}
          {matches.length > listed.length && (
            <p>
              {(matches.length - listed.length).toLocaleString("en-US")} more. Keep typing to narrow
              them down.
            </p>
          )}
        </div>
      )}
    </div>
  );
}

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { GraphEdge, GraphFinding, GraphNode } from "../../analysis/graph/graph";
import { shortPlace } from "../../analysis/graph/wording";
import { compareLocations } from "../../analysis/locations";
import { fileName } from "../../analysis/wording";
import type { Location } from "../../model/results";
import { Icon, iconOf } from "../icons";
import type { Store } from "../store";

const FIRST_PAGE = 8;
const NEXT_PAGES = 100;

interface ListProps<Item> {
  title: string;
  items: Item[];
  firstPage?: number;
  children: (item: Item) => JSX.Element;
}

/** A titled list that starts short. The arrow keys move within it. */
export function List<Item>({
  title,
  items,
  firstPage = FIRST_PAGE,
  children,
}: ListProps<Item>): JSX.Element | null {
  const [limit, setLimit] = useState(firstPage);
  if (items.length === 0) return null;
  const shown = items.length > limit + 1 ? items.slice(0, limit) : items;
  return (
    <section aria-label={title} onKeyDown={moveWithArrows}>
      <h2>
        {title}
        <span class="badge">{items.length.toLocaleString("en-US")}</span>
      </h2>
      {shown.map(children)}
      {shown.length < items.length && (
        <button class="item link-button" onClick={() => setLimit(limit + NEXT_PAGES)}>
          <Icon name="more" />
          {(items.length - limit).toLocaleString("en-US")} more
        </button>
      )}
    </section>
  );
}

export function NodeItem({
  store,
  node,
  hint,
}: {
  store: Store;
  node: GraphNode;
  hint: string;
}): JSX.Element {
  return (
    <button
      class="item"
      title={`${node.name}\n${node.location.file}`}
      onClick={() => store.focusOn(node.id)}
    >
      <Icon name={iconOf(node)} />
      <span class={`name ${node.static?.singleton ? "singleton" : ""}`}>{node.name}</span>
      <span class="hint">{hint}</span>
    </button>
  );
}

export function FindingItem({
  store,
  finding,
}: {
  store: Store;
  finding: GraphFinding;
}): JSX.Element {
  return (
    <button
      class="item"
      title={`${finding.rule}: ${finding.message}`}
      onClick={() => store.openFinding(finding)}
    >
      <Icon name={finding.severity} />
      <span class="name">{finding.subject}</span>
      <span class="hint">{shortPlace(finding.location)}</span>
    </button>
  );
}

/** Every place where the edges' nodes use each other: those during initialization, then the rest. */
export function UseLists({
  store,
  edges,
  titles,
}: {
  store: Store;
  edges: GraphEdge[];
  titles: Record<GraphEdge["when"], string>;
}): JSX.Element {
  const uses = edges
    .flatMap(({ from, uses }) => uses.map((use) => ({ ...use, user: from })))
    .sort((left, right) => compareLocations(left.location, right.location));
  return (
    <>
      {(["init", "later"] as const).map((when) => (
        <List key={when} title={titles[when]} items={uses.filter((use) => use.when === when)}>
          {({ user, location, access }) => (
            <button
              class="item"
              title={`${user.name} ${access}s it\n${location.file}:${location.line}`}
              onClick={() =>
                store.host.editor ? store.host.editor.reveal(location) : store.focusOn(user.id)
              }
            >
              <Icon name={iconOf(user)} />
              <span class="name">{nameBeside(user, location)}</span>
              {access === "write" && <span class="tag">writes</span>}
              <span class="hint">{shortPlace(location)}</span>
            </button>
          )}
        </List>
      ))}
    </>
  );
}

/** Leaves out a class that the file's name gives already, since both would be cut short. */
function nameBeside({ kind, name }: GraphNode, { file }: Location): string {
  if (kind === "module") return "top level";
  const prefix = fileName(file).replace(/\..*/, ".").toLowerCase();
  return name.toLowerCase().startsWith(prefix) ? name.slice(prefix.length) : name;
}

export function PlaceLink({ store, location }: { store: Store; location: Location }): JSX.Element {
  const { editor } = store.host;
  const text = shortPlace(location);
  if (!editor)
    return (
      <span class="place" title={location.file}>
        {text}
      </span>
    );
  return (
    <button class="place link-button" title={location.file} onClick={() => editor.reveal(location)}>
      {text}
    </button>
  );
}

function moveWithArrows(event: KeyboardEvent): void {
  if (!(event.target instanceof HTMLElement)) return;
  const next = {
    ArrowDown: event.target.nextElementSibling,
    ArrowUp: event.target.previousElementSibling,
  }[event.key];
  if (!(next instanceof HTMLButtonElement)) return;
  event.preventDefault();
  next.focus();
}

import type { JSX } from "preact";
import type { Graph } from "../../analysis/graph/graph";
import { IconButton } from "../controls/buttons";
import type { Store } from "../store";
import { FindingDetails } from "./finding-details";
import { LinkDetails } from "./link-details";
import { NodeDetails } from "./node-details";
import { ProjectDetails } from "./project-details";
import { TimelinePane } from "./timeline-pane";

export function Pane({ store, graph }: { store: Store; graph: Graph }): JSX.Element {
  const { tab, isPaneOpen, selection } = store.state;
  return (
    <aside class="pane">
      <div class="tabs">
        <div role="tablist">
          <button
            role="tab"
            aria-selected={isPaneOpen && tab === "details"}
            onClick={() => store.update({ tab: "details", isPaneOpen: true })}
          >
            Details
          </button>
          <button
            role="tab"
            aria-selected={isPaneOpen && tab === "timeline"}
            onClick={() => store.player.show()}
          >
            Timeline
          </button>
        </div>
        <span class="narrow-only">
          <IconButton
            icon={isPaneOpen ? "down" : "up"}
            label={isPaneOpen ? "Collapse" : "Expand"}
            onClick={() => store.togglePane()}
          />
        </span>
      </div>
      {isPaneOpen && tab === "timeline" && <TimelinePane store={store} />}
      {isPaneOpen && tab === "details" && (
        <div key={JSON.stringify(selection)} class="details" role="tabpanel" aria-label="Details">
          <Details store={store} graph={graph} />
        </div>
      )}
    </aside>
  );
}

/** A selection that an edit has removed is kept, since the next keystroke may bring it back. */
function Details({ store, graph }: { store: Store; graph: Graph }): JSX.Element {
  const { selection } = store.state;
  const node = selection?.kind === "node" && graph.nodesById.get(selection.id);
  if (node) return <NodeDetails store={store} node={node} />;
  const finding = selection?.kind === "finding" && store.findFinding(selection.key);
  if (finding) return <FindingDetails store={store} finding={finding} />;
  const links = store.layout?.figures.flatMap(({ figure }) => figure.links);
  const link = selection?.kind === "link" && links?.find(({ id }) => id === selection.id);
  if (link) return <LinkDetails store={store} link={link} />;
  return <ProjectDetails store={store} graph={graph} />;
}

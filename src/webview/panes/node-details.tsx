import type { JSX } from "preact";
import type { GraphNode } from "../../analysis/graph/graph";
import { describeKind, shortPlace } from "../../analysis/graph/wording";
import { Icon, iconOf } from "../icons";
import type { Store } from "../store";
import { FindingSummary } from "./finding-details";
import { Fixes } from "./fixes";
import { List, NodeItem, PlaceLink, UseLists } from "./lists";

export function NodeDetails({ store, node }: { store: Store; node: GraphNode }): JSX.Element {
  const { scope } = store.state.view;
  const facts = node.static;
  const sentences = [...(facts?.explanation ?? []), facts?.threadSafety].filter(Boolean);
  const needs = node.outgoing.filter((edge) => edge.to !== node);
  const indirectUsers = node.incoming.filter(
    (edge) => edge.uses.length === 0 && edge.from !== node,
  );
  const isInFocus = scope.kind === "node" && scope.id === node.id;
  const hasFault = node.findings.some(({ severity }) => severity !== "info");
  return (
    <>
      <div class="intro">
        <h1>
          <Icon name={iconOf(node)} />
          <span>{node.name}</span>
        </h1>
        <p class="subtitle">
          {[describeKind(node), facts?.singleton].filter(Boolean).join(" · ")} ·{" "}
          <PlaceLink store={store} location={node.location} />
        </p>
        {sentences.length > 0 && <p>{sentences.join(" ")}</p>}
        {facts && node.incoming.length === 0 && (
          <p class="subtitle">Nothing in the analyzed code uses it.</p>
        )}
        {!isInFocus && (
          <div class="actions">
            <button
              class="button secondary"
              title="Show it with its neighbors (F, or double-click)"
              onClick={() => store.focusOn(node.id)}
            >
              Focus
            </button>
          </div>
        )}
        {facts && !hasFault && <Fixes store={store} location={node.location} />}
      </div>
      <List title="Findings" items={node.findings} firstPage={2}>
        {(finding) => <FindingSummary key={finding.key} store={store} finding={finding} />}
      </List>
      <List title={facts ? "Needs" : "Uses"} items={needs}>
        {({ to, uses }) => (
          <NodeItem
            store={store}
            node={to}
            hint={uses.length > 0 ? shortPlace(to.location) : "indirectly"}
          />
        )}
      </List>
      <UseLists
        store={store}
        edges={node.incoming}
        titles={{ init: "Dependents during init", later: "Dependents later" }}
      />
      <List title="Needed indirectly by" items={indirectUsers}>
        {({ from }) => <NodeItem store={store} node={from} hint={shortPlace(from.location)} />}
      </List>
    </>
  );
}

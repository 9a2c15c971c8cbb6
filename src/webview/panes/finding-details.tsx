import type { JSX } from "preact";
import type { GraphFinding } from "../../analysis/graph/graph";
import { shortPlace } from "../../analysis/graph/wording";
import { Icon } from "../icons";
import type { Store } from "../store";
import { Fixes } from "./fixes";
import { List, NodeItem, PlaceLink } from "./lists";

interface FindingProps {
  store: Store;
  finding: GraphFinding;
}

export function FindingDetails({ store, finding }: FindingProps): JSX.Element {
  return (
    <>
      <div class="intro">
        <h1>
          <Icon name={finding.severity} />
          <span>{finding.subject}</span>
        </h1>
        <p class="subtitle">
          {finding.rule} · <PlaceLink store={store} location={finding.location} />
        </p>
        <Fixes store={store} location={finding.location} />
      </div>
      <List title="How it happens" items={finding.trace} firstPage={20}>
        {({ message, location }) => (
          <button
            class="item trace-step"
            title={location.file}
            onClick={() => store.host.editor?.reveal(location)}
          >
            <span>
              {message} <span class="hint">{shortPlace(location)}</span>
            </span>
          </button>
        )}
      </List>
      <List title="Involved" items={finding.nodes}>
        {(node) => <NodeItem store={store} node={node} hint={shortPlace(node.location)} />}
      </List>
    </>
  );
}

export function FindingSummary({ store, finding }: FindingProps): JSX.Element {
  return (
    <div class="finding-summary">
      <Icon name={finding.severity} />
      <div>
        <p>{finding.message}</p>
        <p class="subtitle">
          <button class="link-button" onClick={() => store.openFinding(finding)}>
            {finding.start ? "Show timeline" : "Show path"}
          </button>
          {" · "}
          <PlaceLink store={store} location={finding.location} />
        </p>
        <Fixes store={store} location={finding.location} />
      </div>
    </div>
  );
}

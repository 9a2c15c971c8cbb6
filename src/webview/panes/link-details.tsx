import type { JSX } from "preact";
import type { Link } from "../../analysis/graph/draw-picture";
import type { Row } from "../../analysis/graph/list-rows";
import type { Store } from "../store";
import { FindingSummary } from "./finding-details";
import { List, NodeItem, UseLists } from "./lists";

export function LinkDetails({ store, link }: { store: Store; link: Link }): JSX.Element {
  const findings = [...new Set(link.edges.flatMap((edge) => edge.findings))];
  const indirect = link.edges.filter((edge) => edge.uses.length === 0);
  return (
    <>
      <div class="intro">
        <h1>
          <span>
            {nameOf(link.from)} → {nameOf(link.to)}
          </span>
        </h1>
        {link.isInCycle && <p>It is part of a cycle of initializers that need each other.</p>}
      </div>
      <List title="Findings" items={findings} firstPage={2}>
        {(finding) => <FindingSummary key={finding.key} store={store} finding={finding} />}
      </List>
      <UseLists
        store={store}
        edges={link.edges}
        titles={{ init: "Uses during init", later: "Uses later" }}
      />
      <List title="Reached through other code" items={indirect}>
        {({ from, to }) => <NodeItem store={store} node={to} hint={`from ${from.name}`} />}
      </List>
    </>
  );
}

function nameOf(row: Row): string {
  return row.kind === "node" ? row.node.name : row.label;
}

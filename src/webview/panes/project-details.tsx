import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Graph } from "../../analysis/graph/graph";
import { compareImportance } from "../../analysis/graph/search";
import { count } from "../../analysis/wording";
import type { Store } from "../store";
import { FindingItem, List, NodeItem } from "./lists";

/** Shown while nothing is selected. */
export function ProjectDetails({ store, graph }: { store: Store; graph: Graph }): JSX.Element {
  const statics = useMemo(
    () => graph.nodes.filter((node) => node.static).sort(compareImportance),
    [graph],
  );
  const singletons = statics.filter((node) => node.static?.singleton);
  const others = statics.filter((node) => !node.static?.singleton);
  const hasFaults = graph.findings.some(({ severity }) => severity !== "info");
  return (
    <>
      <div class="intro">
        <h1>
          <span>{store.page?.title}</span>
        </h1>
        <p class="subtitle">
          {count(statics.length, "static")} in {count(store.page?.fileCount ?? 0, "file")}
          {!hasFaults && " · no errors or warnings"}
        </p>
        <p class="subtitle">
          An arrow points at what is used. Click for details; double-click to focus.
        </p>
      </div>
      <List title="Findings" items={graph.findings}>
        {(finding) => <FindingItem store={store} finding={finding} />}
      </List>
      {[singletons, others].map((nodes, position) => (
        <List
          key={position}
          title={position === 0 ? "Singletons, by dependents" : "Other statics"}
          items={nodes}
        >
          {(node) => (
            <NodeItem
              store={store}
              node={node}
              hint={node.dependentCount.toLocaleString("en-US")}
            />
          )}
        </List>
      ))}
    </>
  );
}

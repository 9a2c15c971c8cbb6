import type { JSX } from "preact";
import { Icon, iconOf } from "../icons";
import type { Store } from "../store";
import { Choice } from "./buttons";

/** Names what is in focus, and sets how much around it is shown. */
export function ScopeBar({ store }: { store: Store }): JSX.Element | null {
  const { scope, depth, direction } = store.state.view;
  if (store.isOutdated) {
    return (
      <div class="scope-bar finding-bar" role="status">
        <Icon name="info" />
        <p>
          {scope.kind === "finding"
            ? "This finding is no longer reported."
            : "What was in focus is no longer in the code."}{" "}
          <button class="link-button" onClick={() => store.navigate({ kind: "overview" })}>
            Show the overview
          </button>
        </p>
      </div>
    );
  }
  const finding = store.findFinding(scope.kind === "finding" ? scope.key : undefined);
  if (finding) {
    return (
      <div class="scope-bar finding-bar">
        <Icon name={finding.severity} />
        <p title={finding.message}>{finding.message}</p>
      </div>
    );
  }
  const node = scope.kind === "node" && store.graph?.nodesById.get(scope.id);
  if (!node) return null;
  const depths = [...new Set([1, 2, 3, depth])].map((steps): [number, string] => [
    steps,
    String(steps),
  ]);
  return (
    <div class="scope-bar">
      <h1 title={node.name}>
        <Icon name={iconOf(node)} />
        <span class="name">{node.name}</span>
      </h1>
      <Choice
        label="Direction"
        options={[
          ["dependents", "Used by"],
          ["both", "Both"],
          ["needs", "Needs"],
        ]}
        value={direction}
        onChoose={(chosen) => store.show({ direction: chosen })}
      />
      <span class="hint" aria-hidden="true">
        Depth
      </span>
      <Choice
        label="Depth"
        options={depths}
        value={depth}
        onChoose={(chosen) => store.show({ depth: chosen })}
      />
    </div>
  );
}

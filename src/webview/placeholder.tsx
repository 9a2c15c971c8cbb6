import type { ComponentChildren, JSX } from "preact";
import { NO_FILTERS } from "../analysis/graph/view";
import { count } from "../analysis/wording";
import { Icon } from "./icons";
import type { Store } from "./store";

/** What stands in for the picture when there is none: why, and what to do next. */
export function Placeholder({ store }: { store: Store }): JSX.Element | null {
  const { status, page, graph, layout } = store;
  const { editor } = store.host;
  const showLog = editor && (
    <button class="button secondary" onClick={() => editor.run("showLog")}>
      Show Log
    </button>
  );
  if (status.kind === "failed" || status.kind === "cancelled") {
    const [title, text] =
      status.kind === "failed"
        ? ["The analysis stopped", status.message]
        : ["The analysis was cancelled", "There is no graph until it has run."];
    return (
      <Message title={title} text={text} isError={status.kind === "failed"}>
        <button class="button" onClick={() => editor?.run("restart")}>
          Analyze Again
        </button>
        {showLog}
      </Message>
    );
  }
  if (!page || !graph)
    return (
      <Message title="Analyzing…" text="The graph appears as soon as the files have been read." />
    );
  if (page.fileCount === 0) {
    const text =
      "Static Lens reads TypeScript, JavaScript and C#, apart from what .gitignore or static-lens.json leaves out.";
    return (
      <Message title="No source files" text={text}>
        {showLog}
      </Message>
    );
  }
  if (graph.nodes.length === 0) {
    const text = `Found no static field and no module-level variable in ${count(page.fileCount, "file")}.`;
    return <Message title="No statics" text={text} />;
  }
  if (!layout || layout.figures.length > 0) return null;
  return (
    <Message
      title="Nothing matches the filters"
      text={`They hide all of this project's ${count(graph.nodes.length, "node")}.`}
    >
      <button class="button" onClick={() => store.show({ filters: NO_FILTERS })}>
        Clear Filters
      </button>
    </Message>
  );
}

function Message({
  title,
  text,
  isError,
  children,
}: {
  title: string;
  text: string;
  isError?: boolean;
  children?: ComponentChildren;
}): JSX.Element {
  return (
    <div class="placeholder" role={isError ? "alert" : "status"}>
      <svg class="sketch" width="132" height="64" aria-hidden="true">
        <path d="M44.5 12C66 12 66 32 87.5 32M44.5 52C66 52 66 32 87.5 32" />
        <rect x="0.5" y="2.5" width="44" height="19" rx="4" />
        <rect x="0.5" y="42.5" width="44" height="19" rx="4" />
        <rect x="87.5" y="22.5" width="44" height="19" rx="4" />
      </svg>
      <h1>
        {isError && <Icon name="error" />}
        {title}
      </h1>
      <p>{text}</p>
      <div class="actions">{children}</div>
    </div>
  );
}

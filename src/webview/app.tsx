import type { JSX } from "preact";
import { Canvas } from "./canvas/canvas";
import { ZOOM_STEP } from "./canvas/keyboard";
import { IconButton } from "./controls/buttons";
import { Footer } from "./controls/footer";
import { ScopeBar } from "./controls/scope-bar";
import { Toolbar } from "./controls/toolbar";
import { Pane } from "./panes/pane";
import { Placeholder } from "./placeholder";
import type { Store } from "./store";

export function App({ store }: { store: Store }): JSX.Element {
  const { graph, status, state, camera } = store;
  const isUsable =
    graph && graph.nodes.length > 0 && status.kind !== "failed" && status.kind !== "cancelled";
  return (
    <div class={`app ${isUsable ? "" : "unusable"} ${state.isPaneOpen ? "pane-open" : ""}`}>
      <header inert={!isUsable}>
        <Toolbar store={store} />
        {isUsable && <ScopeBar store={store} />}
        {status.kind === "analyzing" && (
          <div class="progress" role="progressbar" aria-label="Analyzing" />
        )}
      </header>
      <main>
        <div class="stage">
          <Canvas store={store} />
          <Placeholder store={store} />
          <div class="zoom-controls" role="group" aria-label="Zoom">
            <IconButton
              icon="minus"
              label="Zoom out"
              shortcut="-"
              onClick={() => camera.zoomBy(1 / ZOOM_STEP)}
            />
            <IconButton
              icon="plus"
              label="Zoom in"
              shortcut="+"
              onClick={() => camera.zoomBy(ZOOM_STEP)}
            />
            <IconButton
              icon="fit"
              label="Fit to view"
              shortcut="0"
              onClick={() => store.showWhole()}
            />
          </div>
        </div>
        {isUsable && <Footer store={store} />}
      </main>
      {isUsable && <Pane store={store} graph={graph} />}
    </div>
  );
}

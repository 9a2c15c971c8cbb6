import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Store } from "../store";
import { FigureView } from "./figure-view";
import { handleCanvasKey } from "./keyboard";
import type { PlacedRow } from "./placed-rows";

export function Canvas({ store }: { store: Store }): JSX.Element {
  const surface = useRef<SVGSVGElement>(null);
  const scene = useRef<SVGGElement>(null);
  const [hoveredId, setHoveredId] = useState<string>();
  const [isKeyboardUsed, setKeyboardUsed] = useState(false);
  const [cursorId, setCursorId] = useState<string>();
  useLayoutEffect(() => {
    if (surface.current && scene.current) store.camera.attach(surface.current, scene.current);
  }, [store]);

  const { rows, layout } = store;
  // What is removed from under the pointer gets no event to say that the pointer has left it.
  useLayoutEffect(() => setHoveredId(undefined), [layout]);
  // Likewise a removed button drops the keyboard focus, which then belongs here.
  useLayoutEffect(() => {
    if (document.hasFocus() && document.activeElement === document.body) surface.current?.focus();
  }, [layout, store.state.selection]);
  const selected = rows.find((placed) => store.isSelected(placed));
  const cursor =
    rows.find(({ row }) => row.id === cursorId) ??
    selected ??
    rows.find(({ card }) => card.role !== "context") ??
    rows[0];
  // The canvas keeps the keyboard focus itself, since its rows come and go.
  const moveCursor = (placed: PlacedRow): void => {
    setCursorId(placed.row.id);
    store.camera.reveal(placed);
  };
  const shared = {
    store,
    activeId: hoveredId,
    cursorId: cursor?.row.id,
    progress: store.player.progress(),
    onHover: setHoveredId,
    onPress: setCursorId,
  };
  return (
    <svg
      ref={surface}
      class={isKeyboardUsed ? "canvas by-keyboard" : "canvas"}
      role="tree"
      tabindex={0}
      aria-label="Dependency graph. Arrow keys move, Enter goes to the source, Space shows details, F focuses."
      aria-activedescendant={cursor && "cursor-row"}
      onKeyDown={(event) => handleCanvasKey(event, store, cursor, moveCursor)}
      onKeyUp={() => setKeyboardUsed(true)}
      onPointerDown={() => setKeyboardUsed(false)}
      onClick={(event) => event.target === surface.current && store.select(undefined)}
    >
      <g ref={scene} class={store.isOutdated ? "scene outdated" : "scene"}>
        {layout?.figures.map((placed) => (
          <FigureView key={placed.figure.id} placed={placed} {...shared} />
        ))}
      </g>
    </svg>
  );
}

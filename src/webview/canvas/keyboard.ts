import type { Store } from "../store";
import { findRowToward, type PlacedRow } from "./placed-rows";
import { activateRow, selectRow } from "./row-actions";

export const ZOOM_STEP = 1.25;
const PAN_STEP = 80;

const ARROWS: Record<string, readonly [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export function handleCanvasKey(
  event: KeyboardEvent,
  store: Store,
  cursor: PlacedRow | undefined,
  moveCursor: (placed: PlacedRow) => void,
): void {
  // Shortcuts with these belong to the editor.
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const { key } = event;
  const arrow = ARROWS[key];
  const row = cursor?.row;
  if (arrow && event.shiftKey) store.camera.shift(-arrow[0] * PAN_STEP, -arrow[1] * PAN_STEP);
  else if (arrow && cursor) moveCursor(findRowToward(store.rows, cursor, arrow) ?? cursor);
  else if (key === " " && row?.kind === "node") selectRow(store, row);
  else if ((key === "Enter" || key === " ") && row) activateRow(store, row, true);
  else if (key.toLowerCase() === "f" && row?.kind === "node") store.focusOn(row.node.id);
  else if (key === "+" || key === "=") store.camera.zoomBy(ZOOM_STEP);
  else if (key === "-") store.camera.zoomBy(1 / ZOOM_STEP);
  else if (key === "0") store.showWhole();
  else if (key === "Escape") store.select(undefined);
  else if (key === "Backspace") store.goBack();
  else return;
  event.preventDefault();
}

import type { Row } from "../../analysis/graph/list-rows";
import type { Store } from "../store";

const DOUBLE_CLICK_TIME = 250;
let pendingClick: ReturnType<typeof setTimeout> | undefined;

/** Opening the pane or an editor can move the row, so that waits to see if a second click comes. */
export function clickRow(store: Store, row: Row, clickCount: number): void {
  clearTimeout(pendingClick);
  if (row.kind !== "node") return activateRow(store, row);
  if (clickCount > 1) return store.focusOn(row.node.id);
  const selection = { kind: "node", id: row.node.id } as const;
  store.update({ selection });
  pendingClick = setTimeout(
    () => store.state.selection === selection && activateRow(store, row),
    DOUBLE_CLICK_TIME,
  );
}

/** A node is selected and shown in its source; a group opens or closes. */
export function activateRow(store: Store, row: Row, takesFocus = false): void {
  const { expanded, extraPages } = store.state.view;
  if (row.kind === "group") {
    store.rearrange({ expanded: { ...expanded, [row.id]: !row.isExpanded } }, row.id);
  } else if (row.kind === "more") {
    const card = store.rows.find((placed) => placed.row === row)?.card;
    const pages = (extraPages[row.groupId] ?? 0) + 1;
    store.rearrange({ extraPages: { ...extraPages, [row.groupId]: pages } }, card?.rows[0]?.id);
  } else {
    selectRow(store, row);
    store.host.editor?.reveal(row.node.location, takesFocus);
  }
}

export function selectRow(store: Store, row: Row & { kind: "node" }): void {
  store.select({ kind: "node", id: row.node.id });
  // The pane may have opened over it.
  const placed = store.rows.find((other) => other.row === row);
  if (placed) store.camera.reveal(placed);
}

import type { Row } from "../../analysis/graph/list-rows";
import type { Store } from "../store";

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

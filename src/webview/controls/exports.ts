import { formatDot } from "../../analysis/graph/formats/dot";
import { describeAsJson } from "../../analysis/graph/formats/json";
import { formatMermaid } from "../../analysis/graph/formats/mermaid";
import { EXPORT_FORMATS, type TextFormat } from "../../analysis/graph/messages";
import { subgraphOfView, type Subgraph } from "../../analysis/graph/subgraph";
import { exportSvg } from "../canvas/export-svg";
import type { Store } from "../store";
import type { MenuItem } from "./menu";

export function listExports(store: Store): MenuItem[] {
  const { graph, layout, host } = store;
  const { editor } = host;
  if (!graph || !layout) return [];
  const { view } = store.state;
  const { scope, depth, direction } = view;
  const item = (format: TextFormat, hint: string, write: () => string): MenuItem => {
    return {
      label: EXPORT_FORMATS[format].name,
      hint,
      onChoose: () => host.saveFile(format, write()),
    };
  };
  const extent = scope.kind === "node" || scope.kind === "finding" ? "these nodes" : "all nodes";
  const subgraph = (): Subgraph => subgraphOfView(graph, view);
  const items = [
    item("svg", "this picture", () => exportSvg(layout)),
    item("dot", extent, () => formatDot(subgraph())),
    item("mermaid", extent, () => {
      const { text, notice } = formatMermaid(subgraph());
      store.remark = notice;
      store.draw();
      return text;
    }),
    item("json", extent, () => `${JSON.stringify(describeAsJson(subgraph()), null, 2)}\n`),
  ];
  if (!editor) return items;
  const nodeId = scope.kind === "node" ? scope.id : undefined;
  const findingKey = scope.kind === "finding" ? scope.key : undefined;
  const onChoose = (): void => editor.saveHtml({ nodeId, findingKey, depth, direction });
  return [...items, { label: EXPORT_FORMATS.html.name, hint: "interactive page", onChoose }];
}

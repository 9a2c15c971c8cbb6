import type { Location } from "../../model/results";
import { fileName } from "../wording";
import type { GraphNode } from "./graph";

const KIND_NAMES = {
  static: "static",
  routine: "function",
  module: "top-level code",
  export: "declaration",
};

/** "lazy singleton", "eager static", "function" */
export function describeKind(node: GraphNode): string {
  if (!node.static) return KIND_NAMES[node.kind];
  return `${node.static.timing} ${node.static.singleton ? "singleton" : "static"}`;
}

/** "config.ts:12" */
export function shortPlace({ file, line }: Location): string {
  return `${fileName(file)}:${line}`;
}

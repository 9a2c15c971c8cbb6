import type { Location } from "../../model/results";
import type { GraphNode } from "./graph";

/** "1 static", "1,204 statics" */
export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString("en-US")} ${noun}${amount === 1 ? "" : "s"}`;
}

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

export function fileName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** "config.ts:12" */
export function shortPlace({ file, line }: Location): string {
  return `${fileName(file)}:${line}`;
}

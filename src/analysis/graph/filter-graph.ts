import { isTestFile } from "../test-files";
import type { GraphEdge, GraphNode } from "./graph";
import type { Filters } from "./view";

export interface GraphFilter {
  keepsNode: (node: GraphNode) => boolean;
  keepsEdge: (edge: GraphEdge) => boolean;
}

/** `focus` passes whatever the filters say, since the user asked for it by name. */
export function createFilter(filters: Filters, focus?: GraphNode): GraphFilter {
  const testFiles = new Map<string, boolean>();
  const isInTest = ({ location: { file } }: GraphNode): boolean => {
    const isTest = testFiles.get(file) ?? isTestFile(file);
    testFiles.set(file, isTest);
    return isTest;
  };
  const passes = (node: GraphNode): boolean =>
    node === focus ||
    !(
      (filters.hideTests && isInTest(node)) ||
      (filters.findingsOnly && node.findings.length === 0) ||
      (filters.singletonsOnly && node.static?.singleton === null)
    );
  const keepsEdge = (edge: GraphEdge): boolean =>
    (!filters.initOnly || edge.when === "init") &&
    (!filters.findingsOnly || edge.findings.length > 0) &&
    passes(edge.from) &&
    passes(edge.to);
  // A function is in the graph only for what it uses, so it goes when its last edge goes.
  const keepsNode = (node: GraphNode): boolean =>
    passes(node) &&
    (node === focus ||
      node.static !== undefined ||
      node.kind === "export" ||
      node.outgoing.some(keepsEdge));
  return { keepsNode, keepsEdge };
}

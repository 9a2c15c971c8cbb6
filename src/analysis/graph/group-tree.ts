import { compareText } from "../locations";
import type { Graph, GraphNode } from "./graph";
import type { GroupBy } from "./view";

export type GroupKind = "folder" | "namespace" | "file" | "class";

export interface Group {
  /** The same for as long as the folder, file or class keeps its name. */
  id: string;
  kind: GroupKind;
  label: string;
  groups: Group[];
  nodes: GraphNode[];
  /** Its own nodes and those of the groups in it. */
  members: GraphNode[];
}

export interface PathStep {
  kind: GroupKind;
  label: string;
}

export function defaultGroupBy(graph: Graph): GroupBy {
  const inNamespaces = graph.nodes.filter((node) => node.namespace).length;
  return inNamespaces * 2 > graph.nodes.length ? "namespace" : "folder";
}

/** The groups around a node, outermost first. */
export function groupPath(node: GraphNode, groupBy: GroupBy): PathStep[] {
  const folders = node.location.file.split("/");
  const file = folders.pop() ?? "";
  const steps: PathStep[] =
    groupBy === "namespace" && node.namespace
      ? node.namespace.split(".").map((label) => ({ kind: "namespace", label }))
      : [
          ...folders.map((label): PathStep => ({ kind: "folder", label })),
          { kind: "file", label: file },
        ];
  return node.typeName ? [...steps, { kind: "class", label: node.typeName }] : steps;
}

export function pathId(steps: readonly PathStep[]): string {
  return steps.map(({ kind, label }) => `/${kind}:${label}`).join("");
}

/** Groups with a single group in them are joined with it, as the Explorer joins folders. */
export function buildGroupTree(nodes: readonly GraphNode[], groupBy: GroupBy): Group {
  const root = createGroup("", { kind: groupBy, label: "" });
  const groups = new Map<string, Group>();
  for (const node of nodes) {
    let parent = root;
    parent.members.push(node);
    for (const step of groupPath(node, groupBy)) {
      const id = parent.id + pathId([step]);
      let group = groups.get(id);
      if (!group) {
        groups.set(id, (group = createGroup(id, step)));
        parent.groups.push(group);
      }
      group.members.push(node);
      parent = group;
    }
    parent.nodes.push(node);
  }
  return joinChains(root);
}

/** One group for each class, and for each file's code outside classes, in order of first node. */
export function groupByOwner(nodes: readonly GraphNode[]): Group[] {
  const owners = new Map<string, Group>();
  for (const node of nodes) {
    const path = groupPath(node, "folder");
    const id = pathId(path);
    const owner = owners.get(id) ?? createGroup(id, path.at(-1) ?? { kind: "file", label: "" });
    owners.set(id, owner);
    owner.nodes.push(node);
    owner.members.push(node);
  }
  return [...owners.values()];
}

function createGroup(id: string, { kind, label }: PathStep): Group {
  return { id, kind, label, groups: [], nodes: [], members: [] };
}

function joinChains(group: Group): Group {
  const [only] = group.groups;
  if (only && group.groups.length === 1 && group.nodes.length === 0) {
    const isPath = group.label !== "" && only.kind !== "class" && only.kind !== "file";
    const separator = only.kind === "namespace" ? "." : "/";
    return joinChains(isPath ? { ...only, label: group.label + separator + only.label } : only);
  }
  const groups = group.groups.map(joinChains).sort((a, b) => compareText(a.label, b.label));
  return { ...group, groups };
}

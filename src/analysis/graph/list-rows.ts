import type { Severity } from "../../model/results";
import { compareLocations } from "../locations";
import { fileName } from "../wording";
import { compareSeverities, worstSeverity, type GraphNode } from "./graph";
import type { Group, GroupKind } from "./group-tree";
import type { View } from "./view";

/** One line of a card. Edges attach to the row that stands for their node. */
export type Row = RowContent & {
  id: string;
  label: string;
  indent: number;
  /** The nodes that it stands for; none for an open group, whose own rows do that. */
  members: GraphNode[];
  severity?: Severity;
};

type RowContent =
  | { kind: "node"; node: GraphNode }
  | { kind: "group"; groupKind: GroupKind; size: number; isExpanded: boolean }
  /** The entries of a long group that are not listed yet. */
  | { kind: "more"; groupId: string };

export interface RowOptions extends Pick<View, "expanded" | "extraPages" | "rowBudget"> {
  /** Keeps the ids apart when a group is drawn more than once. */
  idPrefix: string;
  weigh: (node: GraphNode) => number;
}

type Entry = Group | GraphNode;

const PAGE_SIZE = 12;

/** Opens the heaviest groups for as long as the rows fit, then applies what the user chose. */
export function listRows(root: Group, options: RowOptions): Row[] {
  const { idPrefix, expanded, extraPages, rowBudget } = options;
  const opened = chooseOpenGroups(root, options);
  const list = (group: Group, indent: number): Row[] => {
    const groupId = idPrefix + group.id;
    const firstPage = group === root ? rowBudget : PAGE_SIZE;
    const { listed, rest } = splitEntries(
      group,
      firstPage + (extraPages[groupId] ?? 0) * PAGE_SIZE,
      options,
    );
    const rows = listed.flatMap((entry): Row[] => {
      if (!isGroup(entry)) {
        const label = labelIn(group, entry);
        return [
          {
            kind: "node",
            node: entry,
            id: `${idPrefix} ${entry.id}`,
            label,
            indent,
            ...standFor([entry]),
          },
        ];
      }
      const id = idPrefix + entry.id;
      const isExpanded = expanded[id] ?? opened.has(entry);
      const row = {
        kind: "group",
        groupKind: entry.kind,
        id,
        label: entry.label,
        indent,
        isExpanded,
        size: entry.members.length,
      } as const;
      return isExpanded
        ? [{ ...row, members: [] }, ...list(entry, indent + 1)]
        : [{ ...row, ...standFor(entry.members) }];
    });
    if (rest.length === 0) return rows;
    const label = `${rest.length.toLocaleString("en-US")} more…`;
    const members = rest.flatMap(membersOf);
    return [
      ...rows,
      { kind: "more", groupId, id: `${groupId} more`, label, indent, ...standFor(members) },
    ];
  };
  return list(root, 0);
}

function chooseOpenGroups(root: Group, options: RowOptions): Set<Group> {
  const opened = new Set<Group>();
  const candidates = entriesOf(root).filter(isGroup);
  let spare = options.rowBudget - entriesOf(root).length;
  while (spare > 0 && candidates.length > 0) {
    const [heaviest] = rankEntries(candidates, options);
    if (!heaviest) break;
    candidates.splice(candidates.indexOf(heaviest), 1);
    const entries = entriesOf(heaviest);
    const cost = Math.min(entries.length, PAGE_SIZE);
    // Opening lighter groups instead would give the most room to what matters least.
    if (cost > spare) break;
    spare -= cost;
    opened.add(heaviest);
    if (entries.length <= PAGE_SIZE) candidates.push(...entries.filter(isGroup));
  }
  return opened;
}

/** Keeps the heaviest entries, in their natural order. One row of the limit goes to the rest. */
function splitEntries(
  group: Group,
  limit: number,
  options: RowOptions,
): Record<"listed" | "rest", Entry[]> {
  const entries = entriesOf(group);
  if (entries.length <= limit) return { listed: entries, rest: [] };
  const ranked = rankEntries(entries, options);
  const kept = new Set(ranked.slice(0, limit - 1));
  return { listed: entries.filter((entry) => kept.has(entry)), rest: ranked.slice(limit - 1) };
}

/** Errors and warnings first, so that they are the last to be folded away. */
function rankEntries<Kind extends Entry>(
  entries: Kind[],
  { weigh }: Pick<RowOptions, "weigh">,
): Kind[] {
  return entries
    .map((entry) => {
      const { members, severity } = standFor(membersOf(entry));
      const weight = members.reduce((sum, node) => sum + weigh(node), 0);
      return { entry, weight, severity: severity === "info" ? undefined : severity };
    })
    .sort((a, b) => compareSeverities(a.severity, b.severity) || b.weight - a.weight)
    .map(({ entry }) => entry);
}

/** Groups, then nodes in source order. A group of one is not worth a click, so its node stands in. */
function entriesOf(group: Group): Entry[] {
  const lone = group.groups.filter(({ members }) => members.length === 1).flatMap(membersOf);
  const nodes = [...group.nodes, ...lone].sort((a, b) => compareLocations(a.location, b.location));
  return [...group.groups.filter(({ members }) => members.length > 1), ...nodes];
}

function labelIn(group: Group, node: GraphNode): string {
  if (node.kind === "module")
    return group.kind === "file" ? "top level" : fileName(node.location.file);
  // A computed member is named `Class[key]`, with no dot.
  const prefix = node.name.startsWith(`${group.label}[`) ? group.label : `${group.label}.`;
  return group.kind === "class" && node.name.startsWith(prefix)
    ? node.name.slice(prefix.length)
    : node.name;
}

function standFor(members: GraphNode[]): Pick<Row, "members" | "severity"> {
  return { members, severity: worstSeverity(members.map((node) => node.severity)) };
}

function membersOf(entry: Entry): GraphNode[] {
  return isGroup(entry) ? entry.members : [entry];
}

function isGroup(entry: Entry): entry is Group {
  return "members" in entry;
}

import * as vscode from "vscode";
import type {
  FindingSummary,
  Listed,
  SingletonSummary,
  Summary,
} from "../../analysis/graph/summarize";
import { shortPlace } from "../../analysis/graph/wording";
import type { Location, Severity } from "../../model/results";
import type { AnalyzedFolder } from "../analyzed-folder";
import type { GraphTarget } from "../graph";
import { describeDependents } from "../wording";

/** A row's inline buttons get the entry as their argument, so it is a graph target as well. */
export interface Entry extends GraphTarget {
  item: vscode.TreeItem;
  children: Entry[];
}

/** The shapes and colors of the graph. */
const TIMING_ICONS = {
  eager: themeIcon("primitive-square", "charts.blue"),
  lazy: themeIcon("circle-outline", "charts.green"),
  assigned: themeIcon("triangle-up", "symbolIcon.classForeground"),
};

const SEVERITY_ICONS: Record<Severity, vscode.ThemeIcon> = {
  error: themeIcon("error", "problemsErrorIcon.foreground"),
  warning: themeIcon("warning", "problemsWarningIcon.foreground"),
  info: themeIcon("info", "problemsInfoIcon.foreground"),
};

export function listSingletons(folder: AnalyzedFolder, { singletons }: Summary): Entry[] {
  return listAll(folder, singletons, describeSingleton);
}

export function listRules(folder: AnalyzedFolder, { rules }: Summary): Entry[] {
  return rules.map(({ rule, findings }) => {
    const severity = findings.items[0]?.severity ?? "info";
    const { Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
    const item = new vscode.TreeItem(rule, severity === "info" ? Collapsed : Expanded);
    item.id = `${folder.id} ${rule}`;
    item.description = String(findings.total);
    return { folder: folder.id, item, children: listAll(folder, findings, describeFinding) };
  });
}

function describeSingleton(folder: AnalyzedFolder, singleton: SingletonSummary): Entry {
  const { id, name, location, timing } = singleton;
  const item = itemAt(folder, name, location);
  item.id = `${folder.id} ${id}`;
  item.description = describeDependents(singleton);
  item.tooltip = `${name}\n${timing} singleton, ${singleton.singleton}\n${location.file}:${location.line}`;
  item.iconPath = TIMING_ICONS[timing];
  item.contextValue = "staticLens.singleton";
  return { folder: folder.id, staticId: id, item, children: [] };
}

function describeFinding(folder: AnalyzedFolder, finding: FindingSummary): Entry {
  const item = itemAt(folder, finding.subject, finding.location);
  item.id = `${folder.id} finding ${finding.key}`;
  item.description = shortPlace(finding.location);
  item.tooltip = finding.message;
  item.iconPath = SEVERITY_ICONS[finding.severity];
  item.contextValue = finding.start ? "staticLens.findingWithTimeline" : "staticLens.finding";
  return { folder: folder.id, findingKey: finding.key, item, children: [] };
}

function listAll<Item>(
  folder: AnalyzedFolder,
  { items, total }: Listed<Item>,
  describe: (folder: AnalyzedFolder, item: Item) => Entry,
): Entry[] {
  const entries = items.map((item) => describe(folder, item));
  if (total === items.length) return entries;
  const item = new vscode.TreeItem(`${total - items.length} more in the graph…`);
  item.command = {
    title: "Show Graph",
    command: "staticLens.showGraph",
    arguments: [{ folder: folder.id }],
  };
  return [...entries, { folder: folder.id, item, children: [] }];
}

function itemAt(folder: AnalyzedFolder, label: string, location: Location): vscode.TreeItem {
  const item = new vscode.TreeItem(label);
  const { uri, range } = folder.locationOf(location);
  item.command = {
    title: "Go to Source",
    command: "vscode.open",
    arguments: [uri, { selection: range }],
  };
  return item;
}

function themeIcon(name: string, color: string): vscode.ThemeIcon {
  return new vscode.ThemeIcon(name, new vscode.ThemeColor(color));
}

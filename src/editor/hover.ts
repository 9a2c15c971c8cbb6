import * as vscode from "vscode";
import type { Location } from "../model/results";
import type { Sample } from "../worker/protocol";
import type { HoverDetails, NamedPlace } from "../worker/queries/hover";
import { rangeOf } from "./analyzed-folder";
import type { AnalyzedWorkspace } from "./analyzed-workspace";
import { asSentence, asText, commandLink, joinParagraphs } from "./markdown";
import { setting, SOURCE_DOCUMENTS } from "./settings";
import { describeDependents, describeKind } from "./wording";

const LINKED_COMMANDS = [
  "staticLens.goTo",
  "staticLens.showDependents",
  "staticLens.showGraph",
  "staticLens.applyFix",
];
const LINE_BREAK = "  \n";

export function registerHover(workspace: AnalyzedWorkspace): vscode.Disposable {
  return vscode.languages.registerHoverProvider(SOURCE_DOCUMENTS, {
    async provideHover(document, position, token) {
      const folder = workspace.folderOf(document.uri);
      if (!folder?.client.hasResults || !setting("hover.enabled", document)) return undefined;
      const info = await folder.query("hoverAt", folder.positionOf(document.uri, position), token);
      if (!info) return undefined;
      const contents = joinParagraphs(describe(folder.id, info), LINKED_COMMANDS);
      return new vscode.Hover(contents, rangeOf(info.mention));
    },
  });
}

function describe(folder: string, info: HoverDetails): string[] {
  const pattern = info.singleton === null ? "" : ` (${info.singleton})`;
  const heading = `**${asText(info.name)}** · ${describeKind(info)}${pattern}`;
  const isUnremarkable = info.isPlainConstant && info.findings.count + info.needs.count === 0;
  if (isUnremarkable) return [`${heading} · ${describeActions(folder, info)}`];
  return [
    heading,
    asSentence([...info.explanation, info.threadSafety ?? ""].join(" ").trim()),
    [
      ...listNames(folder, "Needs", info.needs),
      ...listNames(folder, "Needed during init by", info.neededDuringInit),
      ...listNames(folder, "Used later by", info.neededLater),
      ...listFindings(folder, info.findings),
    ].join(LINE_BREAK),
    describeActions(folder, info),
  ];
}

function listNames(folder: string, label: string, names: Sample<NamedPlace>): string[] {
  if (names.count === 0) return [];
  const links = names.first.map(({ name, location }) => linkTo(folder, name, location));
  return [`${label}: ${links.join(", ")}${describeRest(names)}`];
}

function listFindings(folder: string, findings: HoverDetails["findings"]): string[] {
  return findings.first.map(({ severity, rule, location }, index) => {
    const place = linkTo(folder, `${location.file}:${location.line}`, location);
    const rest = index === findings.first.length - 1 ? describeRest(findings) : "";
    return `$(${severity}) ${rule} at ${place}${rest}`;
  });
}

function describeActions(folder: string, info: HoverDetails): string {
  const target = { folder, staticId: info.id };
  const dependents = describeDependents(info);
  const peek = commandLink(dependents, "staticLens.showDependents", {
    ...target,
    at: info.mention,
  });
  return [
    info.dependents > 0 ? peek : dependents,
    commandLink("Graph", "staticLens.showGraph", target),
    ...info.fixes.map((offer) =>
      commandLink(`$(lightbulb) ${asText(offer.title)}`, "staticLens.applyFix", { folder, offer }),
    ),
  ].join(" · ");
}

function describeRest({ first, count }: Sample<unknown>): string {
  return count > first.length ? ` and ${count - first.length} more` : "";
}

function linkTo(folder: string, text: string, location: Location): string {
  return commandLink(asText(text), "staticLens.goTo", { folder, location });
}

import * as vscode from "vscode";
import type { FixOffer } from "../model/fixes";
import type { FindingOnLine } from "../worker/queries/fixes";
import { rangeOf, type AnalyzedFolder } from "./analyzed-folder";
import type { AnalyzedWorkspace } from "./analyzed-workspace";
import { DIAGNOSTIC_SOURCE } from "./diagnostics";
import { ignoreAction } from "./ignore-action";
import { setting, SOURCE_DOCUMENTS } from "./settings";
import { within } from "./timing";

const { QuickFix, RefactorRewrite } = vscode.CodeActionKind;
/** The menu waits for every provider, so a long analysis may hold it up only on a finding. */
const LISTING_MILLISECONDS = 1000;
/** When the user opens a menu, refusals that are found this quickly are shown in it. */
const VERIFYING_MILLISECONDS = { anyAction: 100, refactoring: 1000 };

/**
 * The editor applies an action's own `edit` whatever has become of the documents since. So
 * resolving has the worker compute and keep the edits, and a command checks and applies them.
 */
class FixAction extends vscode.CodeAction {
  constructor(
    readonly folder: AnalyzedFolder,
    readonly offer: FixOffer,
  ) {
    const kind = offer.findingKey === undefined ? RefactorRewrite : QuickFix;
    super(offer.title, kind.append(`staticLens.${offer.fix}`));
    const target = { folder: folder.id, offer };
    this.command = { title: offer.title, command: "staticLens.applyFix", arguments: [target] };
    this.isPreferred = offer.isPreferred;
    if (offer.refusal !== undefined) this.refuse(offer.refusal);
  }

  async resolve(token: vscode.CancellationToken): Promise<this> {
    if (this.disabled) return this;
    const result = await this.folder.query("fixEdits", this.offer, token);
    if (result?.kind === "refused") this.refuse(result.reason);
    return this;
  }

  private refuse(reason: string): void {
    this.disabled = { reason };
    // The menu shows a disabled action's title and nothing else.
    this.title = `${this.offer.title}: ${reason}`;
    this.isPreferred = false;
  }
}

export function registerCodeActions(workspace: AnalyzedWorkspace): vscode.Disposable {
  const provider: vscode.CodeActionProvider = {
    provideCodeActions(document, range, context, token) {
      const folder = workspace.folderOf(document.uri);
      if (!folder?.client.hasResults) return [];
      return list(folder, document, range, context, token);
    },
    resolveCodeAction: (action, token) =>
      action instanceof FixAction ? action.resolve(token) : action,
  };
  return vscode.languages.registerCodeActionsProvider(SOURCE_DOCUMENTS, provider, {
    providedCodeActionKinds: [QuickFix, RefactorRewrite],
  });
}

async function list(
  folder: AnalyzedFolder,
  document: vscode.TextDocument,
  range: vscode.Range,
  context: vscode.CodeActionContext,
  token: vscode.CancellationToken,
): Promise<vscode.CodeAction[]> {
  const position = folder.positionOf(document.uri, range.start);
  const isWorthWaiting =
    folder.state.kind === "ready" ||
    context.diagnostics.some(({ source }) => source === DIAGNOSTIC_SOURCE);
  const listing = folder.query("fixesAt", position, token);
  const found = await (isWorthWaiting ? listing : within(LISTING_MILLISECONDS, listing));
  if (!found) return [];
  const showsInfo = setting("diagnostics.showInfo", folder.uri);
  const findings = found.findings.filter(({ severity }) => showsInfo || severity !== "info");

  const fixes = found.offers
    .filter(({ findingKey }) => !findingKey || findings.some(({ key }) => key === findingKey))
    .map((offer) => new FixAction(folder, offer))
    .filter(({ kind }) => !context.only || (kind && context.only.intersects(kind)));
  for (const action of fixes) {
    const finding = findings.find(({ key }) => key === action.offer.findingKey);
    if (finding) action.diagnostics = context.diagnostics.filter((each) => shows(each, finding));
  }
  const isRefactoring = context.only !== undefined && !context.only.intersects(QuickFix);
  if (context.triggerKind === vscode.CodeActionTriggerKind.Invoke) {
    const patience = VERIFYING_MILLISECONDS[isRefactoring ? "refactoring" : "anyAction"];
    await within(patience, Promise.all(fixes.map((each) => each.resolve(token))));
  }
  if (isRefactoring) return fixes;

  const withTimeline = findings.find(({ start }) => start !== undefined);
  const places = new Map(findings.map(({ rule, location }) => [rule, location]));
  return [
    ...fixes,
    ...(withTimeline ? [timelineAction(folder, withTimeline)] : []),
    ...[...places].map(([rule, location]) => ignoreAction(document, location, rule)),
  ];
}

function shows({ source, code, range }: vscode.Diagnostic, finding: FindingOnLine): boolean {
  const rule = typeof code === "object" ? code.value : code;
  return (
    source === DIAGNOSTIC_SOURCE &&
    rule === finding.rule &&
    range.isEqual(rangeOf(finding.location))
  );
}

function timelineAction(folder: AnalyzedFolder, finding: FindingOnLine): vscode.CodeAction {
  const action = new vscode.CodeAction("Show the initialization timeline", QuickFix);
  const target = { folder: folder.id, findingKey: finding.key };
  action.command = { title: action.title, command: "staticLens.showTimeline", arguments: [target] };
  return action;
}

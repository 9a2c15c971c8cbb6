import * as vscode from "vscode";
import { AnalyzedWorkspace } from "./analyzed-workspace";
import { registerApplyFix } from "./apply-fix";
import { registerCodeActions } from "./code-actions";
import { registerConfigDiagnostics } from "./config-diagnostics";
import { registerDiagnostics } from "./diagnostics";
import { followChanges } from "./follow-changes";
import { registerGraph } from "./graph";
import { registerHover } from "./hover";
import { registerLenses } from "./lenses";
import { registerLog } from "./log";
import { registerNavigation } from "./navigation";
import { registerSidebar } from "./sidebar";
import { registerStatus } from "./status";

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("Static Lens", { log: true });
  const workspace = new AnalyzedWorkspace(context.asAbsolutePath("dist/worker.js"), log);
  context.subscriptions.push(
    workspace,
    followChanges(workspace),
    registerLog(workspace),
    registerStatus(workspace),
    registerLenses(workspace),
    registerHover(workspace),
    registerDiagnostics(workspace),
    registerConfigDiagnostics(workspace),
    registerCodeActions(workspace),
    registerApplyFix(workspace),
    registerNavigation(workspace, context.extensionUri),
    registerGraph(workspace, context.extensionUri),
    registerSidebar(workspace),
    log,
  );
}

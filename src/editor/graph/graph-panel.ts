import * as vscode from "vscode";
import type { MessageFromPage, MessageToPage } from "../../analysis/graph/messages";
import type { Opening } from "../../analysis/graph/page-data";
import type { GraphRequest } from "../../analysis/graph/requests";
import type { FixOffer } from "../../model/fixes";
import type { Location } from "../../model/results";
import { rangeOf, type AnalyzedFolder } from "../analyzed-folder";
import { withoutLinks } from "../wording";
import { pageHtml } from "./page-html";
import { readMessage } from "./read-message";
import { saveExport } from "./save-export";

/** Lenses and diagnostics get the worker first, and quick typing costs no graph at all. */
const UPDATE_DELAY = 250;

/** Carries results from the worker to the page, and the page's requests to the editor. */
export class GraphPanel {
  /** From the page's first "ready" until the panel is closed. */
  private isConnected = false;
  /** A hidden page gets no updates. One that the editor has discarded says "ready" again. */
  private hasMissedUpdate = false;
  private pendingOpening?: Opening;
  private updateTimer?: NodeJS.Timeout;

  constructor(
    private readonly panel: vscode.WebviewPanel,
    private readonly folder: AnalyzedFolder,
    private readonly log: vscode.LogOutputChannel,
    private readonly extensionUri: vscode.Uri,
  ) {
    const { webview } = panel;
    webview.options = { enableScripts: true, localResourceRoots: [this.assets] };
    webview.onDidReceiveMessage((message: unknown) => void this.receive(message));
    webview.html = pageHtml(webview, this.assets, folder.id);
    panel.onDidChangeViewState(() => this.hasMissedUpdate && this.followState());
    panel.onDidDispose(() => {
      this.isConnected = false;
      clearTimeout(this.updateTimer);
    });
  }

  get isActive(): boolean {
    return this.panel.active;
  }

  reveal(): void {
    if (this.panel.viewColumn !== undefined) this.panel.reveal(this.panel.viewColumn);
  }

  close(): void {
    this.panel.dispose();
  }

  open(opening: Opening): void {
    this.pendingOpening = opening;
    void this.update();
  }

  followState(): void {
    clearTimeout(this.updateTimer);
    this.hasMissedUpdate = !this.isListening;
    if (this.folder.state.kind !== "ready") this.postStatus();
    else this.updateTimer = setTimeout(() => void this.update(), UPDATE_DELAY);
  }

  private get isListening(): boolean {
    return this.isConnected && this.panel.visible;
  }

  private get assets(): vscode.Uri {
    return vscode.Uri.joinPath(this.extensionUri, "dist");
  }

  private async update(): Promise<void> {
    const bytes = this.isListening ? await this.ask({ kind: "page" }) : undefined;
    // The answer is for the latest revision, so an update that fell due meanwhile is covered.
    clearTimeout(this.updateTimer);
    this.hasMissedUpdate = !this.isListening;
    if (this.hasMissedUpdate) return;
    if (!bytes) return this.postStatus("The graph could not be built.");
    // The opening travels with a current graph, which is sure to hold the node that it names.
    this.post({ kind: "page", bytes, opening: this.pendingOpening });
    this.pendingOpening = undefined;
  }

  private async receive(data: unknown): Promise<void> {
    const message = readMessage(data);
    if (!message) return this.log.warn("The graph page sent a message that is not valid.");
    try {
      await this.handle(message);
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      void vscode.window.showErrorMessage(withoutLinks(`Static Lens: ${cause}`));
    }
  }

  private async handle(message: MessageFromPage): Promise<unknown> {
    switch (message.kind) {
      case "ready":
        this.isConnected = true;
        return this.update();
      case "reveal":
        return this.showSource(message.location, message.takesFocus);
      case "timeline": {
        const bytes = await this.ask({ kind: "timeline", startId: message.startId });
        return this.post({ kind: "timeline", requestId: message.requestId, bytes });
      }
      case "fixes": {
        const offers = await this.listFixes(message.location);
        const fixes = offers.map(({ title, refusal }) => ({ title, refusal }));
        return this.post({ kind: "fixes", requestId: message.requestId, fixes });
      }
      case "applyFix": {
        // The page only names a fix; what gets applied is the worker's own, current offer.
        const offer = (await this.listFixes(message.location)).find(
          ({ title }) => title === message.title,
        );
        if (!offer) throw new Error("The code has changed, and this fix is no longer offered.");
        await this.showSource(message.location, true);
        return vscode.commands.executeCommand("staticLens.applyFix", {
          folder: this.folder.id,
          offer,
        });
      }
      case "save":
        return saveExport(this.folder, message.format, () => Promise.resolve(message.bytes));
      case "saveHtml":
        return saveExport(this.folder, "html", () =>
          this.ask({ kind: "html", assetsFolder: this.assets.fsPath, opening: message.opening }),
        );
      case "showLog":
        return this.log.show();
      case "restart":
        return vscode.commands.executeCommand("staticLens.restart");
    }
  }

  /** In another column than the graph's, so that both stay in view. */
  private async showSource(location: Location, takesFocus: boolean): Promise<void> {
    const uri = this.folder.uriOf(location.file);
    const beside = vscode.window.visibleTextEditors.filter(
      ({ viewColumn }) => viewColumn !== undefined,
    );
    const showing = beside.find(({ document }) => document.uri.toString() === uri.toString());
    const fallback =
      this.panel.viewColumn === vscode.ViewColumn.One
        ? vscode.ViewColumn.Two
        : vscode.ViewColumn.One;
    await vscode.window.showTextDocument(uri, {
      viewColumn: (showing ?? beside[0])?.viewColumn ?? fallback,
      selection: rangeOf(location),
      preserveFocus: !takesFocus,
      preview: true,
    });
  }

  private async listFixes({ file, line }: Location): Promise<FixOffer[]> {
    return (await this.folder.query("fixesAt", { file, line }))?.offers ?? [];
  }

  private async ask(request: GraphRequest): Promise<Uint8Array | undefined> {
    const reply = await this.folder.query("graph", request);
    return reply?.kind === "bytes" ? reply.bytes : undefined;
  }

  /** `failure` is what to say if the analysis itself went well. */
  private postStatus(failure = ""): void {
    const { state } = this.folder;
    if (state.kind === "analyzing" || state.kind === "cancelled")
      this.post({ kind: "status", status: { kind: state.kind } });
    else
      this.post({
        kind: "status",
        status: { kind: "failed", message: state.kind === "failed" ? state.message : failure },
      });
  }

  private post(message: MessageToPage): void {
    if (this.isConnected) void this.panel.webview.postMessage(message);
  }
}

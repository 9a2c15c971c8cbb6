import { randomUUID } from "node:crypto";
import * as vscode from "vscode";

/** Holds nothing from the user's code: data follows by message, once the page is ready. */
export function pageHtml(webview: vscode.Webview, assets: vscode.Uri, folderId: string): string {
  const nonce = randomUUID();
  const asset = (name: string): string =>
    webview.asWebviewUri(vscode.Uri.joinPath(assets, name)).toString();
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Static Lens graph</title>
<link rel="stylesheet" href="${asset("graph.css")}">
</head>
<body data-folder="${encodeURIComponent(folderId)}" data-vscode-context='{"preventDefaultContextMenuItems":true}'>
<script nonce="${nonce}" src="${asset("graph.js")}"></script>
</body>
</html>`;
}

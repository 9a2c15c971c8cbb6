import { posix } from "node:path";
import * as vscode from "vscode";
import { EXPORT_FORMATS } from "../../analysis/graph/messages";
import type { AnalyzedFolder } from "../analyzed-folder";

/** Only the user chooses where a file goes. */
export async function saveExport(
  folder: AnalyzedFolder,
  format: keyof typeof EXPORT_FORMATS,
  produce: () => Promise<Uint8Array | undefined>,
): Promise<void> {
  const { name, extension } = EXPORT_FORMATS[format];
  const target = await vscode.window.showSaveDialog({
    title: `Export the graph as ${name}`,
    defaultUri: folder.uriOf(`statics.${extension}`),
    filters: { [name]: [extension] },
  });
  if (!target) return;
  const bytes = await produce();
  if (!bytes) throw new Error("The graph could not be exported. The log says why.");
  await vscode.workspace.fs.writeFile(target, bytes);
  vscode.window.setStatusBarMessage(`Static Lens: saved ${posix.basename(target.path)}`, 5000);
}

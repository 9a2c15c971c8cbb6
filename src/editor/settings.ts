import * as vscode from "vscode";

/** Defaults and descriptions are in package.json. */
interface Settings {
  enable: boolean;
  "codeLens.enabled": boolean;
  "codeLens.plainConstants": boolean;
  "hover.enabled": boolean;
  "diagnostics.showInfo": boolean;
  memoryLimit: number;
}

export const SOURCE_DOCUMENTS: vscode.DocumentSelector = [
  "typescript",
  "typescriptreact",
  "javascript",
  "javascriptreact",
  "csharp",
].map((language) => ({ language, scheme: "file" }));

export function setting<Name extends keyof Settings>(
  name: Name,
  scope?: vscode.ConfigurationScope,
): Settings[Name] {
  return vscode.workspace.getConfiguration("staticLens", scope).get(name) as Settings[Name];
}

export function onSettingChange(
  names: (keyof Settings)[],
  listener: () => void,
): vscode.Disposable {
  return vscode.workspace.onDidChangeConfiguration((event) => {
    if (names.some((name) => event.affectsConfiguration(`staticLens.${name}`))) listener();
  });
}

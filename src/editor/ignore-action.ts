import * as vscode from "vscode";
import type { Location } from "../model/results";

/** The line may start inside a template, an interpolated string or JSX, where `//` is only text. */
const MAY_START_IN_TEXT = /\{[^}]*$|^\s*<|^[^`]*`[^`]*$/;

export function ignoreAction(
  document: vscode.TextDocument,
  { line, column }: Location,
  rule: string,
): vscode.CodeAction {
  const action = new vscode.CodeAction(
    `Ignore ${rule} on this line`,
    vscode.CodeActionKind.QuickFix,
  );
  const { text, firstNonWhitespaceCharacterIndex, range } = document.lineAt(line - 1);
  const before = text.slice(0, column - 1);
  const comment = `static-lens-ignore ${rule}`;
  action.edit = new vscode.WorkspaceEdit();
  if (MAY_START_IN_TEXT.test(before)) {
    const expression = range.start.with({ character: before.search(/[\w$.]*$/) });
    action.edit.insert(document.uri, expression, `/* ${comment} */ `);
  } else {
    const indentation = text.slice(0, firstNonWhitespaceCharacterIndex);
    action.edit.insert(document.uri, range.start, `${indentation}// ${comment}\n`);
  }
  return action;
}

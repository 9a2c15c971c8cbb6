import * as vscode from "vscode";

/** Text from users' code, made to show as it is: no markup, no link, no icon and no HTML. */
export function asText(text: string): string {
  return text.replace(/\s+/g, " ").replace(/[!-/:-@[-`{-~]/g, "\\$&");
}

/** Like `asText`, but what a sentence puts in backticks is shown as code. */
export function asSentence(text: string): string {
  return text
    .split(/`([\w.#<>, ()[\]]+)`/)
    .map((part, index) => (index % 2 === 1 ? `\`${part}\`` : asText(part)))
    .join("");
}

export function commandLink(markdown: string, command: string, argument?: unknown): string {
  if (argument === undefined) return `[${markdown}](command:${command})`;
  // The editor decodes the query twice, so a "%" must not survive as one, nor ")" end the link.
  const json = JSON.stringify([argument]).replaceAll("%", "\\u0025");
  const query = encodeURIComponent(json).replaceAll("(", "%28").replaceAll(")", "%29");
  return `[${markdown}](command:${command}?${query})`;
}

/** Only the links to `enabledCommands` work. */
export function joinParagraphs(
  paragraphs: readonly string[],
  enabledCommands: readonly string[],
): vscode.MarkdownString {
  const markdown = new vscode.MarkdownString(paragraphs.filter(Boolean).join("\n\n"), true);
  markdown.isTrusted = { enabledCommands };
  return markdown;
}

import { createColors } from "picocolors";

/** For results, which go to stdout. */
export const colors = createColors(wantsColor(process.stdout));
const noticeColors = createColors(wantsColor(process.stderr));

/** Control characters and the marks that reorder text, any of which a source file may hold. */
const UNSAFE = /[^\P{Cc}\t]|[\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/gu;

/** Makes text from the sources safe to show on one line, without changing its length. */
export function plain(text: string): string {
  return text.replace(UNSAFE, "\ufffd");
}

/** Writes to stdout, ending with a line break. Text from the sources must have been made `plain`. */
export function printResult(text: string): void {
  process.stdout.write(text.endsWith("\n") ? text : `${text}\n`);
}

export function printNotice(text: string): void {
  process.stderr.write(`${plainLines(text)}\n`);
}

export function printError(text: string): void {
  process.stderr.write(`${noticeColors.bold(noticeColors.red("error:"))} ${plainLines(text)}\n`);
}

/** JSON escapes only some of the characters that a terminal acts on. */
export function formatJson(value: unknown): string {
  const escape = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value, null, 2).replace(/[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, escape);
}

function plainLines(text: string): string {
  return text.split("\n").map(plain).join("\n");
}

function wantsColor(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return Boolean(stream.isTTY) && TERM !== "dumb";
}

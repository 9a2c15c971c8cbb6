import { eastAsianWidth } from "get-east-asian-width";
import type { Location } from "../../model/results";
import { plain } from "../terminal";

/** A pipe gets whole lines, which suit `grep` and a CI log's own wrapping. */
export function lineWidth(): number {
  return process.stdout.isTTY
    ? Math.max(40, Math.min(process.stdout.columns || 80, 120))
    : Infinity;
}

/** How many terminal cells the text takes. */
export function cellWidth(text: string): number {
  let width = 0;
  for (const character of text) {
    if (!/[\p{Mn}\p{Me}\p{Cf}]/u.test(character))
      width += eastAsianWidth(character.codePointAt(0) ?? 0);
  }
  return width;
}

/** Breaks at spaces only, so a long name or path stays whole. */
export function wrap(text: string, width: number): string[] {
  if (width === Infinity) return [text];
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.at(-1);
    if (last === undefined || cellWidth(`${last} ${word}`) > width) lines.push(word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines;
}

/** In the form that terminals turn into a link. */
export function formatLocation({ file, line, column }: Location): string {
  return `${plain(file)}:${line}:${column}`;
}

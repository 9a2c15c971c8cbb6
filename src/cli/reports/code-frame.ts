import type { Location } from "../../model/results";
import { colors, plain } from "../terminal";
import { cellWidth, lineWidth } from "./layout";

const WIDEST_CODE = 140;

/** The line of a finding between its neighbors, with the place underlined. */
export function codeFrame(
  lines: readonly string[],
  { line, column, length }: Location,
  paint: (text: string) => string,
): string[] {
  const source = lines[line - 1];
  if (source === undefined) return [];
  const shown = [line - 1, line, line + 1].filter(
    (number) => number === line || lines[number - 1]?.trim(),
  );
  const digits = String(shown.at(-1)).length;
  const room = Math.min(WIDEST_CODE, lineWidth() - digits - 8);
  const gutter = (label: string): string => colors.dim(`${label.padStart(digits + 2)} │`);
  // All lines lose the same start, so that a place far to the right comes into view.
  const from =
    column - 1 + Math.min(length, 20) > room ? Math.max(0, column - Math.floor(room / 2)) : 0;
  const lead = from > 0 ? "…" : "";

  return shown.flatMap((number) => {
    const text = lines[number - 1] ?? "";
    const code =
      lead + display(text.slice(from, from + room)) + (text.length > from + room ? "…" : "");
    if (number !== line) return [`${gutter(String(number))} ${colors.dim(code)}`];
    const before = cellWidth(lead + display(text.slice(from, column - 1)));
    const marked = cellWidth(
      display(text.slice(column - 1, Math.min(column - 1 + length, from + room))),
    );
    const underline = " ".repeat(before) + paint("^".repeat(Math.max(1, marked)));
    return [`${gutter(String(number))} ${code}`, `${gutter("")} ${underline}`];
  });
}

function display(code: string): string {
  return plain(code).replaceAll("\t", "  ");
}

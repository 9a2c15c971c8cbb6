import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { applyEdits } from "../../languages/editing/edit-set";
import type { FileChange } from "../../model/fixes";
import { colors, plain, printResult } from "../terminal";

const BYTE_ORDER_MARK = "\ufeff";

/** Through a pipe the diff is exact, so that `git apply` and `patch -p1` take it. */
export function printDiff(root: string, changes: readonly FileChange[]): void {
  const diff = changes.map((change) => diffOf(root, change)).join("");
  const isForReading = process.stdout.isTTY || colors.isColorSupported;
  printResult(isForReading ? diff.split(/\r?\n/).map(paint).join("\n") : diff);
}

function diffOf(root: string, change: FileChange): string {
  const hasMark = readFileSync(join(root, change.file), "utf8").startsWith(BYTE_ORDER_MARK);
  const mark = hasMark ? BYTE_ORDER_MARK : "";
  return createTwoFilesPatch(
    `a/${change.file}`,
    `b/${change.file}`,
    mark + change.before,
    mark + applyEdits(change),
    undefined,
    undefined,
    { context: 3, headerOptions: FILE_HEADERS_ONLY },
  );
}

function paint(line: string): string {
  const text = plain(line);
  if (/^(--- "?a|\+\+\+ "?b)\//.test(line)) return colors.bold(text);
  if (line.startsWith("@@")) return colors.cyan(text);
  if (line.startsWith("+")) return colors.green(text);
  return line.startsWith("-") ? colors.red(text) : text;
}

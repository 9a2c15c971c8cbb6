import type { Span } from "../../model/code";
import type { FileChange, TextEdit } from "../../model/fixes";
import type { Arrangement } from "./dependency-order";
import { Refusal } from "./language-fixes";
import { fillsItsLines } from "./layout";

export interface Block extends Span {
  /** New text to put in front of it, wherever it ends up. */
  heading?: string;
}

/**
 * Puts neighbouring blocks of code into a new order. A block spans a declaration and its own
 * comments, without the space around them. Other comments between the blocks stay where they are.
 */
export function moveBlocks(
  file: string,
  text: string,
  arrangement: Arrangement<Block>,
): FileChange {
  const { moved } = arrangement;
  const { before, after } = withLooseComments(text, arrangement);
  const gapBefore = (block: Span): string =>
    text.slice(before[before.indexOf(block) - 1]?.end ?? block.at, block.at);
  const gapAfter = (block: Span): string =>
    text.slice(block.end, before[before.indexOf(block) + 1]?.at ?? block.end);

  // A blank line survives between blocks that had one between them, and none is invented.
  const gapBetween = (upper: Span, lower: Span): string => {
    const isSwapped = upper.at > lower.at;
    const gaps = isSwapped
      ? [gapBefore(upper), gapAfter(lower)]
      : [gapAfter(upper), gapBefore(lower)];
    const gap = gaps.sort((left, right) => left.length - right.length)[isSwapped ? 0 : 1] ?? "";
    if (!/[\r\n]/.test(gap)) throw sharedLine(file);
    return gap;
  };

  const edits: TextEdit[] = [];
  let at = before[0]?.at ?? 0;
  let pending = "";
  const flush = (end: number): void => {
    if (text.slice(at, end) !== pending) edits.push({ at, end, text: pending });
  };
  for (const [index, block] of after.entries()) {
    const upper = after[index - 1];
    if (upper) {
      const wereNeighbours = before[before.indexOf(upper) + 1] === block;
      pending += wereNeighbours ? gapAfter(upper) : gapBetween(upper, block);
    }
    pending += block.heading ?? "";
    if (moved.has(block)) {
      if (!fillsItsLines(text, block)) throw sharedLine(file);
      pending += text.slice(block.at, block.end);
    } else {
      flush(block.at);
      [at, pending] = [block.end, ""];
    }
  }
  flush(before.at(-1)?.end ?? at);
  return { file, before: text, edits };
}

function withLooseComments(
  text: string,
  { order, moved }: Arrangement<Block>,
): { before: Block[]; after: Block[] } {
  const blocks = order.toSorted((left, right) => left.at - right.at);
  const before = [...blocks];
  const after = [...order];
  for (const [index, block] of blocks.entries()) {
    const at = blocks[index - 1]?.end ?? block.at;
    const gap = text.slice(at, block.at);
    if (gap.trim() === "") continue;
    const loose = { at: block.at - gap.trimStart().length, end: at + gap.trimEnd().length };
    before.splice(before.indexOf(block), 0, loose);
    const follower = after.findIndex((other) => other.at > loose.at && !moved.has(other));
    after.splice(follower < 0 ? after.length : follower, 0, loose);
  }
  return { before, after };
}

function sharedLine(file: string): Refusal {
  return new Refusal(`The code to move in ${file} shares a line with other code.`);
}

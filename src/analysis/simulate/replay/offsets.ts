import { type ChangeObject, diffLines, diffWordsWithSpace } from "diff";
import type { Span } from "../../../model/code";

/** Past this many changed lines, or words in a row of lines, comparing takes too long to pay. */
const MOST_CHANGES = { maxEditLength: 200 };

const LINE_FEED = 10;

/** Text that an edit has left alone. */
interface Kept extends Span {
  shift: number;
}

type Part = { value: string; added?: boolean; removed?: boolean };

/** Tells where the parts of a text are in an edited version of it. */
export class Offsets {
  private readonly kept: Kept[] = [];
  private before = 0;
  private after = 0;

  constructor(before: string, after: string) {
    const { head, tail } = sharedEnds(before, after);
    const middleOf = (text: string): string => text.slice(head, text.length - tail);
    this.pass({ value: before.slice(0, head) });
    // Lines first, so that a new line is not taken for a change of a similar one.
    const lines = diffLines(middleOf(before), middleOf(after), MOST_CHANGES);
    if (!lines) return;
    for (let index = 0; index < lines.length; index++) {
      const [part, next] = [lines[index] as ChangeObject<string>, lines[index + 1]];
      const words =
        part.removed && next?.added && diffWordsWithSpace(part.value, next.value, MOST_CHANGES);
      for (const each of words || [part]) this.pass(each);
      if (words) index++;
    }
    this.pass({ value: before.slice(before.length - tail) });
  }

  /** Undefined when the edit touches either end. */
  move({ at, end }: Span): Span | undefined {
    if (at === 0 && end === 0) return { at, end };
    const first = this.holding(at);
    const last = end > at ? this.holding(end - 1) : first;
    return first && last && { at: at + first.shift, end: end + last.shift };
  }

  private pass({ value: { length }, added, removed }: Part): void {
    if (!added && !removed)
      this.kept.push({
        at: this.before,
        end: this.before + length,
        shift: this.after - this.before,
      });
    if (!added) this.before += length;
    if (!removed) this.after += length;
  }

  private holding(offset: number): Kept | undefined {
    return this.kept.find(({ at, end }) => at <= offset && offset < end);
  }
}

/** The lengths of the whole lines that two texts share at each end, which need no comparing by line. */
function sharedEnds(left: string, right: string): { head: number; tail: number } {
  const shortest = Math.min(left.length, right.length);
  let head = 0;
  for (let at = 0; at < shortest && left.charCodeAt(at) === right.charCodeAt(at); at++)
    if (left.charCodeAt(at) === LINE_FEED) head = at + 1;
  let tail = 0;
  for (let back = 1; back <= shortest - head; back++) {
    const code = left.charCodeAt(left.length - back);
    if (code !== right.charCodeAt(right.length - back)) break;
    if (code === LINE_FEED) tail = back - 1;
  }
  return { head, tail };
}

import { type ChangeObject, diffLines, diffWordsWithSpace } from "diff";
import type { Span } from "../../../model/code";

/** Past this many changed lines, or words in a row of lines, comparing takes too long to pay. */
const MOST_CHANGES = { maxEditLength: 200 };

/** Text that an edit has left alone. */
interface Kept extends Span {
  shift: number;
}

/** Tells where the parts of a text are in an edited version of it. */
export class Offsets {
  private readonly kept: Kept[] = [];
  private before = 0;
  private after = 0;

  constructor(before: string, after: string) {
    // Lines first, so that a new line is not taken for a change of a similar one.
    const lines = diffLines(before, after, MOST_CHANGES) ?? [];
    for (let index = 0; index < lines.length; index++) {
      const [part, next] = [lines[index] as ChangeObject<string>, lines[index + 1]];
      const words =
        part.removed && next?.added && diffWordsWithSpace(part.value, next.value, MOST_CHANGES);
      for (const each of words || [part]) this.pass(each);
      if (words) index++;
    }
  }

  /** Undefined when the edit touches either end. */
  move({ at, end }: Span): Span | undefined {
    if (at === 0 && end === 0) return { at, end };
    const first = this.holding(at);
    const last = end > at ? this.holding(end - 1) : first;
    return first && last && { at: at + first.shift, end: end + last.shift };
  }

  private pass({ value: { length }, added, removed }: ChangeObject<string>): void {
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

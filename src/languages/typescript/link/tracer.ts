import type { Footprint } from "../../../model/program";
import { EVERYTHING, mayInclude } from "./signatures";

/** Aliases of aliases are followed this far, which also ends those that go round in a circle. */
const DEEPEST = 120;

/** Something that was worked out once. It does not change after `Tracer.close`. */
export class Answer<Value> {
  value: Value | undefined = undefined;
  /**
   * What meets an answer that is still open is part of a circle, and depends on where that was
   * entered. It inherits this footprint, so every link asks such questions, in the same order.
   */
  footprint: Footprint = EVERYTHING;
  /** How deep it goes when nothing is known yet. */
  height = 0;
}

/** Notes what the resolver looks at, and how deep it goes. */
export class Tracer {
  /** The signatures of all that differs from the earlier link; undefined when none is used. */
  changes: readonly Footprint[] | undefined;
  private metOddity = false;
  private footprint: Footprint = 0;
  private depth = 0;
  /** The depth that would have been reached if nothing had been known yet. */
  private deepest = 0;
  /** The footprint and greatest depth of the work around each open answer. */
  private readonly around: number[] = [];

  get isTooDeep(): boolean {
    return this.depth > DEEPEST;
  }

  /** Leaving out some questions could change the answers to others. */
  get dependsOnOrder(): boolean {
    return this.metOddity || this.deepest > DEEPEST;
  }

  noteDependenceOnOrder(): void {
    this.metOddity = true;
  }

  stillHolds(footprint: Footprint): boolean {
    if (!this.changes || footprint === EVERYTHING) return false;
    for (const change of this.changes) if (mayInclude(footprint, change)) return false;
    return true;
  }

  takeFootprint(): Footprint {
    const { footprint } = this;
    this.footprint = 0;
    return footprint;
  }

  touch(footprint: Footprint): void {
    this.footprint |= footprint;
  }

  descend(): void {
    if (++this.depth > this.deepest) this.deepest = this.depth;
  }

  ascend(): void {
    this.depth--;
  }

  /** Starts on an answer that rests on `signature`, and on all that is touched until `close`. */
  open<Value>(signature: Footprint): Answer<Value> {
    this.around.push(this.footprint, this.deepest);
    this.footprint = signature;
    this.deepest = this.depth;
    return new Answer();
  }

  close<Value>(answer: Answer<Value>, value: Value | undefined): Value | undefined {
    answer.value = value;
    answer.footprint = this.footprint;
    answer.height = this.deepest - this.depth;
    this.deepest = this.around.pop() ?? 0;
    this.footprint = this.around.pop() ?? 0;
    return this.recall(answer);
  }

  recall<Value>({ value, footprint, height }: Answer<Value>): Value | undefined {
    this.footprint |= footprint;
    if (this.depth + height > this.deepest) this.deepest = this.depth + height;
    return value;
  }
}

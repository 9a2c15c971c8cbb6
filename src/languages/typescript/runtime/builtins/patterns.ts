import {
  ExoticValue,
  UNKNOWN,
  unknownFrom,
  type Value,
} from "../../../../analysis/simulate/values/values";
import { native } from "./natives";

const MAX_PATTERN_LENGTH = 80;
const MAX_BACKTRACKING = 1e6;
/** A repeated group or a back-reference can take exponential time. */
const RISKY = /\)[*+{]|\\[1-9k]/;

/** A regular expression literal. */
export class Pattern extends ExoticValue {
  constructor(private readonly written: string) {
    super(undefined);
  }

  get(_machine: unknown, key: string): Value {
    return key === "test" ? test : UNKNOWN;
  }

  /** The host's own expression, where running it on this text is sure to be quick. */
  safeFor(text: string): RegExp | undefined {
    const { written } = this;
    const repeats = written.match(/[*+{]/g)?.length ?? 0;
    const choices = written.match(/[|?]/g)?.length ?? 0;
    const work = (text.length + 1) ** (repeats + 1) * 2 ** choices;
    if (written.length > MAX_PATTERN_LENGTH || RISKY.test(written) || work > MAX_BACKTRACKING)
      return undefined;
    const end = written.lastIndexOf("/");
    try {
      return new RegExp(written.slice(1, end), written.slice(end + 1));
    } catch {
      return undefined;
    }
  }
}

const test = native((_machine, self, [text]) => {
  if (!(self instanceof Pattern) || typeof text !== "string") return unknownFrom(text);
  const expression = self.safeFor(text);
  // These remember where their last match ended.
  return expression && !expression.global && !expression.sticky ? expression.test(text) : UNKNOWN;
});

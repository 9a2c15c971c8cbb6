/**
 * The declarations that generated programs are made of. Everything comes down to sums of numbers, so
 * a read that comes too early either throws or shows as NaN or undefined.
 * A mention of a declaration is written «name», and spelled out once its module is known.
 */
import type { Random } from "../random";

export interface Declaration {
  name: string;
  /** One statement that starts with the declaring keyword, so that `export` can go before it. */
  code: string;
  /** Lines that stand just before and after it. */
  before?: string;
  after?: string;
  /** A namespace that merges with it, and so is exported in the same way. */
  merged?: string;
  /** Expressions that use it and give a number. */
  reads: string[];
  /** Those of them that run no code, and so can be probed for being ready. */
  plainReads?: string[];
  /** Set for what other declarations can extend, construct or copy members from. */
  role?: "class" | "enum";
}

export interface Writer {
  random: Random;
  name: string;
  /** A number worked out from earlier declarations. */
  value(): string;
  earlier(role: Declaration["role"]): string | undefined;
  isTypeScript: boolean;
  decorators: "legacy" | "standard" | undefined;
}

export type Kind = (writer: Writer) => Omit<Declaration, "name">;

export function linesOf({ before, code, merged, after }: Declaration, prefix = ""): string[] {
  return [before, prefix + code, merged && prefix + merged, after].flatMap((line) => line || []);
}

import type { Place, StaticSymbol } from "./program";
import type { RuleId, Severity } from "./results";
import type { Step } from "./simulation";

export interface Rule<Context> {
  id: RuleId;
  /** One sentence, for SARIF and for lists of rules. */
  summary: string;
  check(context: Context): Report[];
}

/** A finding as a rule gives it, before it gets its key and its lines. */
export interface Report {
  severity: Severity;
  subject: { name: string; static?: StaticSymbol };
  /** Where a subject that is no static is declared. */
  declaration?: Place;
  message: string;
  place: Place;
  steps: Step[];
  initializing?: readonly StaticSymbol[];
  start?: string;
}

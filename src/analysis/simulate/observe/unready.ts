import type { Primitive } from "../../../model/code";
import type { Use } from "../runtime";
import { epoch, reportingUses, type Tracked } from "../values/tracking";
import type { ObjectValue } from "../values/values";
import type { Moment } from "./moment";
import type { Variable } from "./units";

/**
 * What a read gives when its variable has no value. It travels through locals, arguments and results
 * like the empty value itself, and what becomes of it decides whether the read was a fault.
 */
export class Unready implements Tracked {
  readonly madeIn = epoch;
  seen = 0;
  /** Tested for emptiness, which is how a deliberate probe looks. */
  wasProbed = false;
  /** Computed with, stored or dereferenced. */
  wasUsed = false;
  /** Only one arm of an undecided branch gave it to the code that used it. */
  isUseInDoubt = false;
  wasCaught = false;
  /** The object under construction that keeps it in a field. */
  keptBy: ObjectValue | undefined = undefined;
  /** That object became the variable's own value: a sentinel, which has nothing to link to. */
  isSelfLink = false;
  /** The error that it leads to, or the operation that fails on it. */
  error: string | Use | undefined = undefined;
  /** Reads with one identity are one fault. */
  identity: string | undefined = undefined;
  /** What it takes for the read to be made at all, beyond the branches that lead to it. */
  condition: string | undefined = undefined;
  cause = "";

  constructor(
    /** Known once it is certain that an initializer gives the variable its value later. */
    public variable: Variable | undefined,
    readonly value: Primitive,
    readonly moment: Moment,
    /** Objects often lack a property on purpose, so there only a failing use counts. */
    public needsFailure = false,
  ) {
    return reportingUses(this);
  }

  get isFault(): boolean {
    if (!this.variable || this.wasCaught) return false;
    if (this.needsFailure || this.isSelfLink) return this.error !== undefined;
    return this.wasUsed || this.keptBy !== undefined || !this.wasProbed;
  }
}

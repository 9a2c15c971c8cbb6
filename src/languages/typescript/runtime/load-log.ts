import type { Unit } from "../../../analysis/simulate/observe/units";
import type { Effect } from "../../../analysis/simulate/values/tracking";

/** The first `count` of `ids` are those of the present run. */
interface Asked {
  ids: string[];
  count: number;
  add: Effect<string>;
}

/**
 * The order of loading in one run, which a stretch adds to only through `Machine.emit`. Each replay
 * writes over the lists of the one before, since new ones would soon call for a full collection.
 */
export class LoadLog {
  /** Those that have finished since this list was last emptied. */
  readonly finished: Unit[] = [];
  private readonly begun: Unit[] = [];
  private readonly asked = new Map<Unit, Asked>();

  readonly begin: Effect<Unit> = (_, unit) => {
    this.begun.push(unit);
    this.askedBy(unit).count = 0;
  };

  readonly finish: Effect<Unit> = (_, unit) => void this.finished.push(unit);

  askedBy(unit: Unit): Asked {
    let asked = this.asked.get(unit);
    if (!asked) this.asked.set(unit, (asked = newAsked()));
    return asked;
  }

  reset(): void {
    this.begun.length = this.finished.length = 0;
  }

  /** For each module that has begun, the ids of those that it has asked for, in order. */
  loadsOfEach(): Map<string, readonly string[]> {
    const loads = new Map<string, readonly string[]>();
    for (const unit of this.begun) {
      const { ids, count } = this.askedBy(unit);
      loads.set(unit.id, count === ids.length ? ids : ids.slice(0, count));
    }
    return loads;
  }
}

function newAsked(): Asked {
  const asked: Asked = { ids: [], count: 0, add: (_, id) => void (asked.ids[asked.count++] = id) };
  return asked;
}

import { watcher, write } from "../../../analysis/simulate/values/tracking";
import type { Value } from "../../../analysis/simulate/values/values";

/** What one module has loaded so far in a run, by the number of the request. */
export class LoadedRequests {
  /** Set while the module is an edited one. The lists below go by the recorded numbers. */
  recordedNumbers: readonly number[] | undefined = undefined;
  private readonly loaded: boolean[] = [];
  /** What each request for a CommonJS module gave, which is all that this module ever sees of it. */
  private readonly takenExports: Value[] = [];
  /** For each `export *`, what its module had loaded when this one copied from it. */
  private readonly loadedBySource: (readonly boolean[] | undefined)[] = [];

  has(request: number): boolean {
    return this.read(this.loaded, request) === true;
  }

  add(request: number): void {
    write(this.loaded, this.numberOf(request), true);
  }

  exportsTakenBy(request: number): Value {
    return this.read(this.takenExports, request);
  }

  takeExports(request: number, exported: Value): void {
    write(this.takenExports, this.numberOf(request), exported);
  }

  /** `count` is the number of the source's own requests. */
  noteCopy(starRequest: number, source: LoadedRequests, count: number): void {
    const loaded: boolean[] = [];
    for (let request = 0; request < count; request++)
      loaded[source.numberOf(request)] = source.has(request);
    write(this.loadedBySource, this.numberOf(starRequest), Array.from(loaded, Boolean));
  }

  /** Whether `source` had loaded a request of its own when this module's `export *` copied from it. */
  hasCopied(starRequest: number, source: LoadedRequests, request: number): boolean {
    const loaded = this.read(this.loadedBySource, starRequest);
    return loaded ? loaded[source.numberOf(request)] === true : source.has(request);
  }

  private read<Entry>(list: readonly Entry[], request: number): Entry | undefined {
    const number = this.numberOf(request);
    watcher?.readOnce(list, number);
    return list[number];
  }

  private numberOf(request: number): number {
    return this.recordedNumbers?.[request] ?? request;
  }
}

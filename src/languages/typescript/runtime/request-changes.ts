/** Tells which requests of an edited module are those that a recorded run knows. */
import { areEqual } from "../../../analysis/collections";
import { demand } from "../../../analysis/simulate/replay/edit";
import type { Revision } from "../../../analysis/simulate/replay/revision";
import type { Load } from "../../../model/code";
import type { LinkedModule, ModuleRequest } from "../../../model/modules";
import type { ModuleFacts } from "../facts";
import { segmentsOf } from "./segments";

/** The recorded request whose load comes last before another load; undefined where none does. */
export type Anchor = number | undefined;

export class RequestChanges {
  /** The recorded number of each request that has stayed, by its new number. */
  readonly kept = new Map<number, number>();
  /** For the new number of each added load. */
  readonly anchors = new Map<number, Anchor>();
  /** The loads that were added or removed. */
  readonly loads: { request: ModuleRequest; anchor: Anchor }[] = [];
  /** Of all requests that were added or removed, be it by a load or inside a function. */
  readonly changedTargets: LinkedModule[];

  /** A load that has moved counts as removed and added. Throws where code has come between loads. */
  constructor(
    private readonly before: LinkedModule,
    private readonly after: LinkedModule,
    private readonly revision: Revision,
  ) {
    const [was, is] = [segmentsOf(before.topLevel), segmentsOf(after.topLevel)];
    // Symbols are named by counting stretches.
    demand(was.length === is.length, "other code among imports");
    was.forEach(({ loads }, index) => this.matchLoads(loads, is[index]?.loads ?? [], index));
    this.matchOthers();
    const stayed = new Set(this.kept.values());
    this.changedTargets = [
      ...before.requests.filter((_, request) => !stayed.has(request)),
      ...after.requests.filter((_, request) => !this.kept.has(request)),
    ].flatMap(({ target }) => target ?? []);
    this.checkReExports();
  }

  isKeptAs(before: number, after: number): boolean {
    return this.kept.get(after) === before;
  }

  private matchLoads(before: readonly Load[], after: readonly Load[], segment: number): void {
    let anchor: Anchor;
    let next = 0;
    const note = (module: LinkedModule, { request }: Load): void => {
      // Without an anchor, a load counts as passed when the module begins.
      demand(segment === 0 || anchor !== undefined, "an import straight after other code");
      this.loads.push({ request: module.requests[request] as ModuleRequest, anchor });
    };
    for (const load of after) {
      const found = before.findIndex((old, index) => index >= next && this.isSameLoad(old, load));
      if (found < 0) {
        note(this.after, load);
        this.anchors.set(load.request, anchor);
        continue;
      }
      for (const removed of before.slice(next, found)) note(this.before, removed);
      anchor = (before[found] as Load).request;
      this.kept.set(load.request, anchor);
      next = found + 1;
    }
    for (const removed of before.slice(next)) note(this.before, removed);
  }

  private isSameLoad(before: Load, after: Load): boolean {
    return (
      isSameRequest(this.before.requests[before.request], this.after.requests[after.request]) &&
      this.revision.isMovedTo(before, after)
    );
  }

  private matchOthers(): void {
    const waiting = withoutLoad(this.before);
    for (const request of withoutLoad(this.after)) {
      const found = waiting.findIndex((old) =>
        isSameRequest(this.before.requests[old], this.after.requests[request]),
      );
      for (const old of found < 0 ? [] : waiting.splice(found, 1)) this.kept.set(request, old);
    }
  }

  private checkReExports(): void {
    const [was, is] = [this.before.file as ModuleFacts, this.after.file as ModuleFacts];
    const isKept = (old: number, request: number): boolean => this.isKeptAs(old, request);
    demand(areEqual(was.starExports, is.starExports, isKept), "a change of `export *`");
    // When exactly a compiled barrel copies a name is known only for the loads that ran.
    const isTimed = (fact: ModuleFacts["exports"][number]): boolean =>
      fact.kind !== "forward" || !this.anchors.has(fact.request);
    demand(is.format === "esm" || is.exports.every(isTimed), "a new compiled re-export");
  }
}

export function isSameRequest(before?: ModuleRequest, after?: ModuleRequest): boolean {
  return (
    before?.specifier === after?.specifier &&
    before?.target?.file.path === after?.target?.file.path &&
    before?.isErased === after?.isErased
  );
}

function withoutLoad({ requests, topLevel }: LinkedModule): number[] {
  const loaded = new Set(
    segmentsOf(topLevel).flatMap(({ loads }) => loads.map(({ request }) => request)),
  );
  return [...requests.keys()].filter((request) => !loaded.has(request));
}

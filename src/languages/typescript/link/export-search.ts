/** Follows re-exports to where a name is declared, without recursion and in near linear time. */
import type { Footprint } from "../../../model/program";
import type { ExportFact } from "../facts";
import type { Module } from "./module";
import { signatureOf, STARS } from "./signatures";

export interface Hop {
  module: Module;
  request: number;
  isStar: boolean;
}

export interface FoundExport {
  module: Module;
  /** Its name in that module; "*" for the whole module. */
  name: string;
  /** Absent when that module is CommonJS and its code does not show such an export. */
  fact: ExportFact | undefined;
}

/** How a module was reached along `export *`, innermost step first. */
interface Reached {
  module: Module;
  via: { from: Reached; request: number } | undefined;
}

/** An answer, and the steps that lead to it. Modules on one route share its tail. */
interface Trail {
  /** Undefined when the name is not found. */
  end: FoundExport | undefined;
  footprint: Footprint;
  /** The stars that lead from the module to the one that names the export. */
  stars?: Reached;
  hop?: Hop;
  rest?: Trail;
}

/**
 * One search is cheap and leaves its answer with every module on the way, which serves a long chain.
 * A barrel is asked for many names, and is better served by a table of them all.
 */
const SEARCHES_BEFORE_TABLE = 3;

export class ExportSearch {
  private trails: Map<string, Trail> | undefined = undefined;
  private table: Map<string, Reached> | undefined = undefined;
  private searches = 0;

  constructor(private readonly module: Module) {}

  find(name: string): FoundExport | undefined {
    const { module } = this;
    const { tracer } = module.linkage;
    const fact = module.index.exports.get(name);
    if (fact && fact.kind !== "forward") {
      tracer.touch(module.signature);
      return { module, name, fact };
    }
    const trail = this.trails?.get(name) ?? this.follow(name);
    tracer.touch(trail.footprint);
    return trail.end;
  }

  /** The re-exports on the way to a name that `find` has found. */
  hopsTo(name: string): Hop[] {
    const hops: Hop[] = [];
    for (let trail = this.trails?.get(name); trail; trail = trail.rest) {
      if (trail.hop) hops.push(trail.hop);
      if (trail.stars) for (const hop of starHops(trail.stars)) hops.push(hop);
    }
    return hops;
  }

  names(): string[] {
    const { file, index } = this.module;
    const names = file.starExports.length > 0 ? this.fullTable().keys() : index.exports.keys();
    return [...names];
  }

  private follow(firstName: string): Trail {
    const passed: { search: ExportSearch; name: string; step: Pick<Trail, "stars" | "hop"> }[] = [];
    let search = this.module.exports;
    let name = firstName;
    let footprint: Footprint = 0;
    let trail = search.trails?.get(name);
    for (; !trail; trail = search.trails?.get(name)) {
      const { module } = search;
      // Re-exports that go round in a circle meet this mark and find nothing.
      const mark: Trail = { end: undefined, footprint: module.signature };
      search.keep(name, mark);
      const fact = module.index.exports.get(name);
      if (!fact && module.file.starExports.length > 0) mark.footprint |= STARS | signatureOf(name);
      footprint |= mark.footprint;
      if (fact?.kind === "forward") {
        const target = module.targetOf(fact.request);
        if (!target) continue;
        passed.push({
          search,
          name,
          step: { hop: { module, request: fact.request, isStar: false } },
        });
        [search, name] = [target.exports, fact.imported === "=" ? "*" : fact.imported];
        continue;
      }
      const reached = fact || name === "*" ? undefined : search.findBehindStars(name);
      if (!reached) {
        const isThere = fact !== undefined || name === "*" || module.format === "commonjs";
        if (isThere) mark.end = { module, name, fact };
        continue;
      }
      if (search.table) passed.push({ search, name, step: { stars: reached } });
      else
        for (const hop of starHops(reached))
          passed.push({ search: hop.module.exports, name, step: { hop } });
      search = reached.module.exports;
    }
    footprint |= trail.footprint;
    for (const each of passed.reverse()) {
      footprint |= each.search.module.signature;
      trail = { end: trail.end, footprint, ...each.step, rest: trail };
      each.search.keep(each.name, trail);
    }
    return trail;
  }

  private keep(name: string, trail: Trail): void {
    (this.trails ??= new Map()).set(name, trail);
  }

  private findBehindStars(name: string): Reached | undefined {
    if (name === "default" || this.module.file.starExports.length === 0) return undefined;
    if (++this.searches > SEARCHES_BEFORE_TABLE || this.table) return this.fullTable().get(name);
    let found: Reached | undefined;
    visitStars(this.module, (reached) => {
      const { index, exports } = reached.module;
      if (reached.via && (index.exports.has(name) || exports.trails?.get(name)?.end))
        found = reached;
      return found === undefined;
    });
    return found;
  }

  private fullTable(): Map<string, Reached> {
    if (this.table) return this.table;
    const table = new Map<string, Reached>();
    visitStars(this.module, (reached) => {
      for (const name of reached.module.index.exports.keys()) {
        if (!table.has(name) && (name !== "default" || !reached.via)) table.set(name, reached);
      }
      return true;
    });
    return (this.table = table);
  }
}

/** Visits a module and all that it re-exports whole, in the order of the text, until told to stop. */
function visitStars(start: Module, visit: (reached: Reached) => boolean): void {
  const seen = new Set<Module>();
  const pending: Reached[] = [{ module: start, via: undefined }];
  for (let from = pending.pop(); from; from = pending.pop()) {
    if (seen.has(from.module)) continue;
    seen.add(from.module);
    if (!visit(from)) return;
    for (const request of from.module.file.starExports.toReversed()) {
      const module = from.module.targetOf(request);
      if (module) pending.push({ module, via: { from, request } });
    }
  }
}

function starHops(reached: Reached): Hop[] {
  const hops: Hop[] = [];
  for (let { via } = reached; via; via = via.from.via) {
    hops.push({ module: via.from.module, request: via.request, isStar: true });
  }
  return hops.reverse();
}

import type { Routine, Statement } from "../../../model/code";
import type { Binding, ExportRoute, LinkedModule, OwnBinding } from "../../../model/modules";
import type { Footprint } from "../../../model/program";
import type { ModuleFacts } from "../facts";
import { needsValue } from "./erasure";
import { type Hop, ExportSearch } from "./export-search";
import { type FileIndex, indexOf } from "./file-index";
import type { Linkage } from "./linkage";
import type { Meaning } from "./meanings";
import type { Answer } from "./tracer";

export class Module implements LinkedModule {
  readonly topLevel: Routine;
  readonly index: FileIndex;
  /** From `Roster.targetsOf`. */
  readonly targets: readonly (number | undefined)[];
  /** After an edit most modules are asked nothing, so all below is made on demand. */
  private erasures: (Answer<boolean> | undefined)[] | undefined = undefined;
  private search: ExportSearch | undefined = undefined;
  private knownMeanings: Map<string, Answer<Meaning>> | undefined = undefined;
  /** Here and below, null stands for "none". */
  private bindings: Map<string, Binding | null> | undefined = undefined;
  private routes: Map<string, ExportRoute | null> | undefined = undefined;

  /** `earlier` has the same facts and the same roster. */
  constructor(
    readonly file: ModuleFacts,
    readonly linkage: Linkage,
    earlier: Module | undefined,
  ) {
    const [topLevel] = file.routines;
    if (!topLevel) throw new Error(`The facts of ${file.path} have no top level.`);
    this.topLevel = topLevel;
    this.index = earlier?.index ?? indexOf(file);
    this.targets = earlier?.targets ?? linkage.roster.targetsOf(file);
  }

  get format(): LinkedModule["format"] {
    return this.file.format;
  }

  get hoisted(): Statement[] {
    return this.file.hoisted;
  }

  get requests(): LinkedModule["requests"] {
    return this.file.requests;
  }

  get signature(): Footprint {
    return this.index.signature;
  }

  get exports(): ExportSearch {
    return (this.search ??= new ExportSearch(this));
  }

  /** The resolver's answers for this module's names. */
  get meanings(): Map<string, Answer<Meaning>> {
    return (this.knownMeanings ??= new Map<string, Answer<Meaning>>());
  }

  targetOf(request: number): Module | undefined {
    return this.linkage.moduleAt(this.targets[request]);
  }

  isErased(request: number): boolean {
    const uses = this.file.requests[request]?.uses;
    if (!uses) return false;
    const erasures = (this.erasures ??= this.targets.map(() => undefined));
    let erasure = erasures[request];
    if (!erasure) {
      const { tracer } = this.linkage;
      const target = this.targetOf(request);
      erasure = erasures[request] = tracer.open<boolean>(this.signature);
      tracer.close(erasure, !uses.some((use) => needsValue(this, target, use)));
    }
    return erasure.value === true;
  }

  /** `earlier` has the same facts, in the link before an edit. */
  takeOverErasures(earlier: Module): void {
    const { tracer } = this.linkage;
    this.erasures = earlier.erasures?.map((erasure) =>
      erasure && tracer.stillHolds(erasure.footprint) ? erasure : undefined,
    );
  }

  binding(name: string): Binding | undefined {
    this.bindings ??= new Map();
    let binding = this.bindings.get(name);
    if (binding === undefined) this.bindings.set(name, (binding = this.makeBinding(name) ?? null));
    return binding ?? undefined;
  }

  findExport(name: string): ExportRoute | undefined {
    this.routes ??= new Map();
    let route = this.routes.get(name);
    if (route === undefined) this.routes.set(name, (route = this.makeRoute(name) ?? null));
    return route ?? undefined;
  }

  exportNames(): string[] {
    return this.exports.names().filter((name) => this.findExport(name) !== undefined);
  }

  private makeBinding(name: string): Binding | undefined {
    const own = this.index.bindings.get(name);
    if (own) {
      const { at, end, role, hasDeadZone, hasInitializer, isErased, namespace } = own;
      const symbol = own.static === undefined ? undefined : this.linkage.static(own.static);
      return {
        kind: "own",
        name,
        at,
        end,
        role,
        hasDeadZone,
        hasInitializer,
        isErased,
        namespace,
        static: symbol,
      };
    }
    const fact = this.index.imports.get(name);
    if (!fact) return undefined;
    const { request, imported } = fact;
    if (fact.isMetadata && !this.givesClass(request, imported)) return undefined;
    return { kind: "import", request, imported };
  }

  private givesClass(request: number, imported: string): boolean {
    const target = this.targetOf(request);
    const { resolver } = this.linkage;
    return resolver.contentsOf(target && resolver.exportOf(target, imported))?.kind === "type";
  }

  private makeRoute(name: string): ExportRoute | undefined {
    if (this.format === "commonjs") return { hops: [], module: this, target: name };
    const found = this.exports.find(name);
    if (!found) return undefined;
    const { module, fact } = found;
    if (module.format === "commonjs") {
      // Whatever a CommonJS module passes on is its own business at run time.
      const hops = this.exports.hopsTo(name);
      const inside = hops.findIndex((hop) => hop.module.format === "commonjs");
      return inside < 0
        ? { hops, module, target: found.name }
        : {
            hops: hops.slice(0, inside),
            module: hops[inside]?.module ?? module,
            target: found.name,
          };
    }
    if (found.name === "*") return new Route(this.exports, name, module, "*");
    const binding = fact?.kind === "binding" ? module.binding(fact.binding) : undefined;
    return binding?.kind === "own" ? new Route(this.exports, name, module, binding) : undefined;
  }
}

/** Listing the hops of every route in a long chain would take quadratic time, so they wait. */
class Route implements ExportRoute {
  private listed: Hop[] | undefined;

  constructor(
    private readonly search: ExportSearch,
    private readonly name: string,
    readonly module: Module,
    readonly target: OwnBinding | string,
  ) {}

  get hops(): Hop[] {
    return (this.listed ??= this.search.hopsTo(this.name));
  }
}

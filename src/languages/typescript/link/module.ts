import type { Routine, Statement } from "../../../model/code";
import type { Binding, ExportRoute, LinkedModule, OwnBinding } from "../../../model/modules";
import type { Footprint } from "../../../model/program";
import type { ModuleFacts } from "../facts";
import { type Hop, ExportSearch } from "./export-search";
import { type FileIndex, indexOf } from "./file-index";
import type { Linkage } from "./linkage";
import type { Meaning } from "./meanings";
import { type Request, requestsOf } from "./request";
import type { Answer } from "./tracer";

export class Module implements LinkedModule {
  readonly format: LinkedModule["format"];
  readonly topLevel: Routine;
  readonly hoisted: Statement[];
  readonly requests: readonly Request[];
  readonly index: FileIndex;
  readonly exports = new ExportSearch(this);
  readonly signature: Footprint;
  /** After an edit most modules are asked nothing, so these tables are made on demand. */
  private knownMeanings: Map<string, Answer<Meaning>> | undefined = undefined;
  /** Here and below, null stands for "none". */
  private bindings: Map<string, Binding | null> | undefined = undefined;
  private routes: Map<string, ExportRoute | null> | undefined = undefined;

  constructor(
    readonly file: ModuleFacts,
    readonly linkage: Linkage,
  ) {
    const [topLevel] = file.routines;
    if (!topLevel) throw new Error(`The facts of ${file.path} have no top level.`);
    this.format = file.format;
    this.topLevel = topLevel;
    this.hoisted = file.hoisted;
    this.index = indexOf(file);
    this.signature = this.index.signature;
    this.requests = requestsOf(this);
  }

  /** The resolver's answers for this module's names. */
  get meanings(): Map<string, Answer<Meaning>> {
    return (this.knownMeanings ??= new Map<string, Answer<Meaning>>());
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
      const symbol = own.static === undefined ? undefined : this.linkage.statics.get(own.static);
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
    if (fact.isMetadata && !this.requests[request]?.givesClass(imported)) return undefined;
    return { kind: "import", request, imported };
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

import { compareText } from "../../../analysis/locations";
import type { ModuleGraph } from "../../../model/modules";
import type { LanguageTraits, LinkTrace, Program } from "../../../model/program";
import type { ModuleFacts } from "../facts";
import type { Layout } from "../projects/layout";
import { simulateModules } from "../runtime";
import { findEntries, findHiddenImports } from "./entries";
import { Linkage } from "./linkage";

/** What edits need to know of a program beyond what every language tells. */
export interface ProjectInfo {
  graph: ModuleGraph;
  /** Has `resolveSpecifier`, `configOf`, `optionsFor` and `packageEntries`. */
  layout: Layout;
}

const TRAITS: LanguageTraits = {
  hasThreads: false,
  subclassesShadowStatics: true,
  failureIsPermanent: false,
};

const projectInfo = new WeakMap<Program, ProjectInfo>();
const linkages = new WeakMap<Program, Linkage>();

export function link(facts: readonly ModuleFacts[], layout: Layout, earlier?: Program): Program {
  const files = facts.toSorted((left, right) => compareText(left.path, right.path));
  const linkage = new Linkage(files, layout, earlier && linkages.get(earlier));
  const resolve: Program["resolve"] = (expression, routine) =>
    linkage.resolver.resolve(expression, routine);
  const hidden = findHiddenImports(linkage);
  const graph: ModuleGraph = {
    modules: linkage.modules,
    entries: findEntries(linkage, hidden),
    findStatic: (id) => linkage.static(id),
    resolve,
  };
  const program: Program = {
    language: "typescript",
    files,
    statics: linkage.symbols.allStatics(),
    types: linkage.symbols.allTypes(),
    traits: TRAITS,
    notices: [],
    trace: traceOf(linkage),
    file: (path) => linkage.module(path)?.file,
    type: (id) => linkage.type(id),
    resolve,
    simulate: (request, simulation) => simulateModules(graph, request, hidden, simulation),
  };
  projectInfo.set(program, { graph, layout });
  linkages.set(program, linkage);
  return program;
}

function traceOf({ tracer, symbols: { statics, types } }: Linkage): LinkTrace {
  return {
    takeFootprint: () => tracer.takeFootprint(),
    stillHolds: (footprint) => tracer.stillHolds(footprint),
    isShared: (symbol) => (symbol.kind === "static" ? statics : types).get(symbol.id) === symbol,
    isUnreliable: () => tracer.changes !== undefined && tracer.dependsOnOrder,
  };
}

/** Undefined for a program of another language. */
export function projectInfoOf(program: Program): ProjectInfo | undefined {
  return projectInfo.get(program);
}

import { compareText } from "../../../analysis/locations";
import type { ModuleGraph } from "../../../model/modules";
import type { LanguageTraits, Program } from "../../../model/program";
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

export function link(facts: readonly ModuleFacts[], layout: Layout): Program {
  const files = facts.toSorted((left, right) => compareText(left.path, right.path));
  const linkage = new Linkage(files, layout);
  const resolve: Program["resolve"] = (expression, routine) =>
    linkage.resolver.resolve(expression, routine);
  const hidden = findHiddenImports(linkage);
  const graph: ModuleGraph = {
    modules: linkage.modules,
    entries: findEntries(linkage, hidden),
    findStatic: (id) => linkage.statics.get(id),
    resolve,
    resultOf(routine) {
      const result = linkage.resolver.returnedBy(routine);
      return result?.kind === "instance" ? `new ${result.type.id}` : result?.id;
    },
  };
  const program: Program = {
    language: "typescript",
    files,
    statics: [...linkage.statics.values()],
    types: [...linkage.types.values()],
    traits: TRAITS,
    notices: [],
    file: (path) => linkage.module(path)?.file,
    type: (id) => linkage.types.get(id),
    resolve,
    simulate: (request, earlier) => simulateModules(graph, request, hidden, earlier),
  };
  projectInfo.set(program, { graph, layout });
  return program;
}

/** Undefined for a program of another language. */
export function projectInfoOf(program: Program): ProjectInfo | undefined {
  return projectInfo.get(program);
}

import type { ProjectHost, Projects } from "../../../model/language";
import type { ModuleFacts } from "../facts";
import { link } from "../link";
import type { CompileOptions } from "../options";
import { Layout } from "./layout";

export function openProjects(host: ProjectHost): Projects<CompileOptions, ModuleFacts> {
  const layout = new Layout(host);
  return {
    optionsFor: (path) => layout.optionsFor(path),
    link: (facts, earlier) => link(facts, layout, earlier),
    skipped: () => layout.skipped(),
  };
}

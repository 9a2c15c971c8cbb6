import type { Language } from "../../model/language";
import type { CSharpFacts, CSharpOptions } from "./facts";
import { Linker } from "./link";
import { ProjectMap } from "./projects";
import type { Project } from "./projects/project";

const language: Language<CSharpOptions, CSharpFacts> = {
  id: "csharp",

  openProjects(host) {
    let map: ProjectMap | undefined;
    const projects = (): ProjectMap => (map ??= new ProjectMap(host));
    const options = new Map<Project, CSharpOptions>();
    const linker = new Linker((path) => projects().projectsOf(path));
    return {
      optionsFor(path) {
        const [project] = projects().projectsOf(path);
        let known = options.get(project);
        if (!known) {
          known = { defines: [...new Set([...project.defines, ...host.defines])].sort() };
          options.set(project, known);
        }
        return known;
      },
      link: (facts) => linker.link(facts),
      skipped: () => projects().skipped,
    };
  },

  async loadExtractor() {
    const [{ loadParser }, { extractFacts }] = await Promise.all([
      import("./extract/parser"),
      import("./extract"),
    ]);
    const parser = await loadParser();
    return (path, text, options) => extractFacts(parser, path, text, options);
  },
};

export const csharp = language as unknown as Language;

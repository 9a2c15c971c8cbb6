import { posix } from "node:path";
import type { ProjectHost } from "../../../model/language";
import type { Notice } from "../../../model/results";
import { append } from "../link/namespace";
import { readCsproj, SourceIndex, type ProjectDescription } from "./csproj";
import { frameworkSymbols } from "./frameworks";
import { ProjectEvaluator } from "./msbuild";
import type { Project } from "./project";
import { UnityProjects } from "./unity";

/** Files without a project are read as the newest SDK would build them for debugging. */
const LOOSE_DEFINES = ["DEBUG", "TRACE", ...frameworkSymbols("net10.0")];

/** Tells which projects compile each source file. */
export class ProjectMap {
  readonly skipped: Notice[] = [];
  private readonly all: Project[] = [];
  private readonly byFile = new Map<string, Project[]>();
  private readonly byFolder = new Map<string, Project>();
  private readonly leftOut = new Map<Project, Project>();
  private readonly unity: UnityProjects;
  private readonly loose: Project;

  constructor(host: ProjectHost) {
    const evaluator = new ProjectEvaluator(host);
    const sources = new SourceIndex(host.sources);
    const descriptions = new Map<string, ProjectDescription>();
    for (const path of host.projectFiles.filter((each) => /\.csproj$/i.test(each))) {
      try {
        descriptions.set(path.toLowerCase(), readCsproj(evaluator, path, sources));
      } catch (error) {
        const cause = error instanceof Error ? error.message : String(error);
        this.skipped.push({ file: path, reason: `${cause}; its sources are read as loose files` });
      }
    }
    for (const { project, files } of descriptions.values()) {
      this.all.push(project);
      if (!this.byFolder.has(posix.dirname(project.id)))
        this.byFolder.set(posix.dirname(project.id), project);
      for (const file of files) append(this.byFile, file, project);
    }
    const visible = new Set(this.all);
    this.loose = { id: "", visible, usings: [], defines: LOOSE_DEFINES, isUnity: false };
    visible.add(this.loose);
    for (const description of descriptions.values()) this.collectVisible(description, descriptions);
    this.unity = new UnityProjects(host, this.loose);
  }

  /** A file is bound in the first, which is the nearest one above it if that compiles it. */
  projectsOf(path: string): [Project, ...Project[]] {
    const nearest = this.findNearest(path);
    const projects = this.byFile.get(path) ?? [];
    const first = projects.find((project) => project === nearest) ?? projects[0];
    if (first) return [first, ...projects.filter((project) => project !== first)];
    return [this.unity.projectOf(path) ?? (nearest ? this.leftOutOf(nearest) : this.loose)];
  }

  /** Files that their project does not compile see it, and are not seen by it. */
  private leftOutOf(project: Project): Project {
    let rest = this.leftOut.get(project);
    if (!rest) {
      rest = { ...project, id: `${project.id}?`, visible: new Set(project.visible) };
      rest.visible.add(rest);
      this.leftOut.set(project, rest);
    }
    return rest;
  }

  private findNearest(path: string): Project | undefined {
    for (let folder = posix.dirname(path); ; folder = posix.dirname(folder)) {
      const project = this.byFolder.get(folder);
      if (project || folder === posix.dirname(folder)) return project;
    }
  }

  private collectVisible(
    start: ProjectDescription,
    all: ReadonlyMap<string, ProjectDescription>,
  ): void {
    const reached = new Set([start]);
    for (const { project, references } of reached) {
      start.project.visible.add(project);
      for (const id of references) {
        const referenced = all.get(id);
        if (referenced) reached.add(referenced);
        // Its project file is broken or ignored, so its sources are among the loose files.
        else if (!id.startsWith("../")) start.project.visible.add(this.loose);
      }
    }
  }
}

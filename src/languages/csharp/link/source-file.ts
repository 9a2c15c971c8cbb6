import type { Routine, Span } from "../../../model/code";
import type { CSharpFacts, Using } from "../facts";
import type { Project } from "../projects/project";
import type { Namespace } from "./namespace";
import type { SourceType } from "./source-type";

export type RoutineHeading = Span &
  Pick<Routine, "name" | "role" | "owner" | "isStatic" | "isPrivate" | "parameterCount" | "parent">;

/** A file while it is linked: what it can see, and the routines that are written in it. */
export class SourceFile {
  readonly path: string;
  readonly routines: Routine[] = [];

  constructor(
    readonly facts: CSharpFacts,
    /** The project that it is bound in. */
    readonly project: Project,
    /** All that compile it. */
    readonly projects: readonly Project[],
    readonly globalNamespace: Namespace,
  ) {
    this.path = facts.path;
  }

  get isUnity(): boolean {
    const usesUnity = ({ target }: Using): boolean => /^Unity(Engine|Editor)\b/.test(target);
    return (
      this.project.isUnity || this.facts.namespaces.some(({ usings }) => usings.some(usesUnity))
    );
  }

  addRoutine(heading: RoutineHeading): Routine {
    const routine: Routine = {
      file: this.path,
      index: this.routines.length,
      parent: heading.parent,
      at: heading.at,
      end: heading.end,
      name: heading.name,
      role: heading.role,
      owner: heading.owner,
      isStatic: heading.isStatic,
      isPrivate: heading.isPrivate,
      isAsync: false,
      isGenerator: false,
      parameterCount: heading.parameterCount,
      slotCount: heading.parameterCount,
      body: [],
    };
    this.routines.push(routine);
    return routine;
  }

  sees(projects: Iterable<Project>): boolean {
    for (const project of projects) if (this.project.visible.has(project)) return true;
    return false;
  }

  seesType(type: SourceType): boolean {
    return type.has("file") ? type.file === this.path : this.sees(type.projects);
  }

  /** Of several types with one name, the one that this file means. */
  choose(candidates: readonly SourceType[] | undefined): SourceType | undefined {
    let best: SourceType | undefined;
    for (const type of candidates ?? []) {
      if (this.seesType(type) && (!best || this.closeness(type) > this.closeness(best)))
        best = type;
    }
    return best;
  }

  /** Its own project's type wins, then a public one; among loose files, the one in the nearest folder. */
  private closeness(type: SourceType): number {
    let shared = 0;
    while (shared < this.path.length && this.path[shared] === type.file[shared]) shared++;
    if (type.file === this.path) return Infinity;
    const rank = type.projects.has(this.project) ? 2 : type.has("public") ? 1 : 0;
    const folders = (path: string): number => path.split("/").length;
    return rank * 1e6 + folders(this.path.slice(0, shared)) * 1e3 - folders(type.file);
  }
}

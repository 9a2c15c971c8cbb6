import { areEqual } from "../analysis/collections";
import type { Language, ProjectHost, Projects } from "../model/language";
import { readFromView, type FolderView } from "./folder-state";

export type ProjectInputs = Omit<ProjectHost, "root" | "readFile">;

/** A language's projects, with a record of all that they were made from. */
export class OpenProjects {
  readonly projects: Projects;
  /** The text of each file that was asked for, or undefined where there was none. */
  readonly filesRead = new Map<string, string | undefined>();
  private readonly optionsByPath = new Map<string, FileOptions>();

  constructor(
    language: Language,
    private readonly inputs: ProjectInputs,
    private view: FolderView,
  ) {
    const readFile = (path: string): string | undefined => {
      if (!this.filesRead.has(path)) this.filesRead.set(path, readFromView(this.view, path).text);
      return this.filesRead.get(path);
    };
    this.projects = language.openProjects({ ...inputs, root: view.root, readFile });
  }

  /**
   * Makes these projects serve another view, if nothing that they rest on differs there. Files are
   * compared rather than watched, since a base tsconfig may lie where no watcher looks.
   */
  tryMoveTo(view: FolderView, inputs: ProjectInputs): boolean {
    const lists = ["sources", "projectFiles", "entries", "defines"] as const;
    if (!lists.every((list) => areEqual(this.inputs[list], inputs[list]))) return false;
    for (const [path, text] of this.filesRead) {
      if (readFromView(view, path).text !== text) return false;
    }
    this.view = view;
    return true;
  }

  optionsFor(path: string): FileOptions {
    let options = this.optionsByPath.get(path);
    if (!options) {
      const value = this.projects.optionsFor(path);
      options = { value, key: JSON.stringify(value ?? null) };
      this.optionsByPath.set(path, options);
    }
    return options;
  }
}

export interface FileOptions {
  value: unknown;
  /** Equal for equal options. */
  key: string;
}

import type { Using } from "../facts";

/** Files that are compiled together: a .csproj, a Unity assembly, or all that have no project. */
export interface Project {
  /** The path of its project file; empty for loose files. */
  id: string;
  /** Itself, and the projects that it references directly or through others. */
  visible: Set<Project>;
  /** The global usings that the project file adds. */
  usings: Using[];
  defines: string[];
  isUnity: boolean;
}

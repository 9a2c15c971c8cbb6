import { posix } from "node:path";
import type { ProjectHost } from "../../../model/language";
import type { Project } from "./project";

const UNITY_FOLDER = /^((?:.*?\/)??)(?:Assets|Packages)\//;
const RELEASES = [2017, 2018, 2019, 2020, 2021, 2022, 2023, 6000];

/** Unity generates its project files and few repositories keep them, so its folders have to tell. */
export class UnityProjects {
  private readonly byRoot = new Map<string, Project | undefined>();

  constructor(
    private readonly host: ProjectHost,
    private readonly loose: Project,
  ) {}

  projectOf(path: string): Project | undefined {
    const isInside = /\/Assets(\/|$)/.test(this.host.root);
    const above = isInside
      ? posix.relative(this.host.root, this.host.root.replace(/\/Assets(\/.*)?$/, ""))
      : undefined;
    const root = UNITY_FOLDER.exec(path)?.[1] ?? above;
    if (root === undefined) return undefined;
    if (!this.byRoot.has(root)) this.byRoot.set(root, this.open(root, path));
    return this.byRoot.get(root);
  }

  private open(root: string, firstSource: string): Project | undefined {
    const settings = this.host.readFile(posix.join(root, "ProjectSettings/ProjectVersion.txt"));
    if (settings === undefined && this.host.readFile(`${firstSource}.meta`) === undefined)
      return undefined;
    const [, year = "6000", update = "0"] =
      /m_EditorVersion: *(\d+)\.(\d+)/.exec(settings ?? "") ?? [];
    const visible = new Set([this.loose]);
    const defines = unitySymbols(Number(year), Number(update));
    const project: Project = { id: `${root}Assets`, visible, usings: [], defines, isUnity: true };
    visible.add(project);
    this.loose.visible.add(project);
    return project;
  }
}

/** As in the editor, where both the game's code and the editor's own are compiled. */
function unitySymbols(year: number, update: number): string[] {
  const newer = [5, ...RELEASES]
    .filter((release) => release <= year)
    .flatMap((release) => {
      const count = release === year ? Math.min(update, 9) + 1 : 7;
      return Array.from({ length: count }, (_, minor) => `UNITY_${release}_${minor}_OR_NEWER`);
    });
  return [
    "DEBUG",
    "TRACE",
    "UNITY_EDITOR",
    "UNITY_STANDALONE",
    "UNITY_ASSERTIONS",
    "CSHARP_7_3_OR_NEWER",
    `UNITY_${year}`,
    ...newer,
  ];
}

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import type { Using } from "../../../../src/languages/csharp/facts";
import { ProjectMap } from "../../../../src/languages/csharp/projects";
import type { Project } from "../../../../src/languages/csharp/projects/project";
import type { Snapshot } from "../../../../src/model/snapshot";
import { runDotnetTool, testFolder } from "../../../support/dotnet";

export interface RoslynUse {
  kind: "member" | "method" | "unbound";
  /** Empty for a library's method. */
  declaration: string;
  /** The use lies in the outermost type around the declaration. */
  isInside: boolean;
}

/** Roslyn holds on to all that it has bound, so each run of it takes only this many files. */
const FILES_PER_RUN = 1100;

/** What Roslyn binds each name to, by the name's place. A large project takes minutes, so answers are kept. */
export function findUsesWithRoslyn(snapshot: Snapshot, sources: string[]): Map<string, RoslynUse> {
  const tool = join(testFolder, "oracle/csharp/dependents/Uses.cs");
  const projects = describeProjects(snapshot, sources);
  const lines: string[] = [];
  for (let start = 0; start < sources.length; start += FILES_PER_RUN) {
    const wanted = new Set(sources.slice(start, start + FILES_PER_RUN));
    const input = JSON.stringify(
      projects.map((each) => ({
        ...each,
        reported: each.reported.filter((path) => wanted.has(path)),
      })),
    );
    const hash = createHash("sha256").update(readFileSync(tool)).update(input);
    for (const path of sources) hash.update(`\0${snapshot.readFile(path)}`);
    const kept = join(testFolder, "../.cache/roslyn-uses", hash.digest("hex").slice(0, 16));
    if (!existsSync(kept)) {
      const run = runDotnetTool(tool, [snapshot.root], input);
      if (run.failure) throw new Error(`Roslyn failed: ${run.failure}`);
      mkdirSync(dirname(kept), { recursive: true });
      writeFileSync(kept, JSON.stringify(run.lines));
    }
    for (const line of JSON.parse(readFileSync(kept, "utf8"))) lines.push(line);
  }
  return new Map(
    lines.map((line) => {
      const [kind, place, declaration, isInside] = line.split("\t");
      return [place, { kind, declaration, isInside: isInside === "True" } as RoslynUse];
    }),
  );
}

/** Roslyn reads no project files, so it gets the files, symbols and references that we found. */
function describeProjects({ root, readFile }: Snapshot, sources: string[]) {
  const projectFiles = readdirSync(root, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".csproj"))
    .map((path) => path.replaceAll(sep, "/"))
    .sort();
  const map = new ProjectMap({ root, sources, projectFiles, entries: [], defines: [], readFile });
  const members = new Map<Project, { files: string[]; reported: string[] }>();
  for (const path of sources) {
    map.projectsOf(path).forEach((project, rank) => {
      if (!members.has(project)) members.set(project, { files: [], reported: [] });
      members.get(project).files.push(path);
      if (rank === 0) members.get(project).reported.push(path);
    });
  }
  const projects = [...members.keys()];
  return projects.map((project) => ({
    ...members.get(project),
    references: projects.flatMap((other, index) =>
      other !== project && project.visible.has(other) ? index : [],
    ),
    defines: project.defines.filter((symbol) => /^\w+$/.test(symbol)),
    usings: project.usings.map(writeUsing).join(""),
  }));
}

function writeUsing({ target, alias, isStatic }: Using): string {
  return `global using ${isStatic ? "static " : alias ? `${alias} = ` : ""}${target};`;
}

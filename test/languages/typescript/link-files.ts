import { locate } from "../../../src/analysis/locations";
import { walk } from "../../../src/analysis/walk";
import { extractModule } from "../../../src/languages/typescript/extract";
import { projectInfoOf } from "../../../src/languages/typescript/link";
import { openProjects } from "../../../src/languages/typescript/projects";

export type Files = Record<string, string | object>;

/** Links a project that is only in memory. An object stands for a JSON file. */
export function linkFiles(given: Files, { root = "/project", unreadable = [] as string[] } = {}) {
  const files = new Map(
    Object.entries(given).map(([path, content]) => [
      path,
      typeof content === "string" ? content : JSON.stringify(content),
    ]),
  );
  const inside = [...files.keys()].filter((path) => !/^\.\.|node_modules/.test(path)).sort();
  const sources = inside.filter((path) => !path.endsWith(".json"));
  const projects = openProjects({
    root,
    sources,
    projectFiles: inside.filter((path) => /(package|[tj]sconfig.*)\.json$/.test(path)),
    entries: [],
    defines: [],
    readFile: (path) => files.get(path),
  });
  const program = projects.link(
    sources
      .filter((path) => !unreadable.includes(path))
      .map((path) => extractModule(path, files.get(path) ?? "", projects.optionsFor(path))),
  );
  const info = projectInfoOf(program);
  if (!info) throw new Error("The program has no project information.");
  const module = (path: string) => {
    const found = info.graph.modules.find(({ file }) => file.path === path);
    if (!found) throw new Error(`There is no module ${path}.`);
    return found;
  };
  return { program, projects, module, ...info };
}

/** Each static's name, with the "file:line" of every place that resolves to it. */
export function usesByStatic(files: Files): Record<string, string[]> {
  const { program } = linkFiles(files);
  const uses = new Map(program.statics.map((symbol) => [symbol, [] as string[]]));
  for (const file of program.files) {
    for (const routine of file.routines) {
      walk(routine.body, (node) => {
        const isWritten = (node.kind === "name" || node.kind === "member") && !node.implicit;
        if (!isWritten && node.kind !== "index") return;
        const symbol = program.resolve(node, routine);
        if (symbol?.kind !== "static") return;
        uses.get(symbol)?.push(`${file.path}:${locate(file, node).line}`);
      });
    }
  }
  return Object.fromEntries([...uses].map(([{ name }, places]) => [name, places.sort()]));
}

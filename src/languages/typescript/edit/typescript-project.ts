import { appendTo } from "../../../analysis/collections";
import type { Span } from "../../../model/code";
import type { LinkedModule } from "../../../model/modules";
import type { Program, StaticSymbol, TypeSymbol } from "../../../model/program";
import type { Snapshot } from "../../../model/snapshot";
import { mentions } from "../../editing/names";
import type { ModuleFacts } from "../facts";
import { projectInfoOf, type ProjectInfo } from "../link";
import { loadedBy } from "../runtime/loader-input";

const projects = new WeakMap<Program, TypeScriptProject>();

export function projectOf(snapshot: Snapshot, program: Program): TypeScriptProject {
  const known = projects.get(program);
  if (known?.snapshot === snapshot) return known;
  const info = projectInfoOf(program);
  if (!info) throw new Error("TypeScript edits were asked for another language's program.");
  const project = new TypeScriptProject(snapshot, program, info);
  projects.set(program, project);
  return project;
}

/** What edits ask about the modules of a program. None of it needs a parser. */
export class TypeScriptProject {
  readonly layout: ProjectInfo["layout"];
  private readonly modules: Map<string, LinkedModule>;
  private readonly importers = new Map<string, string[]>();
  private published?: Set<string>;

  constructor(
    readonly snapshot: Snapshot,
    readonly program: Program,
    { graph, layout }: ProjectInfo,
  ) {
    this.layout = layout;
    this.modules = new Map(graph.modules.map((module) => [module.file.path, module]));
    for (const path of layout.host.sources) {
      const file = this.modules.get(path)?.file as ModuleFacts | undefined;
      const isWhole = file && !file.syntaxError;
      const imports = isWhole
        ? this.importsOf(path)
        : layout.guessImports(path, file?.quotedSpecifiers);
      for (const imported of new Set(imports)) appendTo(this.importers, imported, path);
    }
  }

  /** Type-only and dynamic imports count. */
  importsOf(path: string): string[] {
    const module = this.modules.get(path);
    return (
      module?.requests.flatMap((_, request) => module.targetOf(request)?.file.path ?? []) ?? []
    );
  }

  /** The specifiers of the workspace's modules that it loads as it runs. */
  loadsOf(path: string): (Span & { target: string })[] {
    const module = this.modules.get(path);
    return (module?.topLevel.body ?? []).flatMap((statement) => {
      if (statement.kind !== "load") return [];
      const target = module && loadedBy(module, statement.request)?.file.path;
      return target === undefined ? [] : { at: statement.at, end: statement.end, target };
    });
  }

  importersOf(path: string): readonly string[] {
    return this.importers.get(path) ?? [];
  }

  /** Its own file, those that import that, and those that reach it by name through other modules. */
  filesThatMayName({ file, name }: TypeSymbol): string[] {
    const direct = new Set([file, ...this.importersOf(file)]);
    return this.program.files
      .map(({ path }) => path)
      .filter((path) => direct.has(path) || mentions(this.snapshot.readFile(path) ?? "", name));
  }

  resolve(from: string, specifier: string): string | undefined {
    const module = this.modules.get(from);
    const request = module?.requests.findIndex((each) => each.specifier === specifier) ?? -1;
    if (request < 0) return this.layout.resolveSpecifier(from, specifier);
    return module?.targetOf(request)?.file.path;
  }

  leadsTo(from: string, to: string): boolean {
    const reached = new Set([from]);
    for (const path of reached) for (const imported of this.importsOf(path)) reached.add(imported);
    return reached.has(to);
  }

  formatOf(path: string): LinkedModule["format"] | undefined {
    return this.modules.get(path)?.format;
  }

  /** It has no imports and no exports, so its top-level names may be global. */
  isScript(path: string): boolean {
    const file = this.program.file(path);
    return file !== undefined && "isScript" in file && file.isScript === true;
  }

  exportsName(path: string, name: string): boolean {
    const module = this.modules.get(path);
    if (module?.format === "commonjs") return module.exportNames().includes(name);
    return module?.findExport(name) !== undefined;
  }

  /** Code outside the workspace can import it through a package's entry point. */
  isPublished(symbol: StaticSymbol | TypeSymbol): boolean {
    if (symbol.kind === "static" && symbol.isPrivate) return false;
    this.published ??= this.findPublished();
    const [root = ""] = symbol.name.split(".");
    return [root, "*", ...(this.isDefaultExport(symbol) ? ["default"] : [])].some((name) =>
      this.published?.has(`${symbol.file} ${name}`),
    );
  }

  private isDefaultExport(symbol: StaticSymbol | TypeSymbol): boolean {
    const target = this.modules.get(symbol.file)?.findExport("default")?.target;
    return typeof target === "object" && target.static === symbol;
  }

  /** Each as "file name"; the name is "*" for a CommonJS module whose exports all count. */
  private findPublished(): Set<string> {
    const published = new Set<string>();
    const exposed = new Set(
      this.layout.packageEntries().flatMap((path) => this.modules.get(path) ?? []),
    );
    for (const module of exposed) {
      if (module.format === "commonjs") {
        published.add(`${module.file.path} *`);
        for (const path of this.importsOf(module.file.path)) {
          for (const name of module.exportNames()) published.add(`${path} ${name}`);
        }
        continue;
      }
      for (const route of module.exportNames().flatMap((name) => module.findExport(name) ?? [])) {
        const { target } = route;
        if (target === "*") exposed.add(route.module);
        else
          published.add(
            `${route.module.file.path} ${typeof target === "string" ? target : target.name}`,
          );
      }
    }
    return published;
  }
}

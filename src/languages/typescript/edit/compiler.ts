/** TypeScript's own checker, over a few files and what they import. */
import { readFileSync, realpathSync, statSync } from "node:fs";
import { posix } from "node:path";
import { Project, ts } from "ts-morph";
import type { FixContext } from "./context";

/** Of the workspace's own sources; past it, imports count as unknown, which keeps a fix quick. */
const MAX_IMPORTED_CHARACTERS = 1_500_000;
const LIBRARY_FOLDER = "/node_modules/typescript/lib";
/** The codes of the errors for an `extends` that leads nowhere. */
const FILE_NOT_FOUND = [5083, 6053];
const KEEP_PARSED_FOR_MS = 30_000;

/** Finding and parsing libraries costs more than the rest, so fixes in a row share that work. */
interface SharedWork {
  trees: Map<string, ts.SourceFile>;
  resolutions: ts.ModuleResolutionCache;
}

let shared: { key: string; work: SharedWork; expiry: NodeJS.Timeout } | undefined;
let libraries: ts.ModuleResolutionHost | undefined;

const unedited = new WeakMap<FixContext, Map<string, ts.Program>>();

/** The files as they are, compiled once for all attempts at a fix. */
export function compileUnedited(context: FixContext, roots: readonly string[]): ts.Program {
  const programs = unedited.get(context) ?? new Map<string, ts.Program>();
  const program = programs.get(roots.join()) ?? compile(context, roots, new Map());
  unedited.set(context, programs.set(roots.join(), program));
  return program;
}

/** Compiles `roots` with the options of the first, and with `texts` in place of the files' own. */
export function compile(
  context: FixContext,
  roots: readonly string[],
  texts: ReadonlyMap<string, string>,
): ts.Program {
  const { snapshot, program } = context.request;
  const options = readCompilerOptions(context, roots[0] ?? "");
  const within = reachable(context, roots);
  const relative = (name: string): string => posix.relative(`/${snapshot.root}`, `/${name}`);
  const readFile = (name: string): string | undefined => {
    if (name.startsWith(LIBRARY_FOLDER)) return readLibrary(name);
    const path = relative(name);
    return texts.get(path) ?? (program.file(path) ? snapshot.readFile(path) : readFromDisk(name));
  };
  const { trees, resolutions } = sharedWork(snapshot.root, options);
  const host: ts.CompilerHost = {
    readFile,
    fileExists: (name) => kindOnDisk(name) === "file",
    directoryExists: (name) => kindOnDisk(name) === "folder",
    realpath: (name) => realpathSync(name).replaceAll("\\", "/"),
    getSourceFile(name, parseOptions) {
      const known = trees.get(name);
      if (known && name.includes("/node_modules/") && !program.file(relative(name))) return known;
      const text = readFile(name);
      if (text === undefined) return undefined;
      const tree = known?.text === text ? known : ts.createSourceFile(name, text, parseOptions);
      if (!texts.has(relative(name))) trees.set(name, tree);
      return tree;
    },
    resolveModuleNameLiterals: (literals, from, _reference, _options, tree) =>
      literals.map((literal) => {
        const own = context.project.resolve(relative(from), literal.text);
        if (own !== undefined) {
          const resolvedFileName = absolutePath(context, own);
          const resolved = { resolvedFileName, extension: posix.extname(own) };
          return { resolvedModule: within.has(own) ? resolved : undefined };
        }
        const mode = ts.getModeForUsageLocation(tree, literal, options);
        return ts.resolveModuleName(
          literal.text,
          from,
          options,
          host,
          resolutions,
          undefined,
          mode,
        );
      }),
    getModuleResolutionCache: () => resolutions,
    getDefaultLibLocation: () => LIBRARY_FOLDER,
    getDefaultLibFileName: () => `${LIBRARY_FOLDER}/${ts.getDefaultLibFileName(options)}`,
    getCurrentDirectory: () => snapshot.root,
    getCanonicalFileName: (name) => name,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => "\n",
    writeFile: () => undefined,
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
  };
  const rootNames = roots.map((path) => absolutePath(context, path));
  return ts.createProgram(rootNames, options, host);
}

export function absolutePath(context: FixContext, path: string): string {
  return posix.join(context.request.snapshot.root, path);
}

/** Without a project file, or the one that it extends, the strictest reading is the safe one. */
export function readCompilerOptions(context: FixContext, path: string): ts.CompilerOptions {
  const configFile = context.project.layout.configOf(path);
  const fixed = { allowJs: true, noEmit: true, skipLibCheck: true, composite: false };
  if (configFile === undefined) {
    const loose = { module: ts.ModuleKind.Preserve, jsx: ts.JsxEmit.Preserve };
    return { strict: true, target: ts.ScriptTarget.ES2022, types: ["node"], ...loose, ...fixed };
  }
  const own = ts.getParsedCommandLineOfConfigFile(absolutePath(context, configFile), undefined, {
    readFile: readFromDisk,
    fileExists: (name) => kindOnDisk(name) === "file",
    readDirectory: () => [],
    getCurrentDirectory: () => context.request.snapshot.root,
    useCaseSensitiveFileNames: true,
    onUnRecoverableConfigFileDiagnostic: () => undefined,
  });
  const lacksBase = own?.errors.some(({ code }) => FILE_NOT_FOUND.includes(code)) ?? true;
  return { strict: lacksBase, types: ["node"], ...own?.options, ...fixed };
}

/** The roots and their imports, nearest first, as far as the limit allows. */
function reachable(context: FixContext, roots: readonly string[]): Set<string> {
  const paths = new Set(roots);
  let room = MAX_IMPORTED_CHARACTERS;
  for (const path of paths) {
    for (const imported of context.project.importsOf(path)) {
      if (paths.has(imported) || room <= 0) continue;
      paths.add(imported);
      room -= context.textOf(imported).length;
    }
  }
  return paths;
}

function sharedWork(root: string, options: ts.CompilerOptions): SharedWork {
  clearTimeout(shared?.expiry);
  const key = JSON.stringify(options);
  const work = (shared?.key === key ? shared.work : undefined) ?? {
    trees: new Map<string, ts.SourceFile>(),
    resolutions: ts.createModuleResolutionCache(root, (name) => name, options),
  };
  const expiry = setTimeout(() => (shared = undefined), KEEP_PARSED_FOR_MS).unref();
  shared = { key, work, expiry };
  return work;
}

/** ts-morph carries the standard library's declarations, and serves them through a project. */
function readLibrary(name: string): string | undefined {
  libraries ??= new Project({ useInMemoryFileSystem: true }).getModuleResolutionHost();
  return libraries.fileExists(name) ? libraries.readFile(name) : undefined;
}

function readFromDisk(name: string): string | undefined {
  try {
    return readFileSync(name, "utf8").replace(/^\ufeff/, "");
  } catch {
    return undefined;
  }
}

function kindOnDisk(name: string): "file" | "folder" | undefined {
  try {
    const stats = statSync(name, { throwIfNoEntry: false });
    return stats?.isFile() ? "file" : stats?.isDirectory() ? "folder" : undefined;
  } catch {
    return undefined;
  }
}

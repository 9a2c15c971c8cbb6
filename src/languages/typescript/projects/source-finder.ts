import { posix } from "node:path";
import type { ConfigFinder } from "./config-finder";
import { ancestry, type Folder, resolveIn, stringsIn } from "./folder";
import type { Packages } from "./packages";

const TYPESCRIPT_FIRST = [".ts", ".tsx", ".js", ".jsx", ".mts", ".mjs", ".cts", ".cjs"];
const JAVASCRIPT_FIRST = [".js", ".jsx", ".ts", ".tsx", ".mjs", ".mts", ".cjs", ".cts"];
const OUTPUT_EXTENSION = /\.(?:d\.([cm]?)ts|([cm]?)jsx?)$/;
const SOURCE_EXTENSION = /\.[cm]?[jt]sx?$/;
/** Where builds go by convention, for those that no tsconfig describes. */
const BUILD_DIRECTORY =
  /^(?:dist|lib|build|out|esm?|cjs)\/(?:(?:esm?\d*|cjs|mjs|commonjs|types|dts|node|src)\/)?/;

/** Finds the source behind a path that may lack its extension, or name a directory or a build. */
export class SourceFinder {
  private byFoldedStem: Map<string, string> | undefined;

  constructor(
    private readonly folder: Folder,
    private readonly configs: ConfigFinder,
    private readonly packages: Packages,
  ) {}

  /** `prefersSource` decides when both a source and its output are there. */
  find(path: string, prefersSource: boolean): string | undefined {
    return this.findFile(path, prefersSource) ?? this.findInDirectory(path, prefersSource);
  }

  /** Windows and macOS load a file whose name is spelled in another case. */
  findInOtherCase(path: string): string | undefined {
    this.byFoldedStem ??= new Map([...this.folder.sources].map((file) => [foldedStem(file), file]));
    const found =
      this.byFoldedStem.get(foldedStem(path)) ??
      this.byFoldedStem.get(foldedStem(posix.join(path, "index")));
    // Spelled alike, it was passed over for its extension.
    return found?.startsWith(path.replace(SOURCE_EXTENSION, "")) ? undefined : found;
  }

  private findFile(path: string, prefersSource: boolean): string | undefined {
    if (path.endsWith("/")) return undefined;
    const written = this.withExtension(path, prefersSource);
    if (written !== undefined && !(prefersSource && OUTPUT_EXTENSION.test(written))) return written;
    return this.beforeBuild(path, written === undefined) ?? written;
  }

  private findInDirectory(path: string, prefersSource: boolean): string | undefined {
    const directory = posix.resolve(path);
    const { main, module, source, types } = this.packages.at(directory)?.manifest ?? {};
    for (const target of [...[main, module, source, types].flatMap(stringsIn), "index"]) {
      const named = resolveIn(directory, target);
      const found =
        this.findFile(named, prefersSource) ?? this.findFile(`${named}/index`, prefersSource);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  private withExtension(path: string, prefersSource: boolean): string | undefined {
    const output = OUTPUT_EXTENSION.exec(path);
    const stem = output ? path.slice(0, output.index) : path;
    const flavour = output?.[1] ?? output?.[2];
    const compiled = !output
      ? []
      : flavour
        ? [`${stem}.${flavour}ts`]
        : [`${stem}.ts`, `${stem}.tsx`];
    for (const candidate of prefersSource ? [...compiled, path] : [path, ...compiled]) {
      if (this.folder.sources.has(candidate)) return candidate;
    }
    return (prefersSource ? TYPESCRIPT_FIRST : JAVASCRIPT_FIRST)
      .map((extension) => path + extension)
      .find((candidate) => this.folder.sources.has(candidate));
  }

  /** Maps a path under an output directory back to what it is built from. */
  private beforeBuild(path: string, mayGuess: boolean): string | undefined {
    const candidates = ancestry(posix.dirname(path)).flatMap((directory) =>
      this.configs.inDirectory(directory).flatMap(({ path: configPath, options, include }) => {
        const home = posix.dirname(configPath);
        const included = (include ?? []).map((pattern) => pattern.replace(/\/[^/]*[*?].*/, ""));
        const roots = options.rootDir
          ? stringsIn(options.rootDir)
          : [home, ...included, `${home}/src`];
        return stringsIn([options.outDir, options.declarationDir])
          .filter((output) => path.startsWith(`${output}/`))
          .flatMap((output) => roots.map((root) => root + path.slice(output.length)));
      }),
    );
    const home = this.packages.enclosing(path)?.directory;
    const inPackage = home === undefined ? "" : path.slice(home.length + 1);
    if (mayGuess && BUILD_DIRECTORY.test(inPackage)) {
      candidates.push(`${home}/src/${inPackage.replace(BUILD_DIRECTORY, "")}`);
    }
    for (const candidate of candidates) {
      // Bundlers choose the output's extension freely.
      const found =
        this.withExtension(candidate, true) ??
        this.withExtension(candidate.replace(OUTPUT_EXTENSION, ""), true);
      if (found !== undefined) return found;
    }
    return undefined;
  }
}

function foldedStem(path: string): string {
  return path.replace(SOURCE_EXTENSION, "").toLowerCase();
}

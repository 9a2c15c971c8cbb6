/** Reads tsconfig and jsconfig files without the compiler, which a cached run never loads. */
import { posix } from "node:path";
import { ancestry, type Folder, type JsonObject, objectIn, resolveIn, stringsIn } from "./folder";

/** With everything that it extends merged in. Paths are absolute. */
export interface Config {
  path: string;
  options: JsonObject;
  /** What `paths` are relative to when there is no `baseUrl`. */
  pathsBase?: string;
  files?: string[];
  include?: string[];
  exclude?: string[];
  references: string[];
  /** It extends something that is not there, so the compiler's old defaults are a poor guess. */
  hasUnknownBase: boolean;
}

const PATH_OPTIONS = ["baseUrl", "outDir", "rootDir", "declarationDir"];
const PATH_LISTS = ["files", "include", "exclude"] as const;
const OWN_DIRECTORY = "${configDir}";

export function readConfig(folder: Folder, path: string): Config | undefined {
  return readLayer(folder, path, [path]);
}

function readLayer(folder: Folder, path: string, chain: readonly string[]): Config | undefined {
  const json = folder.readJson(path);
  if (typeof json === "string") return undefined;
  const directory = posix.dirname(path);
  let config: Config = { path, options: {}, references: [], hasUnknownBase: false };
  for (const specifier of stringsIn(json.extends)) {
    const base = readBase(folder, path, specifier, chain);
    const options = { ...config.options, ...(base?.options ?? wellKnownOptions(specifier)) };
    const hasUnknownBase = config.hasUnknownBase || (base?.hasUnknownBase ?? true);
    config = { ...config, ...base, path, options, hasUnknownBase };
  }

  const absolute = (written: string): string =>
    resolveIn(directory, written.replace(OWN_DIRECTORY, posix.dirname(chain[0] ?? path)));
  const own: Record<string, unknown> = { ...objectIn(json.compilerOptions) };
  for (const name of PATH_OPTIONS)
    if (typeof own[name] === "string") own[name] = absolute(own[name]);
  if (own.rootDirs) own.rootDirs = stringsIn(own.rootDirs).map(absolute);
  if (own.paths) config.pathsBase = directory;
  config.options = { ...config.options, ...own };
  for (const name of PATH_LISTS) if (json[name]) config[name] = stringsIn(json[name]).map(absolute);
  config.references = [json.references]
    .flat()
    .flatMap((reference) => stringsIn(objectIn(reference).path))
    .map(absolute)
    .map((target) => (target.endsWith(".json") ? target : `${target}/tsconfig.json`));
  return config;
}

function readBase(
  folder: Folder,
  from: string,
  specifier: string,
  chain: readonly string[],
): Config | undefined {
  const isRelative = /^(?:\.\.?(?:[\\/]|$)|\/)/.test(specifier);
  const directory = posix.dirname(from);
  const places = isRelative
    ? [resolveIn(directory, specifier)]
    : packagePlaces(folder, directory, specifier);
  const path = places
    .flatMap((place) =>
      place.endsWith(".json") ? place : [`${place}.json`, `${place}/tsconfig.json`],
    )
    .find((candidate) => folder.readJson(candidate) !== "missing");
  if (path !== undefined && !chain.includes(path)) return readLayer(folder, path, [...chain, path]);
  if (path !== undefined) folder.reportProblem(from, `it extends itself, through "${specifier}"`);
  // Packages need not be installed, and frameworks generate their base into a hidden folder.
  else if (isRelative && !/node_modules|(?:^|\/)\.[a-z]/i.test(specifier)) {
    folder.reportProblem(from, `it extends "${specifier}", which does not exist`);
  }
  return undefined;
}

function packagePlaces(folder: Folder, directory: string, specifier: string): string[] {
  const inWorkspace = folder.projectFiles.flatMap((file) => {
    if (posix.basename(file) !== "package.json") return [];
    const { name } = objectIn(folder.readJson(file));
    const isNamed = typeof name === "string" && `${specifier}/`.startsWith(`${name}/`);
    return isNamed ? [posix.dirname(file) + specifier.slice(name.length)] : [];
  });
  const installed = ancestry(directory).map((each) => posix.join(each, "node_modules", specifier));
  return [...inWorkspace, ...installed];
}

/** What the most used shared bases set, for when they are not installed. */
function wellKnownOptions(specifier: string): JsonObject {
  if (specifier.startsWith("@tsconfig/node")) return { module: "node16", strict: true };
  if (specifier.startsWith("@tsconfig/recommended")) return { module: "commonjs", strict: true };
  if (
    /^(?:@vue\/tsconfig|@tsconfig\/(?:svelte|bun)|astro\/)|\.(?:svelte-kit|nuxt)\//.test(specifier)
  ) {
    return { verbatimModuleSyntax: true, strict: true };
  }
  return {};
}

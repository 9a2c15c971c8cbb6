/** Module resolution among the analyzed sources, which needs neither a build nor node_modules. */
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { exports as resolveExports, imports as resolveImports } from "resolve.exports";
import { isTypeScriptPath } from "../options";
import type { ConfigFinder } from "./config-finder";
import type { Config } from "./configs";
import { type Folder, objectIn, resolveIn, stringsIn } from "./folder";
import type { Package, Packages } from "./packages";
import { SourceFinder } from "./source-finder";

const RELATIVE = /^\.\.?(?:\/|$)/;
const CONVENTIONAL_ALIAS = /^(@(?=\/)|~(?=\/)|\$lib)(\/.*)?$/;
const PACKAGE_NAME = /^((?:@[^/]+\/)?[^/]+)(\/.*)?$/;

export class SpecifierResolver {
  private readonly sources: SourceFinder;

  constructor(
    folder: Folder,
    private readonly configs: ConfigFinder,
    private readonly packages: Packages,
  ) {
    this.sources = new SourceFinder(folder, configs, packages);
  }

  resolve(importer: string, specifier: string, isRequire: boolean): string | undefined {
    const fromTypeScript = isTypeScriptPath(importer);
    const config = this.configs.governing(importer);
    const suffixes = stringsIn(config?.options.moduleSuffixes);
    const find = (path: string): string | undefined =>
      firstFound(withSuffixes(path, suffixes), (each) => this.sources.find(each, fromTypeScript));
    if (RELATIVE.test(specifier)) {
      // The trailing slash keeps "." and ".." from meaning a file beside that directory.
      const suffix = /(?:^|\/)\.{0,2}$/.test(specifier) ? "/" : "";
      const path = posix.join(posix.dirname(importer), specifier, suffix);
      return (
        find(path) ??
        firstFound(inOtherRoots(config, path), find) ??
        this.sources.findInOtherCase(path)
      );
    }
    const mapped = firstFound(mappedPaths(config, specifier), find);
    if (mapped !== undefined || isBuiltin(specifier)) return mapped;
    const baseUrls = stringsIn(config?.options.baseUrl);
    return (
      firstFound(baseUrls, (baseUrl) => find(posix.join(baseUrl, specifier))) ??
      firstFound(this.packageTargets(importer, specifier, isRequire), find) ??
      firstFound(this.conventionalTargets(importer, specifier), find)
    );
  }

  packageEntries(): string[] {
    const found = this.packages.all().flatMap(({ directory, manifest }) => {
      const { main, module, bin, exports } = manifest;
      // A pattern opens files to importers without making each of them a way to start.
      const targets = [main, module, bin, exports].flatMap(leavesOf).filter(isEntryTarget);
      if (main === undefined && exports === undefined) targets.push("index");
      return targets.flatMap((target) => {
        const path = resolveIn(directory, target);
        return [true, false].flatMap(
          (prefersSource) => this.sources.find(path, prefersSource) ?? [],
        );
      });
    });
    return [...new Set(found)];
  }

  /** Bundlers and frameworks set these aliases in code, or in a config that their build writes. */
  private conventionalTargets(importer: string, specifier: string): string[] {
    const [, alias, rest] = CONVENTIONAL_ALIAS.exec(specifier) ?? [];
    const home = alias && this.packages.enclosing(importer)?.directory;
    if (!home) return [];
    const roots = alias === "$lib" ? ["src/lib"] : ["src", "app", "."];
    return roots.map((root) => posix.join(home, root, rest ?? "/"));
  }

  private packageTargets(importer: string, specifier: string, isRequire: boolean): string[] {
    const custom = stringsIn(this.configs.governing(importer)?.options.customConditions);
    const conditions = { require: isRequire, conditions: custom };
    if (specifier.startsWith("#")) {
      const own = this.packages.enclosing(importer);
      if (!own) return [];
      return conditionalTargets(resolveImports, own, specifier, conditions).flatMap((target) => {
        if (RELATIVE.test(target)) return resolveIn(own.directory, target);
        return target.startsWith("#") ? [] : this.packageTargets(importer, target, isRequire);
      });
    }
    const [, name = "", subpath = ""] = PACKAGE_NAME.exec(specifier) ?? [];
    const found = this.packages.named(name, importer);
    if (!found) return [];
    const { directory, manifest } = found;
    if (!manifest.exports) {
      return [`${directory}${subpath || "/"}`, `${directory}/src${subpath || "/"}`];
    }
    return conditionalTargets(resolveExports, found, `.${subpath}`, conditions).map((target) =>
      resolveIn(directory, target),
    );
  }
}

function firstFound(
  candidates: readonly string[],
  find: (candidate: string) => string | undefined,
): string | undefined {
  for (const candidate of candidates) {
    const found = find(candidate);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** What runs comes first; the other conditions help when that is a build which is not there. */
function conditionalTargets(
  resolver: typeof resolveImports | typeof resolveExports,
  { manifest }: Package,
  entry: string,
  given: { require: boolean; conditions: string[] },
): string[] {
  const isRequire = given.require;
  const attempts = [
    given,
    { require: isRequire, conditions: ["source", "development"] },
    { require: isRequire, conditions: ["types"] },
    { require: !isRequire },
  ];
  return attempts.flatMap((options) => {
    try {
      return resolver(manifest, entry, options) ?? [];
    } catch {
      // It throws when the manifest does not offer this entry under these conditions.
      return [];
    }
  });
}

/** An exact key of `paths` wins, then the pattern with the longest prefix. */
function mappedPaths(config: Config | undefined, specifier: string): string[] {
  const paths = objectIn(config?.options.paths);
  const base = stringsIn(config?.options.baseUrl)[0] ?? config?.pathsBase;
  if (!config || base === undefined) return [];
  let best: { key: string; prefix: number; matched: string } | undefined;
  for (const key of Object.keys(paths)) {
    const [prefix = "", suffix] = key.split("*");
    if (key === specifier) best = { key, prefix: Infinity, matched: "" };
    if (suffix === undefined || prefix.length <= (best?.prefix ?? -1)) continue;
    const end = specifier.length - suffix.length;
    if (end >= prefix.length && specifier.startsWith(prefix) && specifier.endsWith(suffix)) {
      best = { key, prefix: prefix.length, matched: specifier.slice(prefix.length, end) };
    }
  }
  if (!best) return [];
  const { key, matched } = best;
  return stringsIn(paths[key]).map((target) =>
    resolveIn(
      base,
      target.replace("${configDir}", () => posix.dirname(config.path)).replace("*", () => matched),
    ),
  );
}

/** `moduleSuffixes` choose between such files as button.ios.ts and button.ts. */
function withSuffixes(path: string, suffixes: readonly string[]): string[] {
  if (suffixes.length === 0) return [path];
  return suffixes.flatMap((suffix) =>
    [path, posix.join(path, "index")].map((stem) =>
      stem.replace(/(?:\.[cm]?jsx?)?$/, (extension) => suffix + extension),
    ),
  );
}

/** `rootDirs` are merged into one directory at run time. */
function inOtherRoots(config: Config | undefined, path: string): string[] {
  const roots = stringsIn(config?.options.rootDirs);
  return roots
    .filter((root) => path.startsWith(`${root}/`))
    .flatMap((root) => roots.map((other) => other + path.slice(root.length)));
}

function leavesOf(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value ? Object.values(value).flatMap(leavesOf) : [];
}

function isEntryTarget(target: string): boolean {
  return !target.includes("*") && !/\.(?:d\.[cm]?ts|json|css)$/.test(target);
}

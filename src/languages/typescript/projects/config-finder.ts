import { posix } from "node:path";
import picomatch from "picomatch";
import { isTypeScriptPath } from "../options";
import { type Config, readConfig } from "./configs";
import type { Folder } from "./folder";

const CONFIG_NAME = /^[tj]sconfig(?:[.-].*)?\.json$/;

/** Finds the config that each source is compiled with. */
export class ConfigFinder {
  private readonly configs = new Map<string, Config | undefined>();
  private readonly listed = new Map<string, string[]>();
  private readonly candidates = new Map<string, Config[]>();
  private readonly matchers = new Map<Config, (file: string) => boolean>();
  private readonly governed = new Map<string, Config | undefined>();

  constructor(private readonly folder: Folder) {
    for (const file of folder.projectFiles) {
      if (!CONFIG_NAME.test(posix.basename(file))) continue;
      const directory = posix.dirname(file);
      this.listed.set(directory, [...(this.listed.get(directory) ?? []), file]);
    }
  }

  governing(file: string): Config | undefined {
    if (!this.governed.has(file)) this.governed.set(file, this.find(file));
    return this.governed.get(file);
  }

  /** The configs that stand in a directory, the main one first, and those that they refer to. */
  inDirectory(directory: string): Config[] {
    let found = this.candidates.get(directory);
    if (found) return found;
    const listed = this.listed.get(directory) ?? [];
    const isInside = this.folder.contains(`${directory}/`);
    const main = ["tsconfig.json", "jsconfig.json"]
      .map((name) => posix.join(directory, name))
      .filter((path) => !isInside || listed.includes(path));
    const paths = new Set(main);
    for (const path of paths) this.load(path)?.references.forEach((other) => paths.add(other));
    for (const path of listed) paths.add(path);
    found = [...paths].flatMap((path) => this.load(path) ?? []);
    this.candidates.set(directory, found);
    return found;
  }

  loadAll(): void {
    for (const directory of this.listed.keys()) this.inDirectory(directory);
  }

  includes(config: Config, file: string): boolean {
    let matches = this.matchers.get(config);
    if (!matches) this.matchers.set(config, (matches = matcherOf(config)));
    return matches(file);
  }

  private load(path: string): Config | undefined {
    if (!this.configs.has(path)) this.configs.set(path, readConfig(this.folder, path));
    return this.configs.get(path);
  }

  private find(file: string): Config | undefined {
    let fallback: Config | undefined;
    for (let directory = file; directory !== "/";) {
      directory = posix.dirname(directory);
      const all = this.inDirectory(directory);
      if (all.length === 0) continue;
      const configs = all.filter((config) => !isJsConfig(config) || !isTypeScriptPath(file));
      const including = configs.find((config) => this.includes(config, file));
      const isInside = this.folder.contains(`${directory}/`);
      // Variants such as tsconfig.cjs.json yield to a main config further up.
      if (!configs.some(isMain)) fallback ??= including;
      else if (including) return including;
      // A config need not list what its files import, but one above the folder may be a stranger's.
      else if (isInside) return configs.find((config) => !isSolution(config)) ?? fallback;
    }
    return fallback;
  }
}

export function isJsConfig({ path }: Config): boolean {
  return posix.basename(path).startsWith("jsconfig");
}

function isMain({ path }: Config): boolean {
  return path.endsWith("/tsconfig.json") || path.endsWith("/jsconfig.json");
}

/** It only lists other projects. */
function isSolution({ files, include, references }: Config): boolean {
  return references.length > 0 && (files ?? include)?.length === 0 && !include?.length;
}

function matcherOf({ path, files, include, exclude }: Config): (file: string) => boolean {
  const named = new Set(files);
  const included = (include ?? (files ? [] : [posix.dirname(path)])).map(patternMatcher);
  const excluded = (exclude ?? []).map(patternMatcher);
  return (file) =>
    named.has(file) ||
    (included.some((matches) => matches(file)) && !excluded.some((matches) => matches(file)));
}

/** Only `*`, `?` and `**` are special to the compiler, and a directory stands for all below it. */
function patternMatcher(pattern: string): (file: string) => boolean {
  if (!/[*?]/.test(pattern)) return (file) => `${file}/`.startsWith(posix.join(pattern, "/"));
  const glob = pattern.replace(/[()[\]{}!+@|^$]/g, "\\$&");
  return picomatch([glob, `${glob}/**`], { dot: true });
}

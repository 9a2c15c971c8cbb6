import { readdirSync, realpathSync, statSync, type Dirent } from "node:fs";
import { join, sep } from "node:path";
import { fileName } from "../analysis/wording";
import type { Notice } from "../model/results";
import { causeOf, errorCode, InputError } from "./errors";
import { GitIgnores } from "./gitignore";
import { kindOfFile, supportedLanguages, type SupportedLanguage } from "./languages";
import { childPath } from "./paths";
import { readContent } from "./read-file";
import { Stamps } from "./stamps";

export interface LanguageFiles {
  sources: string[];
  projectFiles: string[];
}

/** What a folder holds. Lists of paths are sorted. */
export interface Inventory {
  languages: Map<SupportedLanguage, LanguageFiles>;
  skipped: Notice[];
  /** Folders that were not entered, so that changes in them need no new search. */
  leftOutFolders: Set<string>;
  /** Of the folders that were listed and the .gitignore files that were read. */
  stamps: Stamps;
}

const TOOL_FOLDERS = new Set(["node_modules", ".git", ".hg", ".svn", ".yarn"]);

/** Finds the files to analyze. Throws an `InputError` when the root itself cannot be listed. */
export function discover(root: string, isExcluded: (path: string) => boolean): Inventory {
  return new Search(root, isExcluded).run();
}

interface Visit {
  path: string;
  /** Those of the folder that it is in. */
  ignores: GitIgnores;
}

class Search {
  private readonly inventory: Inventory;
  /** From real path to workspace path, so that nothing is analyzed twice. */
  private readonly seen = new Map<string, string>();
  private readonly links: Visit[] = [];

  constructor(
    private readonly root: string,
    private readonly isExcluded: (path: string) => boolean,
  ) {
    const stamps = new Stamps(root);
    this.inventory = { languages: new Map(), skipped: [], leftOutFolders: new Set(), stamps };
  }

  run(): Inventory {
    const realRoot = realFolder(this.root);
    this.walk({ path: "", ignores: GitIgnores.above(this.root) }, realRoot);
    // Links come last, so that a file which has a path of its own is known by that path.
    for (const link of this.links) this.follow(link, realRoot);
    for (const files of this.inventory.languages.values()) {
      files.sources.sort();
      files.projectFiles.sort();
    }
    return this.inventory;
  }

  private walk({ path: folder, ignores: outer }: Visit, realPath: string): void {
    this.seen.set(realPath, folder);
    const entries = this.list(folder);
    const hasOwn = entries.some((entry) => entry.name === ".gitignore");
    const ignores = outer.enter(folder, hasOwn ? this.readGitIgnore(folder) : undefined);
    for (const entry of entries) {
      const visit = { path: childPath(folder, entry.name), ignores };
      if (entry.isFile() || !(entry.isDirectory() || entry.isSymbolicLink())) {
        if (this.wantsFile(visit)) this.add(visit.path, join(realPath, entry.name));
      } else if (isBuildOutput(entry.name, entries) || TOOL_FOLDERS.has(entry.name)) {
        this.inventory.leftOutFolders.add(visit.path);
      } else if (entry.isSymbolicLink()) {
        this.links.push(visit);
      } else if (this.wantsFolder(visit) && !this.seen.has(join(realPath, entry.name))) {
        this.walk(visit, join(realPath, entry.name));
      }
    }
  }

  private follow(link: Visit, realRoot: string): void {
    const { path } = link;
    try {
      const target = realpathSync(join(this.root, path));
      const isFolder = statSync(target).isDirectory();
      if (isFolder ? !this.wantsFolder(link) : !this.wantsFile(link)) return;
      const known = this.seen.get(target);
      const leadsUp = (realRoot + sep).startsWith(join(target, sep));
      if (leadsUp || (known !== undefined && path.startsWith(`${known}/`))) {
        this.skip(path, "a symbolic link that loops back to a folder that it is in");
      } else if (!isFolder && kindOfFile(fileName(path))?.role === "projectFiles") {
        this.add(path, join(this.root, path));
      } else if (known !== undefined) {
        this.skip(path, `a symbolic link to ${known}, which is analyzed under that name`);
      } else if (isFolder) this.walk(link, target);
      else this.add(path, target);
    } catch (error) {
      const isLoop = errorCode(error) === "ELOOP";
      if (isLoop ? !this.wantsFolder(link) : !this.wantsFile(link)) return;
      this.skip(path, isLoop ? "a symbolic link loop" : `a broken symbolic link`);
    }
  }

  private wantsFile({ path, ignores }: Visit): boolean {
    const kind = kindOfFile(fileName(path));
    if (!kind || ignores.ignores(path)) return false;
    return kind.role === "projectFiles" || !this.isExcluded(path);
  }

  private wantsFolder({ path, ignores }: Visit): boolean {
    const isWanted = !ignores.ignores(`${path}/`) && !this.isExcluded(path);
    if (!isWanted) this.inventory.leftOutFolders.add(path);
    return isWanted;
  }

  private add(path: string, realPath: string): void {
    const kind = kindOfFile(fileName(path));
    if (!kind || this.seen.has(realPath)) return;
    this.seen.set(realPath, path);
    const files = this.inventory.languages.get(kind.owner) ?? { sources: [], projectFiles: [] };
    this.inventory.languages.set(kind.owner, files);
    files[kind.role].push(path);
  }

  private list(folder: string): Dirent[] {
    this.inventory.stamps.take(folder);
    try {
      const entries = readdirSync(join(this.root, folder), { withFileTypes: true });
      return entries.sort((left, right) => (left.name < right.name ? -1 : 1));
    } catch (error) {
      if (folder === "") throw new InputError(`Cannot read ${this.root}: ${causeOf(error)}.`);
      this.skip(folder, `the folder cannot be read: ${causeOf(error)}`);
      return [];
    }
  }

  private readGitIgnore(folder: string): string | undefined {
    const path = childPath(folder, ".gitignore");
    const { text, refusal } = readContent(join(this.root, path), this.inventory.stamps.take(path));
    if (refusal !== undefined) this.skip(path, refusal);
    return text;
  }

  private skip(file: string, reason: string): void {
    this.inventory.skipped.push({ file, reason });
  }
}

function realFolder(root: string): string {
  let isFolder: boolean;
  try {
    isFolder = statSync(root).isDirectory();
  } catch (error) {
    throw new InputError(`Cannot open the folder ${root}: ${causeOf(error)}.`);
  }
  if (!isFolder) throw new InputError(`${root} is a file. Give the folder of its project.`);
  return realpathSync(root);
}

function isBuildOutput(name: string, siblings: readonly Dirent[]): boolean {
  return supportedLanguages.some(
    ({ buildOutput }) =>
      buildOutput?.folderName.test(name) &&
      siblings.some((sibling) => buildOutput.besideName.test(sibling.name)),
  );
}

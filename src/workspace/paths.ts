import { existsSync, realpathSync } from "node:fs";
import nodePath, { dirname, join, type PlatformPath } from "node:path";

/** As the usual file systems of Windows and macOS do. */
export const IGNORES_CASE = process.platform !== "linux";

/**
 * The one spelling of a path that results use: relative to the root, with "/", and "" for the root
 * itself. `path` may be absolute or relative to the root, in the platform's own spelling.
 */
export function toWorkspacePath(
  root: string,
  path: string,
  platform: PlatformPath = nodePath,
): string {
  return toSlashes(platform.relative(root, platform.resolve(root, path)), platform);
}

/** An editor keeps a file's first spelling after a rename that changes only its case. */
export function spelledAsOnDisk(
  root: string,
  path: string,
  realPath: (path: string) => string = realpathSync.native,
): string {
  try {
    const onDisk = toWorkspacePath(realPath(root), realPath(join(root, path)));
    return onDisk.toLowerCase() === path.toLowerCase() ? onDisk : path;
  } catch {
    return path;
  }
}

/** Outside Windows a backslash is an ordinary character of a name. */
export function toSlashes(path: string, platform: PlatformPath = nodePath): string {
  return platform.sep === "/" ? path : path.replaceAll("\\", "/");
}

export function childPath(folder: string, name: string): string {
  return folder === "" ? name : `${folder}/${name}`;
}

/** Whether the path, or a folder that it is in, is one of `paths`. */
export function isCoveredBy(paths: ReadonlySet<string>, path: string): boolean {
  for (let end = path.length; end > 0; end = path.lastIndexOf("/", end - 1)) {
    if (paths.has(path.slice(0, end))) return true;
  }
  return paths.has("");
}

/** The root, then its parents up to the top of its repository, or of the disk if it is in none. */
export function foldersUpToRepository(root: string): string[] {
  const folders = [root];
  for (let folder = root; !existsSync(join(folder, ".git")) && dirname(folder) !== folder;) {
    folder = dirname(folder);
    folders.push(folder);
  }
  return folders;
}

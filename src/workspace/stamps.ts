import { type Stats, statSync } from "node:fs";
import { join } from "node:path";

/** Tells, without reading them again, which files and folders have changed since they were read. */
export class Stamps {
  private readonly byPath = new Map<string, string>();

  constructor(private readonly root: string) {}

  /**
   * To be called before the read, so that a write in the middle of it shows as a change. It returns
   * what it has learned of the file, which the read need not ask again.
   */
  take(path: string): Stats | undefined {
    const stats = this.statsOf(path);
    this.byPath.set(path, stampOf(stats));
    return stats;
  }

  forget(path: string): void {
    this.byPath.delete(path);
  }

  changedPaths(): string[] {
    const changed: string[] = [];
    for (const [path, stamp] of this.byPath)
      if (stamp !== stampOf(this.statsOf(path))) changed.push(path);
    return changed;
  }

  private statsOf(path: string): Stats | undefined {
    try {
      return statSync(join(this.root, path));
    } catch {
      return undefined;
    }
  }
}

/** Archivers and `cp -p` restore the time of modification, but cannot restore `ctime`. */
function stampOf(stats: Stats | undefined): string {
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "";
}

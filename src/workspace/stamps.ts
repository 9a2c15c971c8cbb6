import { statSync } from "node:fs";
import { join } from "node:path";

/** Tells, without reading them again, which files and folders have changed since they were read. */
export class Stamps {
  private readonly byPath = new Map<string, string>();

  constructor(private readonly root: string) {}

  /** To be called before the read, so that a write in the middle of it shows as a change. */
  take(path: string): void {
    this.byPath.set(path, this.stampOf(path));
  }

  forget(path: string): void {
    this.byPath.delete(path);
  }

  changedPaths(): string[] {
    const changed: string[] = [];
    for (const [path, stamp] of this.byPath) if (stamp !== this.stampOf(path)) changed.push(path);
    return changed;
  }

  private stampOf(path: string): string {
    try {
      // Archivers and `cp -p` restore the time of modification, but cannot restore `ctime`.
      const { ino, size, mtimeMs, ctimeMs } = statSync(join(this.root, path));
      return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
    } catch {
      return "";
    }
  }
}

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { causeOf } from "../errors";
import { cacheHome, markUsed, trimCache } from "./cache-folder";
import { pack, unpack } from "./packing";

/** A hash of the engine's sources and dependencies, which the bundler puts in. */
declare const STATIC_LENS_BUILD: string | undefined;

const DIGEST_LENGTH = 32;
const TRIM_INTERVAL_MILLISECONDS = 10 * 60 * 1000;

/**
 * JSON values of one workspace, a file to each name. An entry starts with a digest of what it was
 * made from and of its own contents. One that is stale, damaged or half written by another process
 * is therefore just a miss, and nothing needs a lock.
 */
export class DiskCache {
  /** Why entries cannot be written, once that has happened. */
  problem?: string;
  private hasWritten = false;
  private trimmedAt = -Infinity;

  private constructor(private readonly folder: string) {}

  /** Code that was not bundled cannot tell which extractor made an entry, so it gets no cache. */
  static open(root: string): DiskCache | undefined {
    if (typeof STATIC_LENS_BUILD !== "string") return undefined;
    const folder = join(cacheHome(), digest([STATIC_LENS_BUILD, root]));
    markUsed(folder);
    return new DiskCache(folder);
  }

  read(name: string, madeFrom: readonly string[]): unknown {
    try {
      const path = join(this.folder, digest([name]));
      if (!existsSync(path)) return undefined;
      const entry = readFileSync(path);
      const packed = entry.subarray(DIGEST_LENGTH);
      const seal = entry.toString("latin1", 0, DIGEST_LENGTH);
      return seal === digest([name, ...madeFrom, packed]) ? unpack(packed) : undefined;
    } catch {
      return undefined;
    }
  }

  /** Takes a value, or what `pack` made of it. */
  write(name: string, madeFrom: readonly string[], value: object): void {
    if (this.problem !== undefined) return;
    try {
      const packed = value instanceof Uint8Array ? value : pack(value);
      const seal = Buffer.from(digest([name, ...madeFrom, packed]));
      this.store(join(this.folder, digest([name])), Buffer.concat([seal, packed]));
      this.hasWritten = true;
    } catch (error) {
      // What is too deep or too large to serialize is made anew each time, and the rest still gains.
      if (error instanceof RangeError) return;
      this.problem = `the cache in ${this.folder} cannot be written: ${causeOf(error)}`;
    }
  }

  /** Drops the entries of all other names, and keeps the whole cache within its bounds. */
  trim(names: readonly string[]): void {
    if (!this.hasWritten || Date.now() - this.trimmedAt < TRIM_INTERVAL_MILLISECONDS) return;
    this.hasWritten = false;
    this.trimmedAt = Date.now();
    trimCache(this.folder, new Set(names.map((name) => digest([name]))));
  }

  private store(path: string, entry: Buffer): void {
    try {
      writeFileSync(path, entry);
    } catch {
      // The folder is new, another process trimmed it away, or something else is in its place.
      try {
        mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      } catch {
        rmSync(this.folder, { force: true });
        mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      }
      rmSync(path, { recursive: true, force: true });
      writeFileSync(path, entry);
    }
  }
}

export function digest(parts: readonly (string | Uint8Array)[]): string {
  const hash = createHash("sha1");
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest("hex").slice(0, DIGEST_LENGTH);
}

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { FileFacts } from "../../model/facts";
import { causeOf } from "../errors";
import { cacheHome, markUsed, trimCache } from "./cache-folder";

/** A hash of the engine's sources and dependencies, which the bundler puts in. */
declare const STATIC_LENS_BUILD: string | undefined;

/** Everything that a file's facts depend on, besides the build. */
export interface CacheKey {
  path: string;
  text: string;
  optionsKey: string;
}

const DIGEST_LENGTH = 32;
const TRIM_INTERVAL_MILLISECONDS = 10 * 60 * 1000;

/**
 * Facts on disk, in one file for each source. An entry starts with a digest of its key and of its
 * own contents, so one that is stale, damaged or half written by another process is just a miss,
 * and nothing needs a lock.
 */
export class FactsCache {
  /** Why entries cannot be written, once that has happened. */
  problem?: string;
  private hasWritten = false;
  private trimmedAt = -Infinity;

  private constructor(private readonly folder: string) {}

  /** Code that was not bundled cannot tell which extractor made an entry, so it gets no cache. */
  static open(root: string): FactsCache | undefined {
    if (typeof STATIC_LENS_BUILD !== "string") return undefined;
    const folder = join(cacheHome(), digest(STATIC_LENS_BUILD, root));
    markUsed(folder);
    return new FactsCache(folder);
  }

  read(key: CacheKey): FileFacts | undefined {
    try {
      const entry = readFileSync(join(this.folder, digest(key.path)));
      const json = entry.subarray(DIGEST_LENGTH);
      if (entry.toString("latin1", 0, DIGEST_LENGTH) !== seal(key, json)) return undefined;
      return JSON.parse(json.toString()) as FileFacts;
    } catch {
      return undefined;
    }
  }

  write(key: CacheKey, facts: FileFacts): void {
    if (this.problem !== undefined) return;
    try {
      const json = Buffer.from(JSON.stringify(facts));
      this.store(digest(key.path), Buffer.concat([Buffer.from(seal(key, json)), json]));
      this.hasWritten = true;
    } catch (error) {
      // Facts too deep to serialize are made anew each time, and the other files still gain.
      if (error instanceof RangeError) return;
      this.problem = `the cache in ${this.folder} cannot be written: ${causeOf(error)}`;
    }
  }

  /** Drops the entries of files that are gone, and keeps the whole cache within its bounds. */
  trim(sources: readonly string[]): void {
    if (!this.hasWritten || Date.now() - this.trimmedAt < TRIM_INTERVAL_MILLISECONDS) return;
    this.hasWritten = false;
    this.trimmedAt = Date.now();
    trimCache(this.folder, new Set(sources.map((path) => digest(path))));
  }

  private store(name: string, entry: Buffer): void {
    const path = join(this.folder, name);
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

function seal({ path, optionsKey, text }: CacheKey, json: Buffer): string {
  return digest(path, optionsKey, text, json);
}

function digest(...parts: (string | Buffer)[]): string {
  const hash = createHash("sha1");
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest("hex").slice(0, DIGEST_LENGTH);
}

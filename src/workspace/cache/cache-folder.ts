import { readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";

const MOST_BYTES = 512 * 1024 * 1024;
const MOST_WORKSPACES = 32;
/** Only what is named like this is ever deleted, whatever else the user keeps in the folder. */
const OWN_NAME = /^[0-9a-f]{32}$/;
/** Saves measuring every other workspace's entries on each run. */
const SIZE_FILE = "size";

/** Holds one folder for each pair of build and workspace. */
export function cacheHome(): string {
  const { STATIC_LENS_CACHE_DIR } = process.env;
  return resolve(STATIC_LENS_CACHE_DIR || join(userCacheFolder(), "static-lens"), "workspaces");
}

function userCacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_CACHE_HOME) return XDG_CACHE_HOME;
  if (process.platform === "win32" && LOCALAPPDATA) return LOCALAPPDATA;
  return join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache");
}

export function markUsed(folder: string): void {
  attempt(() => utimesSync(folder, new Date(), new Date()));
}

/** Leaves `entries` in `current`, and of the other workspaces the most recently used that fit. */
export function trimCache(current: string, entries: ReadonlySet<string>): void {
  for (const name of ownNames(current)) {
    if (!entries.has(name)) attempt(() => rmSync(join(current, name), { recursive: true }));
  }
  let bytes = measure(current);
  attempt(() => writeFileSync(join(current, SIZE_FILE), String(bytes)));
  const others = ownNames(dirname(current))
    .map((name) => join(dirname(current), name))
    .filter((folder) => folder !== current)
    .map((folder) => ({ folder, usedAt: attempt(() => statSync(folder).mtimeMs) ?? 0 }))
    .sort((left, right) => right.usedAt - left.usedAt);
  for (const [index, { folder }] of others.entries()) {
    bytes +=
      attempt(() => Number(readFileSync(join(folder, SIZE_FILE), "utf8"))) || measure(folder);
    if (bytes <= MOST_BYTES && index + 1 < MOST_WORKSPACES) continue;
    attempt(() => rmSync(folder, { recursive: true, force: true }));
  }
}

function measure(folder: string): number {
  const sizeOf = (name: string): number => attempt(() => statSync(join(folder, name)).size) ?? 0;
  return ownNames(folder).reduce((sum, name) => sum + sizeOf(name), 0);
}

function ownNames(folder: string): string[] {
  return attempt(() => readdirSync(folder))?.filter((name) => OWN_NAME.test(name)) ?? [];
}

/** Another process may be trimming too, and no result depends on the housekeeping. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

import { statSync } from "node:fs";
import { join } from "node:path";
import { fileName } from "../analysis/wording";
import { loadConfig, type Config } from "./config";
import { discover, type Inventory } from "./discovery";
import { kindOfFile } from "./languages";
import { isCoveredBy } from "./paths";
import { Pacer, type AnalyzeOptions } from "./progress";
import { contentOfText, readContent, type Content } from "./read-file";
import { Stamps } from "./stamps";

/** The folder at one moment: all that an analysis may depend on. */
export interface FolderView {
  root: string;
  config: Config;
  inventory: Inventory;
  /** Every source file, and every other file that has unsaved text. */
  contents: ReadonlyMap<string, Content>;
}

export function readFromView(view: FolderView, path: string): Content {
  return view.contents.get(path) ?? readContent(join(view.root, path));
}

/** Remembers what is on disk and in editors, and reads again only what has changed. */
export class FolderState {
  private config?: Config;
  private inventory?: Inventory;
  private readonly saved = new Map<string, Content>();
  private readonly unsaved = new Map<string, Content>();
  private readonly changed = new Set<string>();
  private readonly savedStamps: Stamps;
  private hasDiskChanged = false;

  constructor(private readonly root: string) {
    this.savedStamps = new Stamps(root);
  }

  setUnsavedText(path: string, text: string | undefined): void {
    if (text !== undefined) this.unsaved.set(path, contentOfText(text));
    // The editor lets go of a text when it saves it, and may say so before the watcher does.
    else if (this.unsaved.delete(path)) this.changed.add(path);
  }

  pathChanged(path: string): void {
    this.changed.add(path);
    this.hasDiskChanged = true;
  }

  async view(options: AnalyzeOptions): Promise<FolderView> {
    options.signal?.throwIfAborted();
    const { config, inventory } = this.catchUp();
    const sources = [...inventory.languages.values()].flatMap((files) => files.sources);
    const contents = new Map(this.unsaved);
    const pacer = new Pacer(options);
    for (const [done, path] of sources.entries()) {
      if (contents.has(path)) continue;
      let content = this.saved.get(path);
      if (!content) {
        if (pacer.isDue) await pacer.pause({ phase: "reading", done, total: sources.length });
        content = readContent(join(this.root, path), this.savedStamps.take(path));
        this.saved.set(path, content);
      }
      contents.set(path, content);
    }
    return { root: this.root, config, inventory, contents };
  }

  private catchUp(): { config: Config; inventory: Inventory } {
    const config = loadConfig(this.root, this.config);
    if (this.hasDiskChanged) this.findUnreportedChanges();
    if (config !== this.config || [...this.changed].some((path) => this.altersInventory(path))) {
      this.inventory = undefined;
    }
    this.config = config;
    if (this.changed.size > 0) this.forgetSaved((path) => isCoveredBy(this.changed, path));
    this.changed.clear();
    if (!this.inventory) {
      this.inventory = discover(this.root, config.isExcluded);
      const kept = new Set([...this.inventory.languages.values()].flatMap((each) => each.sources));
      this.forgetSaved((path) => !kept.has(path));
    }
    return { config, inventory: this.inventory };
  }

  /** VS Code's watcher drops an event now and then, when it comes together with others. */
  private findUnreportedChanges(): void {
    this.hasDiskChanged = false;
    for (const path of this.savedStamps.changedPaths()) this.changed.add(path);
    if (this.inventory?.stamps.changedPaths().length) this.inventory = undefined;
  }

  private altersInventory(path: string): boolean {
    if (!this.inventory) return true;
    const folder = path.slice(0, Math.max(0, path.lastIndexOf("/")));
    if (isCoveredBy(this.inventory.leftOutFolders, folder)) return false;
    if (!isFile(join(this.root, path))) return true;
    if (this.saved.has(path)) return false;
    const name = fileName(path);
    return name === ".gitignore" || kindOfFile(name) !== undefined;
  }

  private forgetSaved(isStale: (path: string) => boolean): void {
    for (const path of this.saved.keys()) {
      if (!isStale(path)) continue;
      this.saved.delete(path);
      this.savedStamps.forget(path);
    }
  }
}

function isFile(absolutePath: string): boolean {
  try {
    return statSync(absolutePath).isFile();
  } catch {
    return false;
  }
}

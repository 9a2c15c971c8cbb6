import { existsSync } from "node:fs";
import { join } from "node:path";
import ignore, { type Ignore } from "ignore";
import { foldersUpToRepository, toWorkspacePath, IGNORES_CASE } from "./paths";
import { readContent } from "./read-file";

/** One .gitignore file. */
interface Layer {
  patterns: Ignore;
  /** Turns a workspace path into one relative to the file's own folder. */
  localPath(path: string): string;
}

/** Git folds case by default where the file system does. */
const OPTIONS = { ignorecase: IGNORES_CASE, allowRelativePaths: true };

/** The .gitignore files that bear on one folder. */
export class GitIgnores {
  /** `layers` has the innermost file first, since that one wins. */
  private constructor(private readonly layers: readonly Layer[]) {}

  /** Those of the repository above the root; none if they ignore the very folder that was asked for. */
  static above(root: string): GitIgnores {
    const folders = foldersUpToRepository(root);
    const isInRepository = existsSync(join(folders.at(-1) ?? root, ".git"));
    const layers = (isInRepository ? folders.slice(1) : []).map((folder) => ({
      patterns: ignore(OPTIONS).add(readContent(join(folder, ".gitignore")).text ?? ""),
      localPath: (path: string) => `${toWorkspacePath(folder, root)}/${path}`,
    }));
    const inherited = new GitIgnores(layers);
    return inherited.ignores("") ? new GitIgnores([]) : inherited;
  }

  /** A folder's path ends with "/". */
  ignores(path: string): boolean {
    for (const layer of this.layers) {
      const { ignored, unignored } = layer.patterns.test(layer.localPath(path));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  /** For the inside of a folder that is not ignored; `text` is its own .gitignore. */
  enter(folder: string, text: string | undefined): GitIgnores {
    const layers = this.layers.map((layer) => (folder === "" ? layer : readmit(layer, folder)));
    if (text === undefined) return new GitIgnores(layers);
    const start = folder === "" ? 0 : folder.length + 1;
    const own: Layer = {
      patterns: ignore(OPTIONS).add(text),
      localPath: (path) => path.slice(start),
    };
    return new GitIgnores([own, ...layers]);
  }
}

/** Once an inner file has taken a folder back, an outer one must stop ignoring what is in it. */
function readmit(layer: Layer, folder: string): Layer {
  const local = layer.localPath(`${folder}/`);
  if (!layer.patterns.ignores(local)) return layer;
  const exception = `!/${local.replace(/[\\*?[\]]/g, "\\$&")}`;
  return { ...layer, patterns: ignore(OPTIONS).add(layer.patterns).add(exception) };
}

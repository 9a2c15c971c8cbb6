import { posix } from "node:path";
import { type Folder, type JsonObject, objectIn, stringsIn } from "./folder";

export interface Package {
  directory: string;
  manifest: JsonObject;
}

/** The package.json files in and above the analyzed folder. */
export class Packages {
  private readonly listed: ReadonlySet<string>;
  private readonly nearest = new Map<string, Package | undefined>();
  private byName: Map<unknown, Package[]> | undefined;

  constructor(private readonly folder: Folder) {
    this.listed = new Set(
      folder.projectFiles
        .filter((file) => posix.basename(file) === "package.json")
        .map((file) => posix.dirname(file)),
    );
  }

  /** Those in the folder, and the one that the folder itself belongs to. */
  all(): Package[] {
    const around = this.enclosing(`${this.folder.root}/package.json`);
    const inside = [...this.listed].flatMap((directory) => this.at(directory) ?? []);
    return around && !this.listed.has(around.directory) ? [around, ...inside] : inside;
  }

  at(directory: string): Package | undefined {
    if (this.folder.contains(`${directory}/`) && !this.listed.has(directory)) return undefined;
    const manifest = this.folder.readJson(posix.join(directory, "package.json"));
    return typeof manifest === "string" ? undefined : { directory, manifest };
  }

  enclosing(path: string): Package | undefined {
    const directory = posix.dirname(path);
    if (directory === path) return undefined;
    if (!this.nearest.has(directory)) {
      this.nearest.set(directory, this.at(directory) ?? this.enclosing(directory));
    }
    return this.nearest.get(directory);
  }

  /** Of several packages with one name, the importer means the one nearest to it. */
  named(name: string, importer: string): Package | undefined {
    if (!this.byName) {
      this.byName = new Map();
      for (const each of this.all()) {
        this.byName.set(each.manifest.name, [...(this.byName.get(each.manifest.name) ?? []), each]);
      }
    }
    if (isFromRegistry(name, this.enclosing(importer)?.manifest ?? {})) return undefined;
    const distance = ({ directory }: Package): number =>
      posix.relative(directory, importer).split("../").length;
    return this.byName.get(name)?.toSorted((left, right) => distance(left) - distance(right))[0];
  }

  /** The major version of TypeScript that the nearest package asks for; 0 when none does. */
  typeScriptMajor(file: string): number {
    for (let each = this.enclosing(file); each; each = this.enclosing(each.directory)) {
      const range = wantedRange("typescript", each.manifest);
      if (range !== undefined) return Number(/\d+/.exec(range)?.[0] ?? 0);
    }
    return 0;
  }
}

/** An alias, or a dependency on the package's own name, cannot mean a package of the workspace. */
function isFromRegistry(name: string, importer: JsonObject): boolean {
  const range = wantedRange(name, importer) ?? "";
  return range.startsWith("npm:") || (name === importer.name && /^[\^~\d]/.test(range));
}

function wantedRange(
  name: string,
  { dependencies, devDependencies }: JsonObject,
): string | undefined {
  return stringsIn(objectIn(devDependencies)[name] ?? objectIn(dependencies)[name])[0];
}

import { areEqual } from "../../../analysis/collections";
import type { ModuleFacts } from "../facts";
import type { Layout } from "../projects/layout";

/** Numbers the files of a link. Later links share it while their paths and layout are the same. */
export class Roster {
  private readonly paths: readonly string[];
  private readonly positions: ReadonlyMap<string, number>;

  constructor(
    files: readonly ModuleFacts[],
    private readonly layout: Layout,
  ) {
    this.paths = files.map(({ path }) => path);
    this.positions = new Map(this.paths.map((path, position) => [path, position]));
  }

  fits(files: readonly ModuleFacts[], layout: Layout): boolean {
    return (
      layout === this.layout && areEqual(files, this.paths, (file, path) => file.path === path)
    );
  }

  positionOf(path: string | undefined): number | undefined {
    return path === undefined ? undefined : this.positions.get(path);
  }

  /** The position of the file that each request leads to. */
  targetsOf(file: ModuleFacts): (number | undefined)[] {
    return file.requests.map(({ specifier, isRequire }) =>
      this.positionOf(this.layout.resolveSpecifier(file.path, specifier, isRequire)),
    );
  }
}

import { compareText } from "../../../analysis/locations";
import type { ProjectHost } from "../../../model/language";
import type { Notice } from "../../../model/results";
import type { CompileOptions } from "../options";
import { findQuotedSpecifiers } from "../quoted-specifiers";
import { compileOptionsOf } from "./compile-options";
import { ConfigFinder } from "./config-finder";
import { Folder } from "./folder";
import { Packages } from "./packages";
import { SpecifierResolver } from "./specifiers";

/** What the project files say about the sources. It holds until one changes or files come or go. */
export class Layout {
  private readonly folder: Folder;
  private readonly configs: ConfigFinder;
  private readonly packages: Packages;
  private readonly specifiers: SpecifierResolver;
  private readonly quoted = new Map<string, string[]>();
  private manifestEntries: string[] | undefined;

  constructor(readonly host: ProjectHost) {
    this.folder = new Folder(host);
    this.configs = new ConfigFinder(this.folder);
    this.packages = new Packages(this.folder);
    this.specifiers = new SpecifierResolver(this.folder, this.configs, this.packages);
  }

  optionsFor(path: string): CompileOptions {
    const file = this.folder.absolute(path);
    return compileOptionsOf(file, this.configs.governing(file), this.packages);
  }

  /** The tsconfig or jsconfig file that governs a source. */
  configOf(path: string): string | undefined {
    const config = this.configs.governing(this.folder.absolute(path));
    return config && this.folder.relative(config.path);
  }

  /** The source that a specifier leads to, if it is one of the analyzed ones. */
  resolveSpecifier(fromPath: string, specifier: string, isRequire = false): string | undefined {
    const file = this.specifiers.resolve(this.folder.absolute(fromPath), specifier, isRequire);
    return file === undefined ? undefined : this.folder.relative(file);
  }

  /** The sources that package manifests name as `main`, `module`, `exports` or `bin`. */
  packageEntries(): readonly string[] {
    return (this.manifestEntries ??= this.specifiers
      .packageEntries()
      .map((file) => this.folder.relative(file)));
  }

  /**
   * What a source that could not be parsed seems to import. Reading a file ties the layout to its
   * text, so for one that is being typed in, pass the specifiers from its facts.
   */
  guessImports(path: string, specifiers = this.quotedIn(path)): string[] {
    return specifiers.flatMap((specifier) => this.resolveSpecifier(path, specifier) ?? []);
  }

  skipped(): Notice[] {
    // Linking reads more of them, and the list must not depend on whether it has run.
    this.packageEntries();
    this.configs.loadAll();
    return this.folder.problems().sort((left, right) => compareText(left.file, right.file));
  }

  private quotedIn(path: string): string[] {
    let found = this.quoted.get(path);
    if (!found)
      this.quoted.set(path, (found = findQuotedSpecifiers(this.host.readFile(path) ?? "")));
    return found;
  }
}

/** Writes declarations into modules, and spells each mention as its import allows. */
import type { Random } from "../random";
import { COMMONJS } from "./commonjs-syntax";
import type { Declaration } from "./declarations";
import { moduleSyntax } from "./module-syntax";
import type { Flavour } from "./program";

/** The many ways that one module format has to import and export. */
export interface Syntax {
  /** Whether it can be its module's default export, or in CommonJS the whole of its exports. */
  canBeDefault(module: Declaration[]): boolean;
  body(random: Random, module: Declaration[], defaults: Set<string>): string;
  /** Enters into `spellings` how the importer then writes each name. */
  importOf(
    random: Random,
    source: string,
    names: string[],
    defaults: Set<string>,
    spellings: Map<string, string>,
  ): string;
  sideEffectImport(source: string): string;
  barrel(random: Random, namesBySource: [string, string[]][]): string;
}

const MENTION = /«(\w+)»/g;

export function writeModules(
  random: Random,
  modules: Declaration[][],
  flavour: Flavour,
): Record<string, string> {
  const syntax = flavour === "commonjs" ? COMMONJS : moduleSyntax(flavour);
  const extension = flavour === "commonjs" || flavour === "esm" ? "js" : "ts";
  const homes = new Map(
    modules.flatMap((module, index) => module.map(({ name }) => [name, `part${index}`] as const)),
  );
  const defaults = new Set(
    modules.flatMap((module) =>
      syntax.canBeDefault(module) && random.chance(0.25) ? module[0].name : [],
    ),
  );
  const hasBarrel = modules.length > 1 && random.chance(0.3);

  const withImports = (own: string, body: string): string => {
    const mentioned = [...new Set([...body.matchAll(MENTION)].map(([, name]) => name))];
    const sources = new Map<string, string[]>();
    for (const name of random.shuffled(mentioned)) {
      const home = homes.get(name) ?? own;
      const source = hasBarrel && !defaults.has(name) && random.chance(0.4) ? "barrel" : home;
      if (home !== own) sources.set(source, [...(sources.get(source) ?? []), name]);
    }
    const spellings = new Map<string, string>();
    const lines = [...sources].map(([source, names]) =>
      syntax.importOf(random, source, names, defaults, spellings),
    );
    const isMain = own === "main";
    if (isMain && hasBarrel && !sources.has("barrel"))
      lines.push(syntax.sideEffectImport("barrel"));
    const other = `part${random.below(modules.length)}`;
    if (!isMain && other !== own && random.chance(0.1)) lines.push(syntax.sideEffectImport(other));
    // An import at the end is a common way round a cycle, where its place matters at all.
    const position = !isMain && random.chance(0.1) ? lines.length - 1 : lines.length;
    lines.splice(
      position,
      0,
      body.replace(MENTION, (_, name) => spellings.get(name) ?? name),
    );
    return `${lines.filter(Boolean).join("\n")}\n`;
  };

  const files: Record<string, string> = {};
  modules.forEach((module, index) => {
    files[`part${index}.${extension}`] = withImports(
      `part${index}`,
      syntax.body(random, module, defaults),
    );
  });
  if (hasBarrel) {
    const parts = modules
      .map((module, index): [string, string[]] => [
        `part${index}`,
        module.map(({ name }) => name).filter((name) => !defaults.has(name)),
      ])
      .filter(([, names]) => names.length > 0);
    files[`barrel.${extension}`] =
      `${syntax.barrel(random, random.chance(0.5) ? random.shuffled(parts) : parts)}\n`;
  }
  // Using everything at the end brings out each value that went wrong silently.
  const reads = new Set(modules.flat().flatMap((declaration) => declaration.reads));
  // A barrel written by hand keeps whatever it was given, so its copies are used too.
  for (const {
    name,
    reads: [read],
  } of hasBarrel && flavour === "commonjs" ? modules.flat() : []) {
    if (!defaults.has(name)) reads.add(read.replace(`«${name}»`, `require("./barrel.js").${name}`));
  }
  const main = [...reads].map((read) => `console.log(${read});`).join("\n");
  files[`main.${extension}`] = withImports("main", main);
  return files;
}

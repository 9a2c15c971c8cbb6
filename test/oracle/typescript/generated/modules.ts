/** Writes declarations into modules, with the many ways there are to import and export them. */
import type { Random } from "../random";
import type { Declaration } from "./declarations";
import type { Flavour } from "./program";

const MENTION = /«(\w+)»/g;

export function writeModules(
  random: Random,
  modules: Declaration[][],
  flavour: Flavour,
): Record<string, string> {
  const isCommonJs = flavour === "commonjs";
  const extension = isCommonJs || flavour === "esm" ? "js" : "ts";
  const homes = new Map(
    modules.flatMap((module, index) => module.map(({ name }) => [name, `part${index}`] as const)),
  );
  // The compiler cannot inline a const enum that is exported as the default.
  const defaults = new Set(
    modules.flatMap(([first]) =>
      !isCommonJs && random.chance(0.2) && !first.code.includes("enum") ? first.name : [],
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
    const imports = [...sources].map(([source, names]) =>
      (isCommonJs ? writeRequire : writeImport)(random, source, names, spellings, defaults),
    );
    if (own === "main" && hasBarrel && !sources.has("barrel")) {
      imports.push(isCommonJs ? `require("./barrel.js");` : `import "./barrel.js";`);
    }
    const code = body.replace(MENTION, (_, name) => spellings.get(name) ?? name);
    return `${[...imports.filter(Boolean), code].join("\n")}\n`;
  };

  const files: Record<string, string> = {};
  modules.forEach((module, index) => {
    const body = isCommonJs ? commonJsBody(random, module) : moduleBody(random, module, defaults);
    files[`part${index}.${extension}`] = withImports(`part${index}`, body);
  });
  if (hasBarrel) files[`barrel.${extension}`] = writeBarrel(random, modules, defaults, isCommonJs);
  // Using everything at the end brings out each value that went wrong silently.
  const reads = modules.flat().flatMap((declaration) => declaration.reads);
  const main = reads.map((read) => `console.log(${read});`).join("\n");
  files[`main.${extension}`] = withImports("main", main);
  return files;
}

function linesOf({ before, code, after }: Declaration, prefix = ""): string[] {
  return [before, prefix + code, after].filter((line) => !!line) as string[];
}

function moduleBody(random: Random, module: Declaration[], defaults: Set<string>): string {
  const listed: string[] = [];
  const lines = module.flatMap((declaration) => {
    const { name } = declaration;
    if (defaults.has(name)) return [...linesOf(declaration), `export default ${name};`];
    if (random.chance(0.8)) return linesOf(declaration, "export ");
    listed.push(name);
    return linesOf(declaration);
  });
  return [...lines, ...(listed.length > 0 ? [`export { ${listed.join(", ")} };`] : [])].join("\n");
}

function commonJsBody(random: Random, module: Declaration[]): string {
  const names = module.map(({ name }) => name).join(", ");
  const holder = random.pick(["exports", "module.exports", undefined]);
  const lines = module.flatMap((each) =>
    holder ? [...linesOf(each), `${holder}.${each.name} = ${each.name};`] : linesOf(each),
  );
  const whole = random.pick([
    `module.exports = { ${names} };`,
    `Object.assign(module.exports, { ${names} });`,
  ]);
  return [...lines, ...(holder ? [] : [whole])].join("\n");
}

function writeImport(
  random: Random,
  source: string,
  names: string[],
  spellings: Map<string, string>,
  defaults: Set<string>,
): string {
  const exported = (name: string) => (defaults.has(name) ? "default" : name);
  if (random.chance(0.25)) {
    for (const name of names) spellings.set(name, `${source}.${exported(name)}`);
    return `import * as ${source} from "./${source}.js";`;
  }
  const list = names.map((name) => {
    const local = random.chance(0.15) ? `Other${name}` : name;
    spellings.set(name, local);
    return local === exported(name) ? local : `${exported(name)} as ${local}`;
  });
  return `import { ${list.join(", ")} } from "./${source}.js";`;
}

function writeRequire(
  random: Random,
  source: string,
  names: string[],
  spellings: Map<string, string>,
): string {
  const call = `require("./${source}.js")`;
  if (random.chance(0.35)) return `const { ${names.join(", ")} } = ${call};`;
  const isInline = random.chance(0.2);
  for (const name of names) spellings.set(name, `${isInline ? call : source}.${name}`);
  return isInline ? "" : `const ${source} = ${call};`;
}

function writeBarrel(
  random: Random,
  modules: Declaration[][],
  defaults: Set<string>,
  isCommonJs: boolean,
): string {
  const lines = modules.map((module, index) => {
    const specifier = `"./part${index}.js"`;
    const names = module.map(({ name }) => name).filter((name) => !defaults.has(name));
    if (isCommonJs) return `Object.assign(exports, require(${specifier}));`;
    const list = names.length > 0 && random.chance(0.4) ? `{ ${names.join(", ")} }` : "*";
    return `export ${list} from ${specifier};`;
  });
  return `${(random.chance(0.5) ? random.shuffled(lines) : lines).join("\n")}\n`;
}

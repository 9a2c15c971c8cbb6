/** `import` and `export`. */
import { linesOf } from "./declarations";
import type { Syntax } from "./modules";
import type { Flavour } from "./program";

export function moduleSyntax(flavour: Flavour): Syntax {
  const runsAsModule = flavour === "esm" || flavour === "ts-esm";
  return {
    // The compiler cannot inline a const enum that is exported as the default.
    canBeDefault: ([first]) => !first.code.includes("enum"),

    body(random, module, defaults) {
      const listed: string[] = [];
      const lines = module.flatMap((declaration) => {
        const { name, code, merged } = declaration;
        if (defaults.has(name)) {
          return /^(?:class|function)/.test(code) && !merged && random.chance(0.5)
            ? linesOf(declaration, "export default ")
            : [...linesOf(declaration), `export default ${name};`];
        }
        if (random.chance(0.8)) return linesOf(declaration, "export ");
        listed.push(name);
        return linesOf(declaration);
      });
      if (runsAsModule && random.chance(0.12))
        lines.splice(random.below(lines.length), 0, "await 0;");
      if (listed.length > 0) lines.push(`export { ${listed.join(", ")} };`);
      return lines.join("\n");
    },

    importOf(random, source, names, defaults, spellings) {
      const exported = (name: string) => (defaults.has(name) ? "default" : name);
      const specifier = `"./${source}.js"`;
      if (random.chance(0.25)) {
        for (const name of names) spellings.set(name, `${source}.${exported(name)}`);
        return !runsAsModule && random.chance(0.3)
          ? `import ${source} = require(${specifier});`
          : `import * as ${source} from ${specifier};`;
      }
      if (names.length === 1 && defaults.has(names[0]))
        return `import ${names[0]} from ${specifier};`;
      const list = names.map((name) => {
        const local = random.chance(0.15) ? `Other${name}` : name;
        spellings.set(name, local);
        return local === exported(name) ? local : `${exported(name)} as ${local}`;
      });
      return `import { ${list.join(", ")} } from ${specifier};`;
    },

    sideEffectImport: (source) => `import "./${source}.js";`,

    barrel: (random, namesBySource) =>
      namesBySource
        .map(([source, names]) => {
          const list = `{ ${names.join(", ")} }`;
          return random.pick([
            `export * from "./${source}.js";`,
            `export * from "./${source}.js";`,
            `export ${list} from "./${source}.js";`,
            `import ${list} from "./${source}.js";\nexport ${list};`,
          ]);
        })
        .join("\n"),
  };
}

/** `require` and `exports`, as people write them. */
import { linesOf } from "./declarations";
import type { Syntax } from "./modules";

const requireOf = (source: string) => `require("./${source}.js")`;

export const COMMONJS: Syntax = {
  canBeDefault: (module) => module.length === 1,

  body(random, module, defaults) {
    const plain = module.flatMap((each) => linesOf(each));
    const [first] = module;
    if (defaults.has(first.name)) return [...plain, `module.exports = ${first.name};`].join("\n");
    const names = module.map(({ name }) => name);
    const holder = random.pick(["exports", "module.exports"]);
    const getters = names.map((name) => `get ${name}() { return ${name}; }`);
    const oneByOne = module.flatMap((each) => [
      ...linesOf(each),
      `${holder}.${each.name} = ${each.name};`,
    ]);
    return random
      .pick([
        oneByOne,
        oneByOne,
        [...plain, `module.exports = { ${names.join(", ")} };`],
        [...plain, `Object.assign(${holder}, { ${names.join(", ")} });`],
        [`module.exports = { ${getters.join(", ")} };`, ...plain],
      ])
      .join("\n");
  },

  importOf(random, source, names, defaults, spellings) {
    const call = requireOf(source);
    const keyword = random.pick(["const", "const", "var"]);
    const from = (holder: string, name: string) =>
      defaults.has(name) ? holder : `${holder}.${name}`;
    if (random.chance(0.35)) {
      return defaults.has(names[0]) || random.chance(0.3)
        ? names.map((name) => `${keyword} ${name} = ${from(call, name)};`).join("\n")
        : `${keyword} { ${names.join(", ")} } = ${call};`;
    }
    const isInline = random.chance(0.2);
    for (const name of names) spellings.set(name, from(isInline ? call : source, name));
    return isInline ? "" : `${keyword} ${source} = ${call};`;
  },

  sideEffectImport: (source) => `${requireOf(source)};`,

  barrel(random, namesBySource) {
    const calls = namesBySource.map(([source]) => requireOf(source));
    const eachName = (line: (name: string, call: string) => string) =>
      namesBySource.flatMap(([source, names]) =>
        names.map((name) => line(name, requireOf(source))),
      );
    return random
      .pick([
        calls.map((call) => `Object.assign(exports, ${call});`),
        [`module.exports = { ${calls.map((call) => `...${call}`).join(", ")} };`],
        eachName((name, call) => `exports.${name} = ${call}.${name};`),
        eachName(
          (name, call) =>
            `Object.defineProperty(exports, "${name}", { get: () => ${call}.${name} });`,
        ),
      ])
      .join("\n");
  },
};

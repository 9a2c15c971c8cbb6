/** What only TypeScript has. */
import type { Kind } from "../declarations";

const enumeration: Kind = ({ random, name, earlier }) => {
  const other = random.chance(0.5) ? earlier("enum") : undefined;
  const low = other ? `«${other}».High${random.pick(["", " + 1"])}` : "1";
  return {
    code: `${random.pick(["enum", "enum", "const enum"])} ${name} { Low = ${low}, High = Low * 2 }`,
    reads: [`«${name}».High`],
    role: "enum",
  };
};

const computedEnumeration: Kind = ({ name, value }) => ({
  code: `enum ${name} { Size = [${value()}][0] }`,
  reads: [`«${name}».Size`],
});

const namespace: Kind = ({ random, name, value }) => {
  const members = [`export const size = ${value()};`, `export const more = size + 1;`];
  const inner = `export namespace Inner { export const deep = more + ${value()}; }`;
  const lines = [
    ...(random.chance(0.1) ? members.reverse() : members),
    `export function total() { return more + ${value()}; }`,
  ];
  return {
    code: `namespace ${name} {\n  ${lines.join("\n  ")}\n}`,
    merged: `namespace ${name} { ${inner} }`,
    reads: [`«${name}».size`, `«${name}».total()`, `«${name}».Inner.deep`],
  };
};

export const TYPESCRIPT = [enumeration, enumeration, computedEnumeration, namespace];

import { describe, expect, it } from "vitest";
import { compile } from "../../oracle/typescript/compile";
import { linkFiles } from "./link-files";

const LIBRARY = `export interface Shape {}
  export class Pen {}
  export enum Mode { On }
  export const enum Flag { On }
  export namespace Flags { export const enum Inner { On } }
  export declare const ambient: number;
  export const size = 1;
  export namespace Types { export type A = 1 }
  export default interface Anonymous {}`;
const DECORATED = "declare const mark: any; class A { @mark field";

const USES = [
  `import "./lib";`,
  `import {} from "./lib";`,
  `import { size } from "./lib";`,
  `import { size } from "./lib"; size;`,
  `import { size } from "./lib"; let copy: typeof size;`,
  `import { size } from "./lib"; function f(size: number) { size; }`,
  `import { ambient } from "./lib"; ambient;`,
  `import type { Pen } from "./lib";`,
  `import { type Pen } from "./lib";`,
  `import { Pen } from "./lib"; class A implements Pen {}`,
  `import { Pen } from "./lib"; class A extends Pen {}`,
  `import { Pen } from "./lib"; export { Pen };`,
  `import { Pen } from "./lib"; export default Pen;`,
  `import { Shape } from "./lib"; export { Shape };`,
  `import { Flag } from "./lib"; Flag.On;`,
  `import { Flag } from "./barrel"; Flag.On;`,
  `import { Flags } from "./lib"; Flags.Inner.On;`,
  `import { Mode } from "./lib"; enum Own { A = Mode.On }`,
  `import * as lib from "./lib";`,
  `import * as lib from "./lib"; lib.Flag.On;`,
  `import * as lib from "./lib"; lib.size;`,
  `import * as lib from "./lib"; import Pen = lib.Pen; let pen: Pen;`,
  `import * as lib from "./lib"; import Pen = lib.Pen; new Pen();`,
  `import { Shape } from "./lib"; export default Shape;`,
  `import { size } from "./lib"; interface A { [size]: 1 }`,
  `import { size } from "./lib"; declare class A { [size]: 1 }`,
  `import { size } from "./lib"; const a = { size };`,
  `import { size } from "./lib"; export type { size };`,
  `import { size } from "./lib"; enum Own { A = size }`,
  `import { Pen } from "./lib"; declare class A extends Pen {}`,
  `import { Pen } from "./lib"; null as Pen satisfies Pen;`,
  `import { Flag } from "./lib"; Flag["On"];`,
  `import { Flag } from "./lib"; export default Flag;`,
  `import { Flag } from "./lib"; import On = Flag.On; On;`,
  `import { Flags } from "./lib"; import Inner = Flags.Inner; Inner.On;`,
  `import { Mode } from "./lib"; enum Own { A = Mode.On + 1 }`,
  `import { Mode } from "./lib"; const enum Own { A = Mode.On }`,
  `import * as lib from "./lib"; enum Own { A = lib.Mode.On }`,
  `import * as lib from "./lib"; export { lib };`,
  `export {} from "./lib";`,
  `export { Flags } from "./lib";`,
  `export { Types } from "./lib";`,
  `export { ambient } from "./lib";`,
  `export { Pen } from "./typed";`,
  `export { all } from "./typed";`,
  `export * from "./lib";`,
  `export * as lib from "./lib";`,
  `export type * from "./lib";`,
  `export { Pen } from "./lib";`,
  `export { Shape } from "./lib";`,
  `export { Shape } from "./barrel";`,
  `export { default } from "./lib";`,
  `export { type Pen } from "./lib";`,
  `export { Flag } from "./lib";`,
  `import { Pen } from "./lib"; ${DECORATED}: Pen; }`,
  `import { Pen } from "./lib"; ${DECORATED}: Pen[]; }`,
  `import { Pen } from "./lib"; ${DECORATED}: Pen | null; }`,
  `import { Pen } from "./lib"; ${DECORATED}(pen: Pen) {} }`,
  `import { Pen } from "./lib"; class A { field: Pen; }`,
  `import { Shape } from "./lib"; ${DECORATED}: Shape; }`,
  `import { Mode } from "./lib"; ${DECORATED}: Mode; }`,
  `import { Flag } from "./lib"; ${DECORATED}: Flag; }`,
  `import * as lib from "./lib"; ${DECORATED}: lib.Pen; }`,
];

const REQUIRES = [
  `import lib = require("./lib");`,
  `import lib = require("./lib"); lib.Flag.On;`,
  `import lib = require("./lib"); lib.size;`,
  `import lib = require("./lib"); let pen: lib.Pen;`,
  `import lib = require("./lib"); ${DECORATED}: lib.Pen; }`,
  `export import lib = require("./lib");`,
  `import { Pen } from "./lib"; export = Pen;`,
  `import { Shape } from "./lib"; export = Shape;`,
];

describe.each([
  {},
  { module: "commonjs", emitDecoratorMetadata: true },
  { isolatedModules: true },
  { verbatimModuleSyntax: true },
  { preserveConstEnums: true },
  { emitDecoratorMetadata: true },
  { emitDecoratorMetadata: true, strict: true },
])("with %j", (options) => {
  it("keeps the imports that tsc keeps", () => {
    const uses = "module" in options ? [...USES, ...REQUIRES] : USES;
    const compilerOptions = {
      target: "es2022",
      module: "esnext",
      experimentalDecorators: true,
      ...options,
    };
    const files = {
      "lib.ts": LIBRARY,
      "barrel.ts": `export * from "./lib";`,
      "typed.ts": `export type * from "./lib"; export type * as all from "./lib";`,
      ...Object.fromEntries(uses.map((use, index) => [`use${index}.ts`, use])),
    };
    const output = compile(files, compilerOptions);
    const { module } = linkFiles({ ...files, "tsconfig.json": { compilerOptions } });
    expect(uses.filter((_, index) => !module(`use${index}.ts`).isErased(0))).toEqual(
      uses.filter((_, index) => /"\.\/(lib|barrel|typed)"/.test(output[`use${index}.js`])),
    );
  });
});

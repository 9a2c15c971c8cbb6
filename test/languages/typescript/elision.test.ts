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

describe.each([
  {},
  { isolatedModules: true },
  { verbatimModuleSyntax: true },
  { preserveConstEnums: true },
  { emitDecoratorMetadata: true },
  { emitDecoratorMetadata: true, strict: true },
])("with %j", (options) => {
  it("keeps the imports that tsc keeps", () => {
    const compilerOptions = {
      target: "es2022",
      module: "esnext",
      experimentalDecorators: true,
      ...options,
    };
    const files = {
      "lib.ts": LIBRARY,
      "barrel.ts": `export * from "./lib";`,
      ...Object.fromEntries(USES.map((use, index) => [`use${index}.ts`, use])),
    };
    const output = compile(files, compilerOptions);
    const { module } = linkFiles({ ...files, "tsconfig.json": { compilerOptions } });
    expect(USES.filter((_, index) => !module(`use${index}.ts`).requests[0].isErased)).toEqual(
      USES.filter((_, index) => /"\.\/(lib|barrel)"/.test(output[`use${index}.js`])),
    );
  });
});

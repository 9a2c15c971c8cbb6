import { describe } from "vitest";
import { testInNode } from "../../support/programs";

const COMMONJS = `
      // package.json
      {}`;
const compiled = (options = "") => `${COMMONJS}
      // tsconfig.json
      { "compilerOptions": { "module": "commonjs", "target": "es2022"${options} } }`;

describe("ES modules", () =>
  testInNode({
    "a class that extends one from its importer": `
      import "./base.js";
      // base.js
      import { Leaf } from "./leaf.js";
      export class Base { static leaf() { return new Leaf(); } }
      // leaf.js
      import { Base } from "./base.js";
      export class Leaf extends Base {} // expect: read-before-init`,
    "a hoisted function that reads its own module's constant": `
      import "./a.js";
      // a.js
      import "./b.js";
      const LIMIT = 1;
      export function limit() { return LIMIT; } // expect: read-before-init
      // b.js
      import { limit } from "./a.js";
      export const copy = limit();`,
    "a default export": `
      import "./a.js";
      // a.js
      import "./b.js";
      export default { size: 1 };
      // b.js
      import a from "./a.js";
      export const size = a.size; // expect: read-before-init`,
    "a namespace that is spread": `
      import "./a.js";
      // a.js
      import "./b.js";
      export const size = 1;
      // b.js
      import * as a from "./a.js";
      export const copy = { ...a }; // expect: read-before-init`,
    "a var export": `
      import "./a.js";
      // a.js
      import "./b.js";
      export var size = 1;
      // b.js
      import { size } from "./a.js";
      console.log(size * 2); // expect: read-before-init`,
    "a store that its slice reads": `
      import "./store.js";
      // store.js
      import { slice } from "./slice.js";
      export const store = { slice, state: 1 };
      // slice.js
      import { store } from "./store.js";
      const select = () => store.state; // expect: read-before-init
      export const slice = { initial: select() };`,
    "a hoisted function that needs nothing": `
      import "./a.js";
      // a.js
      import { copy } from "./b.js";
      export function limit() { return 1; }
      // b.js
      import { limit } from "./a.js";
      export const copy = limit();`,
    "a namespace that is only kept": `
      import { b } from "./b.js";
      console.log(b.a.size);
      // a.js
      import "./b.js";
      export const size = 1;
      // b.js
      import * as a from "./a.js";
      export const b = { a };`,
    "a dynamic import back into the importer": `
      import "./a.js";
      // a.js
      import("./b.js").then(({ copy }) => console.log(copy));
      export const size = 1;
      // b.js
      import { size } from "./a.js";
      export const copy = size;`,
  }));

describe("CommonJS", () =>
  testInNode({
    "destructuring a module that is still loading": `
      require("./a.js").run();
      // a.js
      const b = require("./b.js");
      exports.format = (text) => text;
      exports.run = () => b.print();
      // b.js
      const { format } = require("./a.js"); // expect: read-before-init
      exports.print = () => console.log(format("x"));${COMMONJS}`,
    "exports that are set before the require": `
      require("./a.js");
      // a.js
      exports.format = (text) => text;
      require("./b.js");
      // b.js
      console.log(require("./c.js").ok);
      // c.js
      exports.ok = 1;${COMMONJS}`,
    "a require inside a function": `
      console.log(require("./a.js").run());
      // a.js
      const b = require("./b.js");
      module.exports = { size: 1, run: () => b.size() };
      // b.js
      module.exports = { size: () => require("./a.js").size };${COMMONJS}`,
    "a require after module.exports, on both sides": `
      console.log(new (require("./a.js"))().other().constructor.name);
      // a.js
      module.exports = class A { other() { return new B(); } };
      const B = require("./b.js");
      // b.js
      module.exports = class B { other() { return new A(); } };
      const A = require("./a.js");${COMMONJS}`,
    "util.inherits from a module that is still loading": `
      require("./base.js");
      // base.js
      require("./leaf.js");
      exports.Base = function Base() {};
      // leaf.js
      const base = require("./base.js");
      function Leaf() {}
      require("util").inherits(Leaf, base.Base); // expect: read-before-init${COMMONJS}`,
  }));

describe("TypeScript", () =>
  testInNode(
    {
      "an enum from a cycle": `
      import "./a";
      // a.ts
      import { first } from "./b";
      export enum Level { Low, High }
      export const show = () => first;
      // b.ts
      import { Level } from "./a";
      export const first = Level.Low; // expect: read-before-init${compiled()}`,
      "a namespace member that is declared further down": `
      namespace Units {
        const twice = () => metre * 2; // expect: read-before-init
        export const span = twice();
        export const metre = 1;
      }
      console.log(Units.span);${compiled()}`,
      "a decorator that registers in a later map": `
      const register = (type: Function) => void types.set(type.name, type); // expect: read-before-init
      @register class A {}
      const types = new Map<string, Function>();${compiled(', "experimentalDecorators": true')}`,
      "a standard decorator that creates its class's instance": `
      const eager = (type: new () => object, context: ClassDecoratorContext) => void new type();
      @eager class A { limit = LIMIT; } // expect: read-before-init
      const LIMIT = 1;${compiled()}`,
      "a relation given as a function": `
      import "./user";
      // relation.ts
      export const relation = (_type: () => Function) => (_target: object, _key: string) => {};
      // user.ts
      import { Post } from "./post";
      import { relation } from "./relation";
      export class User { @relation(() => Post) posts!: Post[]; }
      // post.ts
      import { User } from "./user";
      import { relation } from "./relation";
      export class Post { @relation(() => User) users!: User[]; }${compiled(', "experimentalDecorators": true, "emitDecoratorMetadata": true')}`,
    },
    "main.ts",
  ));

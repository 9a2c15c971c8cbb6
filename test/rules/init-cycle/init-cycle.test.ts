import { describe } from "vitest";
import { testInDotnet, testInNode } from "../../support/programs";

describe("modules", () => {
  testInNode(
    {
      "initializers that call each other's hoisted functions": `
        import { a } from "./a.js";
        console.log(a);
        // a.js
        import { nameOfB } from "./b.js";
        export function nameOfA() { return "a"; }
        export const a = nameOfB(); // expect: init-cycle
        // b.js
        import { nameOfA } from "./a.js";
        export function nameOfB() { return "b"; }
        export const b = nameOfA();`,
      "an import cycle that no initializer uses": `
        import { a } from "./a.js";
        console.log(a());
        // a.js
        import { b } from "./b.js";
        export const a = () => b.name;
        // b.js
        import { a } from "./a.js";
        export const b = () => a.name;`,
    },
    "main.js",
    "init-cycle",
  );
});

describe("types", () => {
  testInDotnet(
    {
      "each reads what the other has set already": `
        class Left {
          public static string Name = "left";
          public static string Other = Right.Name; // expect: init-cycle
        }
        class Right { public static string Name = "right", Other = Left.Name; }
        // run: Left.Other + Right.Other`,
      "one direction only": `
        class Left { public static string Name = "left", Other = Right.Name; }
        class Right { public static string Name = "right"; public static string Other => Left.Name; }
        // run: Left.Other + Right.Other`,
      constants: `
        class Left { public const string Name = "left"; public static string Other = Right.Name; }
        class Right { public const string Name = "right"; public static string Other = Left.Name; }
        // run: Left.Other + Right.Other`,
      "a cycle with an early read has that finding instead": `
        class Left {
          public static string Name = "left";
          public static string Other = Right.Name.Trim(); // expect: read-before-init
        }
        class Right { public static string Other = Left.Name, Name = "right"; }
        // run: Right.Other`,
    },
    "init-cycle",
  );
});

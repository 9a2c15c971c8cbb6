/** Generates a small program of several modules from a seed. */
import { Random } from "../random";
import type { Declaration, Writer } from "./declarations";
import { DEFERRED, IMMEDIATE, PROBES } from "./expressions";
import { CLASSES } from "./kinds/classes";
import { DATA } from "./kinds/data";
import { FUNCTIONS } from "./kinds/functions";
import { TYPESCRIPT } from "./kinds/typescript";
import { writeModules } from "./modules";

/** Of "published" TypeScript, the analysis sees only the CommonJS that it is compiled to. */
const FLAVOURS = ["esm", "commonjs", "ts-commonjs", "ts-esm", "published"] as const;
export type Flavour = (typeof FLAVOURS)[number];

export interface Program {
  flavour: Flavour;
  files: Record<string, string>;
  /** For the TypeScript flavours. */
  compilerOptions?: Record<string, unknown>;
}

export function generateProgram(seed: number): Program {
  const random = new Random(seed * 7919);
  const flavour = FLAVOURS[seed % FLAVOURS.length];
  const isTypeScript = flavour !== "esm" && flavour !== "commonjs";
  const decorators = isTypeScript
    ? random.pick(["legacy", "standard", undefined] as const)
    : undefined;
  const declarations = writeDeclarations(random, isTypeScript, decorators);
  const files = writeModules(random, spread(random, declarations), flavour);
  if (!isTypeScript) return { flavour, files };
  // ES5 has no private names or standard decorators, and top-level await needs ES2017.
  const text = Object.values(files).join("\n");
  const needsMore = decorators === "standard" || /#|^await/m.test(text);
  // For ES2022, tsc miscompiles the statics of a class that a private field's initializer names.
  const isMiscompiled = /#size = .*Item\d+\./.test(text);
  const newest = !isMiscompiled ? "ES2022" : decorators === "standard" ? "ES2021" : "ESNext";
  const compilerOptions = {
    target: random.pick([needsMore ? "ES2017" : "ES5", "ES2020", newest, newest]),
    module: flavour === "ts-esm" ? "esnext" : "commonjs",
    esModuleInterop: true,
    downlevelIteration: true,
    isolatedModules: random.chance(0.3),
    ...(flavour === "ts-esm" &&
      random.chance(0.2) && { verbatimModuleSyntax: true, isolatedModules: true }),
    // Without this option, tsc miscompiles statics that name a class with private names.
    ...(random.chance(0.3) && {
      useDefineForClassFields: random.chance(0.5) || text.includes("#"),
    }),
    experimentalDecorators: decorators === "legacy",
    emitDecoratorMetadata: decorators === "legacy" && flavour !== "published",
  };
  return { flavour, files, compilerOptions };
}

/** Each runs only earlier ones, so there is an order that works; any may be mentioned for later. */
function writeDeclarations(
  random: Random,
  isTypeScript: boolean,
  decorators: Writer["decorators"],
): Declaration[] {
  const declarations: Declaration[] = [];
  const term = (): string => {
    if (random.chance(0.12)) return random.pick(DEFERRED)("‹any›");
    if (isTypeScript && random.chance(0.05)) return "(1 as typeof ‹name›)";
    if (declarations.length === 0 || random.chance(0.3)) return String(1 + random.below(9));
    const { reads, plainReads } = random.pick(declarations);
    if (plainReads && random.chance(0.15)) return random.pick(PROBES)(random.pick(plainReads));
    const read = random.pick(reads);
    return random.chance(0.3) ? random.pick(IMMEDIATE)(read) : read;
  };
  const value = () => (random.chance(0.25) ? `${term()} + ${term()}` : term());
  const earlier: Writer["earlier"] = (wanted) =>
    random.pick(declarations.filter(({ role }) => role === wanted))?.name;
  const kinds = [...DATA, ...FUNCTIONS, ...CLASSES, ...(isTypeScript ? TYPESCRIPT : [])];
  for (let count = 3 + random.below(6); count > 0; count--) {
    const name = `Item${declarations.length}`;
    const writer = { random, name, value, earlier, isTypeScript, decorators };
    declarations.push({ name, ...random.pick(kinds)(writer) });
  }

  const anyRead = () => random.pick(declarations).reads[0].replaceAll("‹any›", "1");
  const anyName = () => `«${random.pick(declarations).name}»`;
  const fill = (text = "") => text.replaceAll("‹any›", anyRead).replaceAll("‹name›", anyName);
  return declarations.map((each) => ({
    ...each,
    before: fill(each.before),
    code: fill(each.code),
    merged: fill(each.merged),
    after: fill(each.after),
    reads: each.reads.map((read) => fill(read)),
  }));
}

/** Mostly in the order that works, with a declaration out of place now and then. */
function spread(random: Random, declarations: Declaration[]): Declaration[][] {
  const count = 1 + random.below(Math.min(5, declarations.length));
  const modules: Declaration[][] = Array.from({ length: count }, () => []);
  declarations.forEach((declaration, position) => {
    const inOrder = modules[Math.floor((position * count) / declarations.length)];
    const home = random.chance(0.12) ? random.pick(modules) : inOrder;
    home.splice(random.chance(0.08) ? 0 : home.length, 0, declaration);
  });
  return modules.filter((module) => module.length > 0);
}

/** Generates a small program of several modules from a seed. */
import { Random } from "../random";
import { type Declaration, DEFERRED, IMMEDIATE, PROBES, writeDeclaration } from "./declarations";
import { writeModules } from "./modules";

/** "published" is TypeScript of which the analysis sees only the compiled CommonJS. */
export const FLAVOURS = ["esm", "commonjs", "ts-commonjs", "ts-esm", "published"] as const;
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
  const compilerOptions = {
    target: random.pick(["ES2017", "ES2020", "ES2022"]),
    module: flavour === "ts-esm" ? "esnext" : "commonjs",
    esModuleInterop: true,
    isolatedModules: random.chance(0.3),
    experimentalDecorators: decorators === "legacy",
    emitDecoratorMetadata: decorators === "legacy" && flavour === "ts-esm",
  };
  return { flavour, files, compilerOptions };
}

/** Each runs only earlier ones, so there is an order that works; any may be mentioned for later. */
function writeDeclarations(
  random: Random,
  isTypeScript: boolean,
  decorators: "legacy" | "standard" | undefined,
): Declaration[] {
  const declarations: Declaration[] = [];
  const term = (): string => {
    if (random.chance(0.15)) return random.pick(DEFERRED)("‹any›");
    if (declarations.length === 0 || random.chance(0.3)) return String(1 + random.below(9));
    const { reads, plainReads } = random.pick(declarations);
    if (plainReads && random.chance(0.15)) return random.pick(PROBES)(random.pick(plainReads));
    const read = random.pick(reads);
    return random.chance(0.3) ? random.pick(IMMEDIATE)(read) : read;
  };
  const value = () => (random.chance(0.25) ? `${term()} + ${term()}` : term());
  const earlierClass = () => random.pick(declarations.filter(({ isClass }) => isClass))?.name;
  for (let count = 3 + random.below(6); count > 0; count--) {
    const name = `Item${declarations.length}`;
    const writer = { random, name, value, earlierClass, decorators };
    declarations.push(writeDeclaration(writer, isTypeScript));
  }

  const anyRead = () => random.pick(declarations).reads[0].replaceAll("‹any›", "1");
  const fill = (text = "") => text.replaceAll("‹any›", anyRead);
  return declarations.map((each) => ({
    ...each,
    code: fill(each.code),
    after: fill(each.after),
    reads: each.reads.map((read) => fill(read)),
  }));
}

/** Mostly in the order that works, with a declaration out of place now and then. */
function spread(random: Random, declarations: Declaration[]): Declaration[][] {
  const count = 1 + random.below(Math.min(4, declarations.length));
  const modules: Declaration[][] = Array.from({ length: count }, () => []);
  declarations.forEach((declaration, position) => {
    const inOrder = modules[Math.floor((position * count) / declarations.length)];
    const home = random.chance(0.12) ? random.pick(modules) : inOrder;
    home.splice(random.chance(0.08) ? 0 : home.length, 0, declaration);
  });
  return modules.filter((module) => module.length > 0);
}

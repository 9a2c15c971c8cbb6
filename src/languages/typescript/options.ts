/** How one file is compiled, reduced to what changes its behavior at run time. */
export interface CompileOptions {
  /** The edition's year; 2009 for ES5. */
  target: number;
  /** What `import` and `export` turn into. */
  moduleOutput: "esm" | "commonjs";
  /** Only `import type` is dropped; otherwise so is every import that gives no value. */
  keepsUnusedImports: boolean;
  /** Each file is compiled alone, so a `const enum` is an ordinary enum. */
  isolatedModules: boolean;
  preserveConstEnums: boolean;
  useDefineForClassFields: boolean;
  experimentalDecorators: boolean;
  emitDecoratorMetadata: boolean;
  /** The compiler only checks it, so another tool decides what runs. */
  isBuiltElsewhere: boolean;
  strictNullChecks: boolean;
  /** The variable that compiled JSX calls, such as "React". */
  jsxFactory: string;
}

export const ES5 = 2009;
/** The first edition with class fields and static blocks. */
export const ES2022 = 2022;
export const ES_NEXT = 9999;

export function isTypeScriptPath(path: string): boolean {
  return /\.[cm]?tsx?$/i.test(path);
}

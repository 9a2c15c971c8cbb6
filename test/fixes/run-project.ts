import { spawnSync } from "node:child_process";
import { posix } from "node:path";
import ts from "typescript";
import { writeProject } from "../support/analyze";

export type Files = Record<string, string>;

const GLOBALS = `
  declare const console: { log(...values: unknown[]): void };
  declare function setTimeout(run: () => void, delay?: number): unknown;`;
const libraryTrees = new Map<string, ts.SourceFile>();

/** Compiles a project with the real compiler, then runs its `main` file in Node if it has one. */
export function runProject(files: Files): { errors: string[]; output: string } {
  const { errors, emitted } = compile(files);
  const main = Object.keys(emitted).find((path) => /(^|\/)main\.[cm]?js$/.test(path));
  if (!main) return { errors, output: "" };
  const { stdout, stderr } = spawnSync(process.execPath, [main], {
    cwd: writeProject(emitted),
    encoding: "utf8",
  });
  return { errors, output: (stdout + (/^\w*Error\b.*/m.exec(stderr)?.[0] ?? stderr)).trim() };
}

function compile(files: Files): { errors: string[]; emitted: Files } {
  const written = JSON.parse(files["tsconfig.json"] ?? "{}").compilerOptions;
  const { options } = ts.convertCompilerOptionsFromJson(written, "/");
  Object.assign(options, { outDir: undefined, types: [], skipLibCheck: true });
  const texts: Files = { ...files, "globals.d.ts": GLOBALS };
  const emitted = { ...files };
  const isRoot = (path: string) =>
    (options.checkJs ? /\.[cm]?[jt]sx?$/ : /\.[cm]?tsx?$/).test(path);
  if (!Object.keys(files).some(isRoot)) return { errors: [], emitted };

  const host: ts.CompilerHost = {
    ...ts.createCompilerHost(options),
    getCurrentDirectory: () => "/",
    directoryExists: () => true,
    fileExists: (name) => name.slice(1) in texts,
    readFile: (name) => texts[name.slice(1)],
    getSourceFile(name, version) {
      const text = texts[name.slice(1)];
      if (text !== undefined) return ts.createSourceFile(name, text, version);
      if (!libraryTrees.has(name)) {
        libraryTrees.set(name, ts.createSourceFile(name, ts.sys.readFile(name) ?? "", version));
      }
      return libraryTrees.get(name);
    },
    writeFile: (name, text) => (emitted[name.slice(1)] = withExtensions(name, text, files)),
  };
  const roots = Object.keys(texts).filter(isRoot);
  const program = ts.createProgram(
    roots.map((path) => `/${path}`),
    options,
    host,
  );
  const errors = ts
    .getPreEmitDiagnostics(program)
    .map(
      ({ file, messageText }) =>
        `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
    );
  program.emit();
  return { errors, emitted };
}

/** Does what a bundler would for imports without an extension. */
function withExtensions(name: string, text: string, files: Files): string {
  return text.replace(/((?:from |import\(?) ?["'])(\.[^"']*)/g, (whole, head, specifier) => {
    const target = posix.join(posix.dirname(name), specifier).slice(1);
    if (`${target}.ts` in files) return `${whole}.js`;
    return posix.join(target, "index.ts") in files ? `${head}${specifier}/index.js` : whole;
  });
}

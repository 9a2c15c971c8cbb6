import ts from "typescript";

/** Compiles as tsc does, with the whole program in view. Type errors do not stop it. */
export function compile(
  files: Record<string, string>,
  compilerOptions: Record<string, unknown>,
): Record<string, string> {
  const { options } = ts.convertCompilerOptionsFromJson(
    { moduleResolution: "node10", noLib: true, types: [], ...compilerOptions },
    "/",
  );
  const output: Record<string, string> = {};
  const read = (path: string) => files[path.slice(1)];
  const host: ts.CompilerHost = {
    getSourceFile: (path, version) => ts.createSourceFile(path, read(path) ?? "", version),
    writeFile: (path, text) => (output[path.slice(1)] = text),
    fileExists: (path) => read(path) !== undefined,
    readFile: read,
    getDefaultLibFileName: () => "lib.d.ts",
    getCurrentDirectory: () => "/",
    getCanonicalFileName: (path) => path,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => "\n",
  };
  const paths = Object.keys(files).filter((path) => /\.tsx?$/.test(path));
  ts.createProgram(
    paths.map((path) => `/${path}`),
    options,
    host,
  ).emit();
  return output;
}

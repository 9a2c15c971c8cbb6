import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import ts from "typescript";

/**
 * What the real compiler says of a whole project, as one "file code" for each error. Without a
 * tsconfig.json the sources are checked as JavaScript, for names that mean nothing and the like.
 */
export function findCompileErrors(folder: string, sources: string[]): Map<string, string[]> {
  const configFile = join(folder, "tsconfig.json");
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => undefined };
  const project = existsSync(configFile)
    ? ts.getParsedCommandLineOfConfigFile(configFile, { noEmit: true }, host)
    : undefined;
  const program = ts.createProgram(
    project?.fileNames ?? sources.map((path) => join(folder, path)),
    project?.options ?? { allowJs: true, checkJs: true, noEmit: true, ...LOOSE },
  );
  const errors = new Map<string, string[]>();
  for (const { file, code, start, messageText } of ts.getPreEmitDiagnostics(program)) {
    if (!file || (!project && !isFatalInJavaScript(code))) continue;
    const path = relative(folder, file.fileName);
    const { line } = file.getLineAndCharacterOfPosition(start ?? 0);
    const message = `${path}:${line + 1} TS${code} ${ts.flattenDiagnosticMessageText(messageText, " ")}`;
    errors.set(`${path} ${code}`, [...(errors.get(`${path} ${code}`) ?? []), message]);
  }
  return errors;
}

const LOOSE = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  types: [],
  maxNodeModuleJsDepth: 0,
};

/** Syntax errors, unknown or doubled names, missing exports, and writes that would throw. */
function isFatalInJavaScript(code: number): boolean {
  return code < 2000 || [2300, 2304, 2305, 2451, 2540, 2552, 2613, 2614, 2724].includes(code);
}

import { ts } from "ts-morph";
import { findLineStarts, lineAt } from "../../../analysis/locations";
import type { FileChange } from "../../../model/fixes";
import { editedTexts, originalOffset } from "../../editing/edit-set";
import { absolutePath, compile, compileUnedited } from "./compiler";
import { isTypeChecked } from "./dialect";
import type { FixContext } from "./context";

/**
 * A sentence on the first compile error that the changes would add, in the changed files or in
 * `users`. Errors that are there already, say for want of node_modules, do not count.
 */
export function findNewCompileError(
  context: FixContext,
  changes: readonly FileChange[],
  users: readonly string[] = [],
): string | undefined {
  const paths = new Set([...changes.map(({ file }) => file), ...users]);
  const roots = [...paths].filter((path) => isTypeChecked(context, path));
  if (roots.length === 0) return undefined;
  const edited = compile(context, roots, editedTexts(changes));
  for (const path of roots) {
    const errors = errorsIn(edited, absolutePath(context, path));
    if (errors.length === 0) continue;
    const original = compileUnedited(context, roots);
    const change = changes.find(({ file }) => file === path);
    const offsetOf = ({ start = 0 }: ts.Diagnostic): number =>
      change ? originalOffset(change, start) : start;
    const [added] = subtract(errors, errorsIn(original, absolutePath(context, path)), offsetOf);
    if (!added) continue;
    const line = lineAt(findLineStarts(context.textOf(path)), offsetOf(added));
    const [message] = ts.flattenDiagnosticMessageText(added.messageText, "\n").split("\n");
    return `The result would not compile at ${path}:${line}: ${message ?? ""}`;
  }
  return undefined;
}

function errorsIn(program: ts.Program, fileName: string): ts.Diagnostic[] {
  const tree = program.getSourceFile(fileName);
  if (!tree) return [];
  const { isolatedDeclarations } = program.getCompilerOptions();
  return [
    ...program.getSyntacticDiagnostics(tree),
    ...program.getSemanticDiagnostics(tree),
    ...(isolatedDeclarations ? program.getDeclarationDiagnostics(tree) : []),
  ].filter(({ category }) => category === ts.DiagnosticCategory.Error);
}

/** Pairs errors of one code by place first, so that the one left over is the one that is new. */
function subtract(
  errors: readonly ts.Diagnostic[],
  earlier: readonly ts.Diagnostic[],
  offsetOf: (error: ts.Diagnostic) => number,
): ts.Diagnostic[] {
  const unpaired = new Set(earlier);
  const pair = (error: ts.Diagnostic, start?: number): boolean => {
    const match = [...unpaired].find(
      (old) => old.code === error.code && (start === undefined || old.start === start),
    );
    return match !== undefined && unpaired.delete(match);
  };
  return errors.filter((error) => !pair(error, offsetOf(error))).filter((error) => !pair(error));
}

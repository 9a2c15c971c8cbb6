import { readCompilerOptions } from "./compiler";
import type { FixContext } from "./context";
import { isJavaScriptFile, type Source } from "./source";

/** What new code in a file may look like. */
export interface Dialect {
  types: "annotations" | "jsdoc" | "none";
  /** `??=` */
  hasLogicalAssignment: boolean;
  /** A type without `null` and `undefined` rules them out. */
  hasStrictNulls: boolean;
  /** An optional property cannot be given `undefined`. */
  hasExactOptionals: boolean;
}

export function dialectOf(context: FixContext, source: Source): Dialect {
  const { target, strictNullChecks } = context.project.layout.optionsFor(source.path);
  const isChecked = isTypeChecked(context, source.path);
  // JavaScript often runs as it is written, so only its own syntax shows what its engines take.
  const hasLogicalAssignment = source.isJavaScript
    ? /(\?\?|\|\||&&)=|^\s*static\s+(#?[\w$]+\s*[=;]|\{)/m.test(source.text)
    : target >= 2021;
  return {
    types: source.isJavaScript ? (isChecked ? "jsdoc" : "none") : "annotations",
    hasLogicalAssignment: hasLogicalAssignment || source.text.includes("??="),
    hasStrictNulls: isChecked && strictNullChecks,
    hasExactOptionals:
      isChecked && readCompilerOptions(context, source.path).exactOptionalPropertyTypes === true,
  };
}

export function isTypeChecked(context: FixContext, path: string): boolean {
  if (!isJavaScriptFile(path)) return true;
  const directive = /^\s*\/\/\s*@ts-(check|nocheck)\b/m.exec(context.textOf(path))?.[1];
  return directive ? directive === "check" : readCompilerOptions(context, path).checkJs === true;
}

/** Applies the compiler's defaults, which depend on each other and on its version. */
import { type CompileOptions, ES2022, ES5, ES_NEXT, isTypeScriptPath } from "../options";
import { isJsConfig } from "./config-finder";
import type { Config } from "./configs";
import type { JsonObject } from "./folder";
import type { Packages } from "./packages";

export function compileOptionsOf(
  file: string,
  config: Config | undefined,
  packages: Packages,
): CompileOptions {
  const options = config?.options ?? {};
  const isTypeScript = isTypeScriptPath(file);
  if (!isTypeScript && !(config && emitsJavaScriptFiles(config))) {
    return { ...AS_WRITTEN, experimentalDecorators: options.experimentalDecorators === true };
  }
  const isVersion6 = packages.typeScriptMajor(file) >= 6;
  const hasOldDefaults = config !== undefined && !config.hasUnknownBase && !isVersion6;
  const module = lowerCase(options.module);
  const written = targetOf(options, hasOldDefaults);
  // A project that only checks types is built by a bundler, and those keep classes as classes.
  const target = written === ES5 && options.noEmit === true ? 2015 : written;
  const verbatim = options.verbatimModuleSyntax === true;
  return {
    target,
    moduleOutput: moduleOutputOf(
      file,
      module || (hasOldDefaults && target === ES5 ? "commonjs" : "esnext"),
      packages,
    ),
    keepsUnusedImports:
      !isTypeScript ||
      verbatim ||
      options.preserveValueImports === true ||
      ["preserve", "error"].includes(lowerCase(options.importsNotUsedAsValues)),
    isolatedModules: verbatim || options.isolatedModules === true,
    preserveConstEnums: options.preserveConstEnums === true,
    useDefineForClassFields: (options.useDefineForClassFields ?? target >= ES2022) === true,
    experimentalDecorators: options.experimentalDecorators === true,
    emitDecoratorMetadata: options.emitDecoratorMetadata === true,
    isBuiltElsewhere:
      options.noEmit === true ||
      options.emitDeclarationOnly === true ||
      module === "preserve" ||
      lowerCase(options.moduleResolution) === "bundler",
    strictNullChecks: (options.strictNullChecks ?? options.strict ?? !hasOldDefaults) === true,
    jsxFactory: jsxFactoryOf(options),
  };
}

const AS_WRITTEN: CompileOptions = {
  target: ES_NEXT,
  moduleOutput: "esm",
  keepsUnusedImports: true,
  isolatedModules: true,
  preserveConstEnums: false,
  useDefineForClassFields: true,
  experimentalDecorators: false,
  emitDecoratorMetadata: false,
  isBuiltElsewhere: false,
  strictNullChecks: true,
  jsxFactory: "",
};

/** Most configs that take in JavaScript only check it, or write its declarations. */
function emitsJavaScriptFiles(config: Config): boolean {
  const { allowJs, outDir, noEmit, emitDeclarationOnly } = config.options;
  return !isJsConfig(config) && allowJs === true && !!outDir && !noEmit && !emitDeclarationOnly;
}

function targetOf(options: JsonObject, hasOldDefaults: boolean): number {
  const target = lowerCase(options.target);
  if (target === "es3" || target === "es5") return ES5;
  if (target === "es6") return 2015;
  if (/^es\d{4}$/.test(target)) return Number(target.slice(2));
  const isDefault =
    target === "" && hasOldDefaults && !lowerCase(options.module).startsWith("node");
  return isDefault ? ES5 : ES_NEXT;
}

function moduleOutputOf(
  file: string,
  module: string,
  packages: Packages,
): CompileOptions["moduleOutput"] {
  if (/\.m[tj]s$/.test(file)) return "esm";
  if (/\.c[tj]s$/.test(file)) return "commonjs";
  if (!module.startsWith("node")) return /^(?:es|preserve)/.test(module) ? "esm" : "commonjs";
  return packages.enclosing(file)?.manifest.type === "module" ? "esm" : "commonjs";
}

function jsxFactoryOf({ jsx, jsxFactory }: JsonObject): string {
  if (lowerCase(jsx).startsWith("react-jsx")) return "";
  return typeof jsxFactory === "string" ? (jsxFactory.split(".")[0] ?? "") : "React";
}

function lowerCase(value: unknown): string {
  return typeof value === "string" ? value.toLowerCase() : "";
}

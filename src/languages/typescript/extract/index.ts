import { ts } from "ts-morph";
import { findLineStarts } from "../../../analysis/locations";
import type { Statement } from "../../../model/code";
import { readIgnoreComments } from "../../ignore-comments";
import type { ModuleFacts } from "../facts";
import type { CompileOptions } from "../options";
import { findQuotedSpecifiers } from "../quoted-specifiers";
import { collectAssignedMembers } from "./assigned-members";
import { isCommentAt } from "./comments";
import { collectCommonJsExports } from "./commonjs";
import { recognizeCompiledNamespaces } from "./compiled-namespaces";
import { collectExportedDeclarations, markPrivateFunctions } from "./exports";
import { collectGlobalSlots } from "./global-slots";
import { hoistVars } from "./hoisting";
import { declareImports } from "./imports";
import { withRequireLoads } from "./loads";
import { Lowering, NestingError } from "./lowering";
import { lowerBlock } from "./statements";

/** The compiler keeps its parser's errors on the tree, under a name that it does not publish. */
type ParsedFile = ts.SourceFile & { parseDiagnostics: readonly ts.DiagnosticWithLocation[] };

export function extractModule(path: string, text: string, options: CompileOptions): ModuleFacts {
  try {
    const source = ts.createSourceFile(path, text, {
      languageVersion: ts.ScriptTarget.Latest,
      jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
    });
    return lowerModule(path, source as ParsedFile, options);
  } catch (error) {
    // The parser recurses too, and has no limit but the stack.
    throw error instanceof RangeError ? new NestingError() : error;
  }
}

function lowerModule(path: string, source: ParsedFile, options: CompileOptions): ModuleFacts {
  const lineStarts = findLineStarts(source.text);
  const facts: ModuleFacts = {
    path,
    lineStarts,
    routines: [],
    ignores: readIgnoreComments(source.text, lineStarts, (at) => isCommentAt(source, at)),
    format: "esm",
    isScript: false,
    hoisted: [],
    requests: [],
    imports: [],
    bindings: [],
    exports: [],
    starExports: [],
    classes: [],
    statics: [],
  };
  const [error] = source.parseDiagnostics;
  if (error) {
    const message = ts.flattenDiagnosticMessageText(error.messageText, " ");
    facts.syntaxError = { at: error.start, message };
    facts.quotedSpecifiers = findQuotedSpecifiers(source.text);
  }

  const lowering = new Lowering(source, options, facts);
  const body: Statement[] = [];
  declareImports(lowering, source.statements);
  hoistVars(lowering, source.statements);
  lowerBlock(lowering, source.statements, body, facts.hoisted);
  collectExportedDeclarations(lowering);
  // One alias may be used only by a later one.
  for (const finish of lowering.deferred.toReversed()) finish();

  facts.format = formatOf(lowering);
  facts.isScript = !lowering.hasModuleSyntax && !lowering.usesCommonJs;
  recognizeCompiledNamespaces(lowering, body);
  if (facts.format === "commonjs") collectCommonJsExports(lowering, body);
  collectAssignedMembers(lowering);
  collectGlobalSlots(lowering);
  if (!facts.isScript) markPrivateFunctions(lowering);
  lowering.frame.routine.body = [
    ...lowering.hoistedLoads,
    ...(facts.format === "esm" ? body : withRequireLoads(body)),
  ];
  facts.bindings = [...lowering.bindings.values()];
  facts.statics = [...lowering.statics.values()];
  return facts;
}

function formatOf(lowering: Lowering): ModuleFacts["format"] {
  if (lowering.replacesExports) return "commonjs";
  if (!lowering.hasModuleSyntax) return lowering.usesCommonJs ? "commonjs" : "esm";
  if (lowering.options.moduleOutput === "esm") return "esm";
  // TypeScript files may import with `import` and still export through `module.exports`.
  const { exports, starExports } = lowering.facts;
  const hasExports = starExports.length > 0 || exports.some(({ kind }) => kind !== "type");
  return lowering.usesCommonJs && !hasExports ? "commonjs" : "compiled";
}

/** A module's or namespace's variable becomes a function, and each use of it a call. */
import { posix } from "node:path";
import { ts } from "ts-morph";
import type { StaticSymbol } from "../../../model/program";
import { Refusal } from "../../editing/language-fixes";
import { pascalCase } from "../../editing/names";
import { exportedKey, isModuleExports } from "./commonjs";
import { emptyVariable, freshVariableName } from "./declarations";
import type { Draft } from "./draft";
import { GetterRenames, NameTaken } from "./getter-renames";
import * as lazyValue from "./lazy-value";
import { rewriteImporters } from "./rewrite-importers";
import { UseRewriter, type Route } from "./rewrite-uses";
import type { Source } from "./source";
import { findKind, hasModifier, isPlainAssignment, nodeAt, rebindsThis } from "./syntax";
import type { TypedValue, TypeStyle } from "./value-type";

export interface Variable extends TypedValue {
  statement: ts.Statement;
  /** The name that the getter's is made from. */
  noun: string;
  /** How a value without a name is exported. */
  route?: Route;
}

export function findVariable(source: Source, symbol: StaticSymbol): Variable {
  const variable = readVariable(source, nodeAt(source.tree, symbol.at), symbol.name);
  lazyValue.refuseUnmovable(variable, symbol.name);
  if (findKind(variable.initializer, [ts.SyntaxKind.ThisKeyword], rebindsThis).length > 0) {
    throw new Refusal(`The initializer of '${symbol.name}' uses the module's 'this'.`);
  }
  return variable;
}

function readVariable(source: Source, node: ts.Node, title: string): Variable {
  const statement = ts.findAncestor(node, ts.isStatement);
  if (!statement || !(ts.isSourceFile(statement.parent) || ts.isModuleBlock(statement.parent))) {
    throw new Refusal(`'${title}' is declared inside a block, where a function would not be seen.`);
  }
  const anonymous = (initializer: ts.Expression, route: Route): Variable => {
    const { name, dir } = posix.parse(source.path);
    const fileNoun = pascalCase(name === "index" ? posix.basename(dir) : name) || "Instance";
    const key = route[0] === "default" ? undefined : route[0];
    return {
      source,
      statement,
      initializer,
      route,
      noun: key ?? lazyValue.nounFor(initializer) ?? fileNoun,
    };
  };
  if (ts.isExportAssignment(statement)) {
    return anonymous(statement.expression, statement.isExportEquals ? [] : ["default"]);
  }
  if (ts.isExpressionStatement(statement) && isPlainAssignment(statement.expression)) {
    const { left, right } = statement.expression;
    const key = exportedKey(left);
    if (key || isModuleExports(left)) return anonymous(right, key ? [key.text] : []);
  }
  const declaration = node.parent;
  if (ts.isBindingElement(declaration)) {
    throw new Refusal(
      `'${title}' comes from a destructuring pattern. Declare it on its own first.`,
    );
  }
  if (
    !ts.isVariableDeclaration(declaration) ||
    !declaration.initializer ||
    !ts.isVariableStatement(statement)
  ) {
    throw new Refusal(`'${title}' gets its value from other code, not from its declaration.`);
  }
  if (statement.declarationList.flags & ts.NodeFlags.Using) {
    throw new Refusal(`'${title}' is declared with 'using', which disposes of it.`);
  }
  if (statement.declarationList.declarations.length > 1) {
    throw new Refusal(
      `'${title}' shares its statement with other variables. Declare it on its own first.`,
    );
  }
  const { name, type: annotation, initializer } = declaration;
  return { source, statement, name, annotation, initializer, noun: name.getText() };
}

/** Rewrites every use, import and export, and gives the getter's name. */
export function rewriteVariableUses(draft: Draft, variable: Variable, title: string): string {
  const { source, name, noun, route } = variable;
  for (let attempt = 0; ; attempt++) {
    const spell = (old: string): string =>
      `get${attempt === 1 ? "Shared" : ""}${pascalCase(old)}${attempt > 1 ? attempt : ""}`;
    const renames = new GetterRenames(draft, title, spell);
    const rewriter = new UseRewriter(source, renames);
    try {
      const getter = renames.declare(source, noun);
      if (name && ts.isIdentifier(name)) rewriter.followName(name, [], isAlsoType(source, name));
      if (route) rewriter.exports.push({ route });
      rewriteImporters(rewriter);
      renames.commit();
      return getter;
    } catch (error) {
      if (!(error instanceof NameTaken)) throw error;
    }
  }
}

function isAlsoType(source: Source, name: ts.Identifier): boolean {
  return source
    .identifiers(name.text)
    .some(
      ({ parent }) =>
        (ts.isTypeAliasDeclaration(parent) ||
          ts.isInterfaceDeclaration(parent) ||
          ts.isModuleDeclaration(parent)) &&
        parent.parent === name.parent.parent.parent.parent,
    );
}

export function defineVariableGetter(
  draft: Draft,
  variable: Variable,
  getter: string,
  style: TypeStyle,
  converted: ReadonlySet<ts.Node | undefined>,
): void {
  const { source, statement, noun } = variable;
  const lazy = lazyValue.planLazyValue(draft, variable, style, false);
  const store = freshVariableName(draft, source, `cached${pascalCase(noun)}`);
  const factory = freshVariableName(draft, source, `create${pascalCase(noun)}`);
  const { at, end } = source.spanWithComments(statement);
  const indent = source.indentOf(statement);
  const { lineEnd } = source.layout;

  const storeLines = [
    "// A var is hoisted, so the getter works even before this line has run.",
    ...emptyVariable(lazy.dialect, "var", store, lazyValue.storedType(lazy, factory)),
  ];
  const blank = lazyValue.needsBlankLine(source, at, "before") ? lineEnd + indent : "";
  const before = blank + source.format([...storeLines, "", ""], indent);
  // On a function, `@type` would describe the function and not what it gives.
  const comments = source.text
    .slice(at, statement.getStart())
    .replace(/@type(?=\s*\{)/, "@returns");

  const lines = [
    `${exportKeywords(statement)}function ${getter}()${lazyValue.annotate(lazy)} {`,
    ...lazyValue.getterBody(lazy, store, `${factory}()`),
    "}",
    ...(lazy.needsFactory
      ? ["", `function ${factory}() {`, `\treturn ${lazyValue.INITIALIZER};`, "}"]
      : []),
    ...exportLines(variable, getter),
  ];
  const code = lazyValue.fillIn(draft, lazy, statement, lines, indent);
  const next = ts.forEachChild(statement.parent, (node) =>
    node.pos >= statement.end ? node : undefined,
  );
  const after =
    !(next && converted.has(next)) && lazyValue.needsBlankLine(source, end, "after") ? lineEnd : "";
  draft.replace(source.path, at, end, before + comments + code + after);
}

function exportKeywords(statement: ts.Statement): string {
  if (ts.isExportAssignment(statement)) return statement.isExportEquals ? "" : "export default ";
  return hasModifier(statement, ts.SyntaxKind.ExportKeyword) ? "export " : "";
}

function exportLines({ statement, route }: Variable, getter: string): string[] {
  if (ts.isExportAssignment(statement))
    return statement.isExportEquals ? ["", `export = ${getter};`] : [];
  if (!route) return [];
  const object = statement.getText().startsWith("module") ? "module.exports" : "exports";
  const key = route[0] === "default" ? "default" : getter;
  return ["", `${route.length === 0 ? object : `${object}.${key}`} = ${getter};`];
}

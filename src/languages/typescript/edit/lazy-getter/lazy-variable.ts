/** A module's or namespace's variable becomes a function, and each use of it a call. */
import { ts } from "ts-morph";
import type { Span } from "../../../../model/code";
import { Refusal } from "../../../editing/language-fixes";
import { pascalCase } from "../../../editing/names";
import { emptyVariable, freshVariableName } from "../declarations";
import type { Draft } from "../draft";
import type { Variable } from "./find-variable";
import { GetterRenames, NameTaken } from "./getter-renames";
import { fillIn, needsBlankLine } from "./getter-layout";
import * as lazyValue from "./lazy-value";
import { rewriteImporters } from "./rewrite-importers";
import { UseRewriter } from "./rewrite-uses";
import type { Source } from "../source";
import { hasModifier } from "../syntax";
import type { TypeStyle } from "./value-type";

const WHY_VAR = "// A var is hoisted, so the getter works even before this line has run.";

/** Rewrites every use, import and export, and gives the getter's name. */
export function rewriteVariableUses(draft: Draft, variable: Variable): string {
  const { symbol, source, name, noun, route } = variable;
  for (let attempt = 0; ; attempt++) {
    const spell = (old: string): string =>
      `get${attempt === 1 ? "Shared" : ""}${pascalCase(old)}${attempt > 1 ? attempt : ""}`;
    const renames = new GetterRenames(draft, symbol.name, spell);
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

/** `converted` holds the declarations that become getters in the same fix. */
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
  const indent = source.indentOf(statement);
  const { at, end, before, comments, after, origin } = makeRoom(variable, converted);

  const isExplained = source.text.includes(WHY_VAR) || draft.isClaimed(source, WHY_VAR);
  const storeLines = [
    ...(isExplained ? [] : [draft.claim(source, WHY_VAR)]),
    ...emptyVariable(lazy.dialect, "var", store, lazyValue.storedType(lazy, factory)),
  ];
  const factoryLines = ["", `function ${factory}() {`, `\treturn ${lazyValue.INITIALIZER};`, "}"];
  const lines = [
    `${exportKeywords(statement)}function ${getter}()${lazyValue.annotate(lazy)} {`,
    ...lazyValue.getterBody(lazy, store, `${factory}()`),
    "}",
    ...(lazy.needsFactory ? factoryLines : []),
    ...exportLines(variable, getter),
  ];
  const parts = [
    before,
    source.format([...storeLines, "", ""], indent),
    // On a function, `@type` would describe the function and not what it gives.
    draft.take(source.path, comments.at, comments.end).replace(/@type(?=\s*\{)/, "@returns"),
    fillIn(draft, lazy, origin, lines, indent),
    after,
  ];
  draft.replace(source.path, at, end, parts.join(""));
}

/** The range that the getter replaces, and the text that joins it to the code around it. */
interface Room {
  at: number;
  end: number;
  before: string;
  comments: Span;
  after: string;
  /** The statement, or the variable's part of it. */
  origin: ts.Node;
}

/** A statement that declares further variables is ended before the getter and begun again after. */
function makeRoom(
  { source, statement, name }: Variable,
  converted: ReadonlySet<ts.Node | undefined>,
): Room {
  const indent = source.indentOf(statement);
  const { lineEnd } = source.layout;
  const { at, end } = source.spanWithComments(statement);
  const next = ts.forEachChild(statement.parent, (node) =>
    node.pos >= statement.end ? node : undefined,
  );
  const isNextConverted = next && converted.has(partsOf(next)[0]);
  const room = {
    at,
    end,
    before: needsBlankLine(source, at, "before") ? lineEnd + indent : "",
    comments: { at, end: statement.getStart() },
    after: !isNextConverted && needsBlankLine(source, end, "after") ? lineEnd : "",
    origin: statement as ts.Node,
  };
  const parts = partsOf(statement);
  const own = name?.parent ?? statement;
  const [left, right] = [parts[parts.indexOf(own) - 1], parts[parts.indexOf(own) + 1]];
  const gaps = [
    left && source.text.slice(left.end, own.getStart()),
    right && source.text.slice(own.end, right.getStart()),
  ];
  if (gaps.some((gap) => gap?.includes("/"))) {
    throw new Refusal(
      `The statement at ${source.describePlace(statement)} has comments between its variables. Split it first.`,
    );
  }
  if (left) {
    const before = source.format([converted.has(left) ? "" : ";", "", ""], indent);
    Object.assign(room, { at: left.end, before, comments: { at, end: at } });
  }
  if (right && converted.has(right)) return { ...room, end: own.end, after: "", origin: own };
  if (!right) return room;
  const keywords = source.text.slice(statement.getStart(), parts[0]?.pos);
  return {
    ...room,
    end: right.getStart(),
    after: source.format(["", "", `${keywords} `], indent),
    origin: own,
  };
}

function partsOf(statement: ts.Node): readonly ts.Node[] {
  return ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement];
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

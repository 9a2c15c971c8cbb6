import { ts } from "ts-morph";
import type { Span } from "../../../model/code";
import type { Location } from "../../../model/results";
import { findLineStarts, lineAt } from "../../../analysis/locations";
import { detectLayout, endsLine, indentAt, joinLines, offsetOf } from "../../editing/layout";
import { startsLine, type Layout } from "../../editing/layout";
import { findAll, isReference, nodeAt } from "./syntax";

/** One parsed file, with what an edit needs to know of its names and its style. */
export class Source {
  readonly tree: ts.SourceFile;
  readonly layout: Layout;
  readonly isJavaScript: boolean;
  private identifiersByText?: Map<string, ts.Identifier[]>;
  private scopes?: ts.TypeChecker;

  constructor(
    readonly path: string,
    readonly text: string,
    neighbours: Iterable<string>,
  ) {
    const options = {
      languageVersion: ts.ScriptTarget.Latest,
      jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
    };
    this.tree = ts.createSourceFile(`/${path}`, text, options, true);
    this.layout = detectLayout(text, neighbours);
    this.isJavaScript = isJavaScriptFile(path);
  }

  nodeAt(location: Location): ts.Node {
    return nodeAt(this.tree, offsetOf(this.text, location));
  }

  /** "src/config.ts:12" */
  describePlace(node: ts.Node): string {
    return `${this.path}:${lineAt(findLineStarts(this.text), node.getStart())}`;
  }

  identifiers(text: string): readonly ts.Identifier[] {
    if (!this.identifiersByText) {
      this.identifiersByText = new Map();
      for (const identifier of findAll(this.tree, ts.isIdentifier)) {
        const alike = this.identifiersByText.get(identifier.text) ?? [];
        this.identifiersByText.set(identifier.text, alike);
        alike.push(identifier);
      }
    }
    return this.identifiersByText.get(text) ?? [];
  }

  /** The uses in this file of the variable, class, namespace or import that `name` declares. */
  referencesTo(name: ts.Identifier): ts.Identifier[] {
    return this.identifiers(name.text).filter(
      (use) => isReference(use) && this.declarationsOf(use.text, use).includes(name.parent),
    );
  }

  /** What a name would mean if it were written at `place`; empty for a global. */
  declarationsOf(name: string, place: ts.Node): readonly ts.Node[] {
    const meaning = ts.SymbolFlags.Value | ts.SymbolFlags.ExportValue | ts.SymbolFlags.Alias;
    this.scopes ??= bindAlone(this.tree);
    return this.scopes.resolveName(name, place, meaning, false)?.declarations ?? [];
  }

  /** A new variable of this name would clash with another, hide one, or be hidden. */
  usesVariableName(name: string): boolean {
    return (
      this.text.includes(name) &&
      this.identifiers(name).some(
        (each) =>
          isReference(each) ||
          !(
            ts.isPropertyAccessExpression(each.parent) ||
            ts.isPropertyAssignment(each.parent) ||
            ts.isClassElement(each.parent) ||
            ts.isTypeElement(each.parent)
          ),
      )
    );
  }

  /** The node with the comments that touch it from above and those that follow it on its line. */
  spanWithComments(node: ts.Node): Span {
    let at = node.getStart();
    for (const comment of (ts.getLeadingCommentRanges(this.text, node.pos) ?? []).toReversed()) {
      const isDetached = /\n\s*\n|\r\r/.test(this.text.slice(comment.end, at));
      if (isDetached || FILE_COMMENT.test(this.text.slice(comment.pos, comment.end))) break;
      at = comment.pos;
    }
    // Code without semicolons puts one in front of a line that starts with a bracket.
    const guardsNextLine =
      this.text[node.end - 1] === ";" &&
      startsLine(this.text, node.end - 1) &&
      !endsLine(this.text, node.end);
    const end = (guardsNextLine ? node.getLastToken()?.pos : undefined) ?? node.end;
    return { at, end: ts.getTrailingCommentRanges(this.text, end)?.at(-1)?.end ?? end };
  }

  /** Whether a bracket at the start of this statement would continue the one above it. */
  followsOpenStatement(statement: ts.Node): boolean {
    return statement.pos > 0 && !";{".includes(this.text.charAt(statement.pos - 1));
  }

  indentOf(node: ts.Node): string {
    return indentAt(this.text, node.getStart());
  }

  /** Lays out new code: leading tabs become levels, and semicolons go if the file does without. */
  format(lines: readonly string[], indent: string): string {
    const keepsSemicolons = this.usesSemicolons();
    const styled = lines.map((line) => (keepsSemicolons ? line : line.replace(/;$/, "")));
    return joinLines(styled, indent, this.layout);
  }

  get quote(): string {
    return findAll(this.tree, ts.isStringLiteral)[0]?.getText()[0] ?? '"';
  }

  private usesSemicolons(): boolean {
    const statements = findAll(this.tree, isTerminated, ts.isExpression);
    const withSemicolon = statements.filter(
      ({ end }) => this.text[end - 1] === ";" && !startsLine(this.text, end - 1),
    );
    return withSemicolon.length * 2 >= statements.length;
  }
}

export function isJavaScriptFile(path: string): boolean {
  return /\.[cm]?jsx?$/i.test(path);
}

/** It speaks of the file or of a region, so it belongs to no declaration. */
const FILE_COMMENT =
  /^\/\/\/\s*<|^\/\*!|^\/\/\s*#(end)?region|@(ts-check|ts-nocheck|jsx\w*|flow|license|file(overview)?|module)\b|eslint-(disable|enable)(?!-)|copyright|SPDX-/i;

function isTerminated(node: ts.Node): node is ts.Node {
  return (
    ts.isVariableStatement(node) ||
    ts.isExpressionStatement(node) ||
    ts.isReturnStatement(node) ||
    ts.isImportDeclaration(node) ||
    ts.isExportAssignment(node) ||
    ts.isPropertyDeclaration(node)
  );
}

/** A checker that knows one file and no library: enough for scopes, at the cost of binding it. */
function bindAlone(tree: ts.SourceFile): ts.TypeChecker {
  const options = { noLib: true, noResolve: true, allowJs: true, types: [] };
  return ts
    .createProgram([tree.fileName], options, {
      getSourceFile: (name) => (name === tree.fileName ? tree : undefined),
      fileExists: (name) => name === tree.fileName,
      readFile: () => undefined,
      writeFile: () => undefined,
      getDefaultLibFileName: () => "lib.d.ts",
      getCurrentDirectory: () => "/",
      getCanonicalFileName: (name) => name,
      useCaseSensitiveFileNames: () => true,
      getNewLine: () => "\n",
    })
    .getTypeChecker();
}

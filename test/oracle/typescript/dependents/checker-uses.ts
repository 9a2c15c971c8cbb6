/** The uses of statics as TypeScript's checker sees them. It shares no code with the product. */
import { dirname, join, relative } from "node:path";
import ts from "typescript";

/** "file:line:column" of a static's name, and the same for each of its uses. */
export type UsesByStatic = Map<string, Set<string>>;

export function findUsesWithChecker(root: string, files: string[]): UsesByStatic {
  const paths = files.map((file) => join(root, file));
  const program = ts.createProgram(paths, optionsFor(root));
  const checker = program.getTypeChecker();
  const sources = paths.flatMap((path) => program.getSourceFile(path) ?? []);
  const analyzed = new Set(sources);
  const place = (node: ts.Node) => {
    const source = node.getSourceFile();
    const at = node.getStart() + (ts.isStringLiteralLike(node) ? 1 : 0);
    const { line, character } = source.getLineAndCharacterOfPosition(at);
    return `${relative(root, source.fileName).replaceAll("\\", "/")}:${line + 1}:${character + 1}`;
  };

  const uses: UsesByStatic = new Map();
  const visit = (node: ts.Node) => {
    if (isErased(node)) return;
    ts.forEachChild(node, visit);
    if (!isName(node) || isDeclaredHere(node) || isPassedOn(node)) return;
    const name = staticNameOf(symbolAt(checker, node));
    if (!name || name === node || !analyzed.has(name.getSourceFile())) return;
    const key = place(name);
    uses.set(key, (uses.get(key) ?? new Set()).add(place(node)));
  };
  sources.forEach(visit);
  return uses;
}

function optionsFor(root: string): ts.CompilerOptions {
  const path = ts.findConfigFile(root, ts.sys.fileExists);
  const config = path && ts.readConfigFile(path, ts.sys.readFile).config;
  const host = { ...ts.sys, readDirectory: () => [] };
  const own = config ? ts.parseJsonConfigFileContent(config, host, dirname(path)).options : {};
  return {
    ...own,
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    jsx: ts.JsxEmit.Preserve,
    // All projects are checked as one program, in which unrelated scripts would share their names.
    moduleDetection: ts.ModuleDetectionKind.Force,
    allowJs: true,
    types: [],
  };
}

/** Types, imports and exports. */
function isErased(node: ts.Node): boolean {
  if (ts.isHeritageClause(node)) return node.token === ts.SyntaxKind.ImplementsKeyword;
  const isAbstractOrAmbient = ts.ModifierFlags.Ambient | ts.ModifierFlags.Abstract;
  return (
    (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isImportDeclaration(node) ||
    ts.isImportEqualsDeclaration(node) ||
    ts.isExportDeclaration(node) ||
    ts.isJsxClosingElement(node) ||
    (ts.isClassElement(node) && (ts.getCombinedModifierFlags(node) & isAbstractOrAmbient) !== 0)
  );
}

function isName(node: ts.Node): boolean {
  return (
    ts.isMemberName(node) ||
    (ts.isStringLiteralLike(node) &&
      ts.isElementAccessExpression(node.parent) &&
      node.parent.argumentExpression === node)
  );
}

function isDeclaredHere(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isBindingElement(parent) && parent.name === node) {
    return (
      !ts.isObjectBindingPattern(parent.parent) || !!(parent.propertyName ?? parent.dotDotDotToken)
    );
  }
  const isUse = ts.isPropertyAccessExpression(parent) || ts.isShorthandPropertyAssignment(parent);
  return !isUse && (parent as ts.NamedDeclaration).name === node;
}

/** `export default name` and `module.exports = name` are exports like `export { name }`. */
function isPassedOn(node: ts.Node): boolean {
  const write = ts.isPropertyAccessExpression(node.parent) ? node.parent.parent : node.parent;
  const isWholeExport =
    ts.isBinaryExpression(write) && /^module\.exports = \w+$/.test(write.getText());
  return isWholeExport || ts.isExportAssignment(node.parent);
}

function symbolAt(checker: ts.TypeChecker, node: ts.Node): ts.Symbol | undefined {
  const { parent } = node;
  let symbol: ts.Symbol | undefined;
  if (ts.isShorthandPropertyAssignment(parent) && parent.name === node) {
    symbol = checker.getShorthandAssignmentValueSymbol(parent);
  } else if (ts.isBindingElement(parent) && parent.initializer !== node) {
    symbol = checker.getTypeAtLocation(parent.parent).getProperty(node.getText());
  } else {
    symbol = checker.getSymbolAtLocation(node);
  }
  // A variable may share its name, and so its symbol, with an imported type.
  const isAlias =
    symbol && symbol.flags & ts.SymbolFlags.Alias && !(symbol.flags & ts.SymbolFlags.Variable);
  return symbol && isAlias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** The name in the declaration of a static; undefined for any other symbol. */
function staticNameOf(symbol: ts.Symbol | undefined): ts.Node | undefined {
  const declaration = symbol?.valueDeclaration;
  if (!declaration) return undefined;
  const flags = ts.getCombinedModifierFlags(declaration);
  if (ts.isPropertyDeclaration(declaration)) {
    return flags & ts.ModifierFlags.Static ? declaration.name : undefined;
  }
  if (ts.isExportAssignment(declaration)) {
    return ts.isFunctionLike(declaration.expression)
      ? undefined
      : declaration.getChildAt(
          declaration.getChildren().findIndex(({ kind }) => kind === ts.SyntaxKind.DefaultKeyword),
        );
  }
  if (ts.isPropertyAccessExpression(declaration)) {
    return isClassProperty(symbol, declaration) ? declaration.name : undefined;
  }
  const isVariable = ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration);
  return isVariable && !(flags & ts.ModifierFlags.Ambient) && isModuleLevel(declaration)
    ? declaration.name
    : undefined;
}

/** `Shape.unit = value` in JavaScript, where a function as the value would be a method. */
function isClassProperty(symbol: ts.Symbol, target: ts.PropertyAccessExpression): boolean {
  const owner = (symbol as ts.Symbol & { parent?: ts.Symbol }).parent;
  return (
    ts.isIdentifier(target.expression) &&
    !!owner &&
    (owner.flags & ts.SymbolFlags.Class) !== 0 &&
    !(ts.isBinaryExpression(target.parent) && ts.isFunctionLike(target.parent.right))
  );
}

function isModuleLevel(declaration: ts.VariableDeclaration | ts.BindingElement): boolean {
  const variable = ts.isBindingElement(declaration)
    ? ts.walkUpBindingElementsAndPatterns(declaration)
    : declaration;
  const list = variable.parent;
  if (
    !ts.isVariableDeclarationList(list) ||
    /^require\(/.test(variable.initializer?.getText() ?? "")
  ) {
    return false;
  }
  if (list.flags & ts.NodeFlags.BlockScoped) {
    const block = list.parent.parent;
    return (
      ts.isVariableStatement(list.parent) && (ts.isSourceFile(block) || ts.isModuleBlock(block))
    );
  }
  return !ts.findAncestor(list, (node) => ts.isFunctionLike(node) || ts.isClassLike(node));
}

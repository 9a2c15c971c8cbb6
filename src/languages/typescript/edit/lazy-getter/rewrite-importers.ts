import { ts } from "ts-morph";
import { mentions } from "../../../editing/names";
import { isExportsObject } from "./commonjs";
import { rewriteTypeQuery } from "./getter-calls";
import { namesType, UseRewriter, type Export, type Route } from "./rewrite-uses";
import { isModuleSpecifier, isRequireCall } from "../module-syntax";
import { findAll, isAccess, isWritten, keyOf, withWrappers } from "../syntax";

/** Takes all of a module's exports, and so may reach one without naming it. */
const TAKES_WHOLE_MODULE = /\bexport\s*\*|\b(require|import)\s*\(/;
const NAMESPACE_IMPORT = /\*\s*as\s+([\p{ID_Continue}$]+)/gu;

/** Follows the variable out of its file, through every re-export, into all that import it. */
export function rewriteImporters(origin: UseRewriter): void {
  const { renames } = origin;
  const { context } = renames.draft;
  const { project } = context;
  const visited = new Set<string>();
  const exporters = [origin];
  for (const exporter of exporters) {
    const { path } = exporter.source;
    for (const exported of exporter.exports) {
      const { route } = exported;
      const visit = `${path} ${route.join(".")}`;
      // A module that re-exports its own namespace makes routes without end.
      if (visited.has(visit) || new Set(route).size < route.length - 1) continue;
      visited.add(visit);
      const isCommonJs = project.formatOf(path) === "commonjs";
      if (isCommonJs) followOwnExports(exporter, route);
      for (const importer of project.importersOf(path)) {
        if (!isCommonJs && !mayImport(context.textOf(importer), route)) continue;
        const rewriter = new UseRewriter(context.source(importer), renames);
        for (const specifier of findAll(rewriter.source.tree, isModuleSpecifier)) {
          if (project.resolve(importer, specifier.text) !== path) continue;
          followImport(rewriter, specifier.parent, exported, isCommonJs);
        }
        exporters.push(rewriter);
      }
    }
  }
}

/** Saves parsing the many importers that take other names from the module. */
function mayImport(text: string, [key = "default"]: Route): boolean {
  if (key === "default" || mentions(text, key) || TAKES_WHOLE_MODULE.test(text)) return true;
  return [...text.matchAll(NAMESPACE_IMPORT)].some(([declaration, name = ""]) =>
    mentions(text.replace(declaration, "").replaceAll(`${name}.`, ""), name),
  );
}

/** A CommonJS module can use its own exports, and add to them. */
function followOwnExports(exporter: UseRewriter, route: Route): void {
  const isUse = (node: ts.Node): node is ts.Node =>
    isExportsObject(node) && isAccess(node.parent) && node.parent.expression === node;
  const uses = findAll(exporter.source.tree, isUse);
  const definitions = uses.filter(
    ({ parent }) => isAccess(parent) && keyOf(parent)?.text === route[0] && isWritten(parent),
  );
  if (definitions[1]) exporter.renames.refuse(exporter.source, definitions[1], "is assigned again");
  for (const use of uses.filter((each) => !definitions.includes(each))) {
    if (route.length === 0 && isWritten(use.parent)) {
      exporter.renames.refuse(exporter.source, use, "is also given other exports as properties");
    }
    exporter.followValue(use, route);
  }
  const isThroughThis = (node: ts.Node): node is ts.Node =>
    isAccess(node) &&
    node.expression.kind === ts.SyntaxKind.ThisKeyword &&
    route.length > 0 &&
    keyOf(node)?.text === route[0];
  const [unsure] = findAll(exporter.source.tree, isThroughThis, ts.isClassLike);
  if (unsure) exporter.renames.refuse(exporter.source, unsure, "may be reached through 'this'");
}

function followImport(
  rewriter: UseRewriter,
  node: ts.Node,
  exported: Export,
  isCommonJs: boolean,
): void {
  const { route } = exported;
  // ES modules see the whole of `module.exports` as the default export.
  const seenByModules =
    route.length === 0 || (isCommonJs && route[0] !== "default")
      ? [...(route.length > 0 ? [exported] : []), { route: ["default", ...route] }]
      : [exported];
  if (isRequireCall(node)) return rewriter.followValue(node, route);
  if (ts.isImportEqualsDeclaration(node.parent))
    return rewriter.followBinding(node.parent.name, route);
  if (ts.isImportTypeNode(node.parent)) {
    const { isTypeOf, qualifier } = node.parent;
    if (isTypeOf && qualifier) rewriteTypeQuery(rewriter, node.parent, qualifier, route, 0);
    return;
  }
  for (const seen of seenByModules) {
    if (ts.isImportDeclaration(node)) followImportClause(rewriter, node.importClause, seen, route);
    else if (ts.isExportDeclaration(node)) followReexport(rewriter, node, seen);
    else followPromise(rewriter, node, seen.route);
  }
}

function followImportClause(
  rewriter: UseRewriter,
  clause: ts.ImportClause | undefined,
  { route, sharesNameWithType = false }: Export,
  routeInExporter: Route,
): void {
  const { source, renames } = rewriter;
  const [key, ...rest] = route;
  if (clause?.name && key === "default") rewriter.followBinding(clause.name, rest);
  const bindings = clause?.namedBindings;
  if (!bindings) return;
  const takesMembers = ts.isNamespaceImport(bindings)
    ? source.referencesTo(bindings.name).some((use) => !use.parent.getText().endsWith(".default"))
    : bindings.elements.some((each) => (each.propertyName ?? each.name).text !== "default");
  if (routeInExporter.length === 0 && takesMembers) {
    renames.refuse(source, bindings, "has its members imported as if they were exports");
  }
  if (ts.isNamespaceImport(bindings)) return rewriter.followName(bindings.name, route);
  for (const specifier of bindings.elements) {
    if ((specifier.propertyName ?? specifier.name).text !== key) continue;
    if (rest.length === 0) {
      const uses = source.referencesTo(specifier.name);
      if (sharesNameWithType && uses.every(namesType)) continue;
      const needsType = uses.some((use) => namesType(use) || ts.isExportSpecifier(use.parent));
      rewriter.renameSpecifier(specifier, sharesNameWithType && needsType);
    }
    rewriter.followName(specifier.name, rest, sharesNameWithType);
  }
}

function followReexport(rewriter: UseRewriter, node: ts.ExportDeclaration, exported: Export): void {
  const { source, renames } = rewriter;
  const [key = "default", ...rest] = exported.route;
  const clause = node.exportClause;
  if (!clause) {
    if (key === "default" || declaresExport(source.tree, key)) return;
    const { project } = renames.draft.context;
    const isTaken = rest.length === 0 && project.exportsName(source.path, renames.getterName(key));
    if (isTaken) renames.declare(source, key);
    rewriter.exports.push(exported);
  } else if (ts.isNamespaceExport(clause)) {
    rewriter.exports.push({ route: [clause.name.text, ...exported.route] });
  } else {
    for (const specifier of clause.elements) {
      if ((specifier.propertyName ?? specifier.name).text !== key) continue;
      rewriter.reexport(specifier, rest, exported.sharesNameWithType);
    }
  }
}

/** A module's own export hides one of the same name behind `export *`. */
function declaresExport(tree: ts.SourceFile, key: string): boolean {
  const isExport = (node: ts.Node): node is ts.Node =>
    ts.isIdentifier(node) &&
    node.text === key &&
    ts.getNameOfDeclaration(node.parent as ts.Declaration) === node &&
    !ts.isInterfaceDeclaration(node.parent) &&
    !ts.isTypeAliasDeclaration(node.parent) &&
    (ts.isExportSpecifier(node.parent) ||
      (ts.getCombinedModifierFlags(node.parent as ts.Declaration) & ts.ModifierFlags.Export) !== 0);
  return findAll(tree, isExport, (node) => ts.isBlock(node) || ts.isModuleBlock(node)).length > 0;
}

/** Follows `import()` through `await` or `then`. */
function followPromise(rewriter: UseRewriter, promise: ts.Node, route: Route): void {
  const { parent } = withWrappers(promise);
  if (ts.isAwaitExpression(parent)) return rewriter.followValue(parent, route);
  if (ts.isExpressionStatement(parent) || ts.isVoidExpression(parent)) return;
  const isThen = ts.isPropertyAccessExpression(parent) && parent.name.text === "then";
  const callback = isThen && ts.isCallExpression(parent.parent) && parent.parent.arguments[0];
  if (callback && (ts.isArrowFunction(callback) || ts.isFunctionExpression(callback))) {
    const [module] = callback.parameters;
    if (module) rewriter.followBinding(module.name, route);
    return;
  }
  rewriter.refuseWholeUse(promise);
}

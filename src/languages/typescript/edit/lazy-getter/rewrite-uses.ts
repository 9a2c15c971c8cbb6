import { ts } from "ts-morph";
import { becomesExports, exportedKey, targetAssignedFrom } from "./commonjs";
import { callGetter, rewriteTypeQuery } from "./getter-calls";
import type { GetterRenames } from "./getter-renames";
import type { Source } from "../source";
import { isRequireCall } from "../module-syntax";
import { hasModifier, isAccess, keyOf, unwrap, withWrappers } from "../syntax";

/**
 * The keys that lead from a value to the variable: ["logger"] from its module's namespace object,
 * and none from the variable itself.
 */
export type Route = readonly string[];

export interface Export {
  route: Route;
  /** A type is exported under the same name, and has to stay. */
  sharesNameWithType?: boolean;
}

/** Rewrites the uses of a variable in one file, and collects the exports through which it leaves. */
export class UseRewriter {
  readonly exports: Export[] = [];

  constructor(
    readonly source: Source,
    readonly renames: GetterRenames,
  ) {}

  /** Follows a declared name, which the caller renames if it is the variable itself. */
  followName(name: ts.Identifier, route: Route, sharesNameWithType = false): void {
    const { source, renames } = this;
    if (route.length === 0) renames.declare(source, name.text);
    if (route.length === 0 && !sharesNameWithType) renames.renameInDocLinks(source, name.text);
    if (isExportedInPlace(name)) this.exportInPlace(name, route, sharesNameWithType);
    for (const use of source.referencesTo(name)) {
      const entity = outermostQualifiedName(use);
      if (ts.isExportSpecifier(use.parent)) {
        this.reexport(use.parent, route, sharesNameWithType);
      } else if (ts.isTypeQueryNode(entity.parent)) {
        rewriteTypeQuery(this, entity.parent, entity.parent.exprName, route, 1);
      } else if (ts.isImportEqualsDeclaration(entity.parent)) {
        if (entity.getText().split(".")[1] === route[0] || route.length === 0) {
          renames.refuse(source, use, "is aliased by an import declaration");
        }
      } else if (!namesType(use)) {
        if (route.length === 0) renames.rename(source, use);
        this.followValue(use, route);
      }
    }
  }

  /** Follows an expression. If it gives the variable itself, it has been renamed to the getter. */
  followValue(value: ts.Node, route: Route): void {
    const outer = withWrappers(value);
    const { parent } = outer;
    if (this.exportValue(value, route)) return;
    const isBound = ts.isVariableDeclaration(parent) && parent.initializer === outer;
    if (route.length === 0) {
      const isImport = isBound && ts.isIdentifier(parent.name) && startsWithRequire(value);
      return isImport ? this.followBinding(parent.name, route) : callGetter(this, value);
    }
    if (isBound) return this.followBinding(parent.name, route);
    if (isAccess(parent) && parent.expression === outer) {
      const key = keyOf(parent);
      if (!key) return this.refuseWholeUse(value);
      if (key.text !== route[0]) return;
      if (route.length === 1) this.renames.rename(this.source, key);
      return this.followValue(parent, route.slice(1));
    }
    if (!ts.isExpressionStatement(parent) && !ts.isTypeOfExpression(parent)) {
      this.refuseWholeUse(value);
    }
  }

  /** Follows what a declaration, a parameter or a part of a pattern binds. */
  followBinding(name: ts.BindingName, route: Route): void {
    const { source, renames } = this;
    if (ts.isIdentifier(name)) {
      if (route.length === 0) renames.rename(source, name);
      return this.followName(name, route);
    }
    if (route.length === 0)
      return renames.refuse(source, name, "is destructured as it is imported");
    for (const element of ts.isObjectBindingPattern(name) ? name.elements : []) {
      const key = element.propertyName ?? element.name;
      if (element.dotDotDotToken || ts.isComputedPropertyName(key)) this.refuseWholeUse(element);
      if (!(ts.isIdentifier(key) || ts.isStringLiteral(key)) || key.text !== route[0]) continue;
      if (element.initializer) renames.refuse(source, element, "is imported with a default value");
      if (route.length === 1) renames.rename(source, key);
      this.followBinding(element.name, route.slice(1));
    }
  }

  /** Follows `export { a as b }`, where `route` leads on from `a`. */
  reexport(specifier: ts.ExportSpecifier, route: Route, sharesNameWithType = false): void {
    if (route.length === 0) this.renameSpecifier(specifier, sharesNameWithType);
    this.exports.push({ route: [specifier.name.text, ...route], sharesNameWithType });
  }

  renameSpecifier(specifier: ts.ImportOrExportSpecifier, keepsType: boolean): void {
    const { source, renames } = this;
    const { name, propertyName } = specifier;
    if (keepsType) {
      const marker = ts.isTypeOnlyImportOrExportDeclaration(specifier) ? "" : "type ";
      renames.insert(source, specifier.getStart(), `${marker}${specifier.getText()}, `);
    }
    renames.declare(source, name.text);
    renames.rename(source, name);
    if (propertyName) renames.rename(source, propertyName);
  }

  refuseWholeUse(node: ts.Node): never {
    const clause = "is a member of a module or namespace that is used as a whole";
    return this.renames.refuse(this.source, node, clause);
  }

  private exportInPlace(name: ts.Identifier, route: Route, sharesNameWithType: boolean): void {
    const inner = [name.text, ...route];
    const namespace = ts.findAncestor(name.parent.parent, ts.isModuleDeclaration);
    if (!namespace) this.exports.push({ route: inner, sharesNameWithType });
    else if (ts.isIdentifier(namespace.name)) this.followName(namespace.name, inner);
  }

  /** True if the expression is what an export is made of, and so must stay the getter. */
  private exportValue(value: ts.Node, route: Route): boolean {
    const { parent } = withWrappers(value);
    const target = targetAssignedFrom(value);
    const isProperty = ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent);
    const key =
      isProperty && becomesExports(parent.parent) ? parent.name : target && exportedKey(target);
    if (key && (ts.isIdentifier(key) || ts.isStringLiteralLike(key))) {
      if (route.length === 0) {
        this.renames.declare(this.source, key.text);
        this.renames.rename(this.source, key);
      }
      this.exports.push({ route: [key.text, ...route] });
    } else if (ts.isExportAssignment(parent)) {
      this.exports.push({ route: parent.isExportEquals ? route : ["default", ...route] });
    } else if (becomesExports(value) && (target || route.length > 0)) {
      this.exports.push({ route });
    } else {
      return false;
    }
    return true;
  }
}

/** It names a type that shares the variable's name, or a type inside a namespace. */
export function namesType(use: ts.Identifier): boolean {
  let name: ts.Node = outermostQualifiedName(use);
  while (ts.isPropertyAccessExpression(name.parent)) name = name.parent;
  return (
    ts.isTypeNode(name.parent) &&
    ts.isPartOfTypeNode(name.parent) &&
    !ts.isTypeQueryNode(name.parent)
  );
}

function outermostQualifiedName(name: ts.EntityName): ts.EntityName {
  return ts.isQualifiedName(name.parent) ? outermostQualifiedName(name.parent) : name;
}

function isExportedInPlace({ parent: declaration }: ts.Identifier): boolean {
  if (ts.isModuleDeclaration(declaration) && ts.isModuleDeclaration(declaration.parent))
    return true;
  const root = ts.isBindingElement(declaration)
    ? ts.walkUpBindingElementsAndPatterns(declaration)
    : declaration;
  const statement = ts.isVariableDeclaration(root) ? root.parent.parent : root;
  return hasModifier(statement, ts.SyntaxKind.ExportKeyword);
}

function startsWithRequire(value: ts.Node): boolean {
  return isAccess(value) ? startsWithRequire(unwrap(value.expression)) : isRequireCall(value);
}

import { ts } from "ts-morph";
import { isAccess, isPlainAssignment, keyOf, withWrappers } from "../syntax";

export function isModuleExports(node: ts.Node): boolean {
  return (
    isAccess(node) &&
    ts.isIdentifier(node.expression) &&
    node.expression.text === "module" &&
    keyOf(node)?.text === "exports"
  );
}

/** `exports` or `module.exports` */
export function isExportsObject(node: ts.Node): boolean {
  return isModuleExports(node) || (ts.isIdentifier(node) && node.text === "exports");
}

/** The `name` of `exports.name`. */
export function exportedKey(target: ts.Node): ReturnType<typeof keyOf> {
  return isAccess(target) && isExportsObject(target.expression) ? keyOf(target) : undefined;
}

/** The target of the statement `target = value;` whose value is this node. */
export function targetAssignedFrom(value: ts.Node): ts.Expression | undefined {
  const outer = withWrappers(value);
  const { parent } = outer;
  const isValue = isPlainAssignment(parent) && parent.right === outer;
  return isValue && ts.isExpressionStatement(parent.parent) ? parent.left : undefined;
}

/** All of the object's properties become exports, by assignment, spread or `Object.assign`. */
export function becomesExports(object: ts.Node): boolean {
  const { parent } = withWrappers(object);
  if (ts.isSpreadAssignment(parent)) return becomesExports(parent.parent);
  if (ts.isExportAssignment(parent)) return parent.isExportEquals === true;
  if (ts.isCallExpression(parent) && parent.expression.getText() === "Object.assign") {
    const [target] = parent.arguments;
    return target !== undefined && target !== object && isExportsObject(target);
  }
  const target = targetAssignedFrom(object);
  return target !== undefined && isModuleExports(target);
}

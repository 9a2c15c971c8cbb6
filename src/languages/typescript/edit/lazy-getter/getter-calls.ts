import { ts } from "ts-morph";
import type { Route, UseRewriter } from "./rewrite-uses";
import { isAccess, isJsxTagName, isWritten } from "../syntax";

/** Turns an expression that has been renamed to the getter into a call of it. */
export function callGetter({ source, renames }: UseRewriter, getter: ts.Node): void {
  if (isWritten(getter)) renames.refuse(source, getter, "is assigned again");
  const chain = climb(getter, false);
  if (isJsxTagName(chain)) renames.refuse(source, getter, "is a JSX tag, which cannot be a call");
  const parenthesize = (node: ts.Node): void => {
    renames.insert(source, node.getStart(), "(");
    renames.insert(source, node.end, ")");
  };

  if (ts.isShorthandPropertyAssignment(getter.parent) && getter.parent.name === getter) {
    renames.insert(source, getter.getStart(), `${getter.getText()}: `);
  }
  renames.insert(source, getter.end, "()");
  // `new` would take the getter for its class, and a decorator allows one call only, at its end.
  if (ts.isNewExpression(chain.parent) && chain.parent.expression === chain) parenthesize(chain);
  const decorator = climb(getter, true);
  if (ts.isDecorator(decorator.parent) && decorator !== getter) parenthesize(decorator);
}

/**
 * `typeof config.port` becomes `ReturnType<typeof getConfig>["port"]`. The route starts after the
 * first `skipped` parts of the name.
 */
export function rewriteTypeQuery(
  { source, renames }: UseRewriter,
  query: ts.TypeNode,
  name: ts.EntityName,
  route: Route,
  skipped: number,
): void {
  const parts = partsOf(name);
  if (route.some((key, index) => parts[skipped + index]?.text !== key)) return;
  const variable = parts[skipped + route.length - 1];
  const getter = variable
    ? source.text.slice(query.getStart(), variable.getStart()) + renames.getterName(variable.text)
    : source.text.slice(query.getStart(), name.pos - 1);
  const members = parts
    .slice(skipped + route.length)
    .map((part) => `[${source.quote}${part.text}${source.quote}]`);
  const whole = ts.isParenthesizedTypeNode(query.parent) ? query.parent : query;
  renames.replace(source, whole.getStart(), whole.end, `ReturnType<${getter}>${members.join("")}`);
}

function partsOf(name: ts.EntityName): ts.Identifier[] {
  return ts.isIdentifier(name) ? [name] : [...partsOf(name.left), name.right];
}

/** The longest chain of member accesses, and if asked of calls, that starts with the node. */
function climb(node: ts.Node, throughCalls: boolean): ts.Node {
  const { parent } = node;
  const continues =
    isAccess(parent) ||
    ts.isNonNullExpression(parent) ||
    (throughCalls && ts.isCallExpression(parent));
  return continues && parent.expression === node ? climb(parent, throughCalls) : node;
}

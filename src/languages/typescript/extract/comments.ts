import { Kind, type ts } from "./syntax";

/** Whether the slash at an offset stands between tokens, and not in a string, regex or JSX text. */
export function isCommentAt(source: ts.SourceFile, offset: number): boolean {
  const holdsOffset = (child: ts.Node): ts.Node | undefined =>
    child.pos <= offset && offset < child.end ? child : undefined;
  let node: ts.Node = source;
  for (let child = node.forEachChild(holdsOffset); child; child = node.forEachChild(holdsOffset)) {
    node = child;
  }
  if (node.kind === Kind.JsxText) return false;
  const isLiteral = node.kind >= Kind.FirstLiteralToken && node.kind <= Kind.LastTemplateToken;
  return !isLiteral || offset < node.getStart(source);
}

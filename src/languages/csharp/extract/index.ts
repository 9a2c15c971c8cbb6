import type { Node as TreeNode, Parser, Tree } from "web-tree-sitter";
import { findLineStarts } from "../../../analysis/locations";
import type { FileFacts } from "../../../model/facts";
import { readIgnoreComments } from "../../ignore-comments";
import type { CSharpFacts, CSharpOptions } from "../facts";
import { readNamespaces } from "./declarations";
import { disguiseUnparsed, dropPointerSteps, dropStraySemicolons } from "./grammar-gaps";
import { Node } from "./node";
import { blankTrivia, findTrivia } from "./preprocess";

/** Reads one file's declarations and unbound bodies. */
export function extractFacts(
  parser: Parser,
  path: string,
  text: string,
  options: CSharpOptions,
): CSharpFacts {
  const trivia = findTrivia(text, options.defines);
  const { tree, code } = parseAroundGaps(parser, blankTrivia(text, trivia));
  try {
    const lineStarts = findLineStarts(text);
    const facts: CSharpFacts = {
      path,
      lineStarts,
      routines: [],
      defines: [...trivia.defines],
      ignores: readIgnoreComments(text, lineStarts, (at) => trivia.commentStarts.has(at)),
      namespaces: readNamespaces(Node.root(tree.rootNode, code)),
    };
    const syntaxError = trivia.error ?? findSyntaxError(tree.rootNode);
    if (syntaxError) facts.syntaxError = syntaxError;
    return facts;
  } finally {
    tree.delete();
  }
}

function parseAroundGaps(parser: Parser, written: string): { tree: Tree; code: string } {
  const parse = (text: string): Tree => {
    const tree = parser.parse(text);
    if (!tree) throw new Error("the C# parser gave up on it");
    return tree;
  };
  let [parsed, code] = [written, written];
  let tree = parse(parsed);
  // Semicolons come last: after any other gap, the parser also rejects some that are needed.
  for (let round = 0; round < 3 && tree.rootNode.hasError; round++) {
    code = round === 0 ? dropPointerSteps(code) : dropStraySemicolons(code, tree.rootNode);
    const disguised = disguiseUnparsed(code);
    if (disguised === parsed) continue;
    tree.delete();
    tree = parse((parsed = disguised));
  }
  return { tree, code };
}

function findSyntaxError(root: TreeNode): FileFacts["syntaxError"] {
  if (!root.hasError) return undefined;
  let node = root;
  for (let inner: TreeNode | undefined = root; inner;) {
    node = inner;
    inner = node.children.find((child) => child.hasError);
  }
  const missing = node.isNamed ? node.type.replaceAll("_", " ") : `"${node.type}"`;
  return {
    at: node.startIndex,
    message: node.isMissing
      ? `${missing} expected`
      : "invalid C#, or a rare form that the parser lacks",
  };
}

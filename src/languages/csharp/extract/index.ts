import type { Node as TreeNode, Parser } from "web-tree-sitter";
import { findLineStarts } from "../../../analysis/locations";
import type { FileFacts } from "../../../model/facts";
import { readIgnoreComments } from "../../ignore-comments";
import type { CSharpFacts, CSharpOptions } from "../facts";
import { readNamespaces } from "./declarations";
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
  const code = blankTrivia(text, trivia);
  const tree = parser.parse(code);
  if (!tree) throw new Error("the C# parser gave up on it");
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
    message: node.isMissing ? `${missing} expected` : "this is not valid C#",
  };
}

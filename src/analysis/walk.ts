import type { CodeNode, Property } from "../model/code";

type Visit = (node: CodeNode) => void;

/** Visits every node of a body, parents first. It stays out of nested routines. */
export function walk(nodes: readonly CodeNode[], visit: Visit): void {
  const descend = (node: CodeNode): void => {
    visit(node);
    forEachChild(node, descend);
  };
  for (const node of nodes) descend(node);
}

/** Whether any node of a body passes the test. */
export function hasNode(nodes: readonly CodeNode[], test: (node: CodeNode) => boolean): boolean {
  let isFound = false;
  const descend = (node: CodeNode): void => {
    isFound ||= test(node);
    if (!isFound) forEachChild(node, descend);
  };
  visitAll(nodes, descend);
  return isFound;
}

/** Visits a node's children in the order in which they run. */
export function forEachChild(node: CodeNode, visit: Visit): void {
  switch (node.kind) {
    case "literal":
    case "local":
    case "name":
    case "this":
    case "super":
    case "function":
    case "require":
    case "static":
    case "break":
    case "continue":
    case "load":
      return;
    case "member":
      return visit(node.object);
    case "index":
      visit(node.object);
      return visit(node.key);
    case "call":
    case "new":
      visit(node.callee);
      return visitAll(node.args, visit);
    case "invoke":
      if (node.receiver) visit(node.receiver);
      return visitAll(node.args, visit);
    case "create":
    case "library":
      return visitAll(node.args, visit);
    case "opaque":
      return visitAll(node.operands, visit);
    case "list":
      return visitAll(node.items, visit);
    case "object":
      return visitProperties(node.properties, visit);
    case "class":
      if (node.base) visit(node.base);
      visitProperties(node.methods, visit);
      visitProperties(node.staticMethods, visit);
      for (const { key } of node.statics) if (typeof key === "object") visit(key);
      return;
    case "assign":
      visit(node.target);
      return visit(node.value);
    case "logical":
    case "binary":
      visit(node.left);
      return visit(node.right);
    case "conditional":
      visit(node.test);
      visit(node.then);
      return visit(node.otherwise);
    case "unary":
      return visit(node.operand);
    case "sequence":
      visitAll(node.steps, visit);
      return visit(node.value);
    // The target of a declaration is no use of it, so only the value is a child.
    case "declare":
    case "spread":
    case "await":
    case "evaluate":
    case "return":
    case "throw":
      if (node.value) visit(node.value);
      return;
    case "if":
      visit(node.test);
      visitAll(node.then, visit);
      return visitAll(node.otherwise, visit);
    case "loop":
      if (node.test) visit(node.test);
      visitAll(node.body, visit);
      if (node.update) visit(node.update);
      return;
    case "each":
      visit(node.source);
      return visitAll(node.body, visit);
    case "switch":
      visit(node.subject);
      for (const { test, body } of node.cases) {
        if (test) visit(test);
        visitAll(body, visit);
      }
      return;
    case "labelled":
      return visitAll(node.body, visit);
    case "try":
      visitAll(node.body, visit);
      visitAll(node.handler, visit);
      return visitAll(node.finalizer, visit);
    case "lock":
      visit(node.gate);
      return visitAll(node.body, visit);
    default:
      return node satisfies never;
  }
}

function visitAll(nodes: readonly CodeNode[] | undefined, visit: Visit): void {
  if (nodes) for (const node of nodes) visit(node);
}

function visitProperties(properties: readonly Property[], visit: Visit): void {
  for (const { key, value } of properties) {
    if (typeof key === "object") visit(key);
    visit(value);
  }
}

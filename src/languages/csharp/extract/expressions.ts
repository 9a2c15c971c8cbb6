import type { ArgumentSyntax, ExpressionSyntax, LambdaSyntax, NameSyntax } from "../syntax";
import { readLiteral } from "./literals";
import type { Node } from "./node";
import { flattenOperators, isOperation } from "./operators";
import { applyPrecedence } from "./precedence";
import { readQuery } from "./queries";
import { readParameters } from "./signatures";
import { readBlock } from "./statements";

export function readExpression(node: Node | undefined): ExpressionSyntax {
  if (!node) return { kind: "other", operands: [] };
  return isOperation(node) ? applyPrecedence(flattenOperators(node)) : readOperand(node);
}

/** An expression that no operator around it can take apart. */
export function readOperand(node: Node): ExpressionSyntax {
  switch (node.kind) {
    case "identifier":
    case "generic_name":
    case "discard":
      return readName(node);
    case "predefined_type":
    case "alias_qualified_name":
      return { kind: "type", type: node.type };
    case "qualified_name": {
      const [object, name = node] = node.children;
      return { ...readName(name), kind: "member", object: readExpression(object) };
    }
    case "parenthesized_expression":
    case "checked_expression":
    case "collection_element":
    case "expression_element":
      return readFirstOperand(node);
    case "object_creation_expression":
    case "implicit_object_creation_expression":
      return readCreation(node);
    case "array_creation_expression":
    case "implicit_array_creation_expression":
    case "stackalloc_expression":
    case "implicit_stackalloc_expression":
      return readArray(node);
    case "initializer_expression":
    case "collection_expression": {
      const kind = node.kind === "collection_expression" ? "collection" : "braces";
      return { kind, at: node.at, end: node.at + 1, items: node.children.map(readExpression) };
    }
    case "spread_element":
      return { kind: "spread", value: readFirstOperand(node) };
    case "element_binding_expression":
      // Only an initializer's `[key] = value` gets here; elsewhere the grammar means a collection.
      return { kind: "collection", at: node.at, end: node.at + 1, items: readBracketed(node) };
    case "tuple_expression":
      return { kind: "tuple", items: readArguments(node) };
    case "anonymous_object_creation_expression":
      return readAnonymousObject(node);
    case "declaration_expression":
      return readDeclaration(node);
    case "lambda_expression":
    case "anonymous_method_expression":
      return readLambda(node);
    case "typeof_expression":
      return { kind: "typeof", ...node.wordSpan, type: node.children[0]?.type ?? "" };
    case "default_expression":
      return node.children[0]
        ? { kind: "default", type: node.children[0].type }
        : { kind: "default" };
    case "sizeof_expression":
      return { kind: "other", operands: [], type: "int" };
    case "interpolated_string_expression": {
      const holes = node.all("interpolation").flatMap(readHole);
      return { kind: "interpolation", at: node.at, end: node.at + 1, holes };
    }
    case "query_expression":
      return readQuery(node);
    case "this":
    case "base":
      return { kind: node.kind };
    default:
      if (node.kind.endsWith("_literal")) return readLiteral(node);
      return { kind: "other", operands: node.children.map(readExpression) };
  }
}

function readFirstOperand(node: Node): ExpressionSyntax {
  return readExpression(node.children[0]);
}

export function readName(node: Node): NameSyntax {
  const { at, end } = node.wordSpan;
  const name: NameSyntax = { kind: "name", name: node.word, at, end };
  if (node.kind === "generic_name") {
    name.typeArguments = node.children[1]?.children.map(({ type }) => type) ?? [];
  }
  return name;
}

export function readArguments(list: Node | undefined): ArgumentSyntax[] {
  return (list?.children ?? []).map((node) => {
    const [first, second] = node.children;
    const value = second ?? first;
    const argument: ArgumentSyntax = { value: readExpression(value) };
    if (first && second) argument.name = first.word;
    if (value && value.at !== node.at) {
      const modifier = /\b(ref|out)\s*$/.exec(value.textSince(node.at))?.[1];
      if (modifier) argument.modifier = modifier === "ref" ? "ref" : "out";
    }
    return argument;
  });
}

function readBracketed(node: Node): ExpressionSyntax[] {
  return readArguments(node).map(({ value }) =>
    value.kind === "unary" && value.operator === ".."
      ? { kind: "spread", value: value.value }
      : value,
  );
}

/** As an argument, the grammar takes `a * b` for the declaration of a pointer `b`. */
function readDeclaration(node: Node): ExpressionSyntax {
  const [type, name = node] = node.children;
  const factor = type?.kind === "pointer_type" ? type.children[0] : undefined;
  if (!factor || factor.kind === "predefined_type" || node.follows("out"))
    return readDesignation(name, type?.type ?? "var");
  const { at, end } = node.tokenAt(factor.end);
  return {
    kind: "binary",
    operator: "*",
    at,
    end,
    left: readFactor(factor),
    right: readName(name),
  };
}

function readFactor(node: Node): ExpressionSyntax {
  const [element, rank] = node.children;
  if (node.kind !== "array_type" || !element || !rank) return readExpression(node);
  const args = rank.children.map((index) => ({ value: readExpression(index) }));
  return { kind: "index", at: rank.at, end: rank.at + 1, object: readFactor(element), args };
}

/** The variables that `var x` or `var (x, (y, _))` declares. */
export function readDesignation(node: Node, type: string): ExpressionSyntax {
  if (node.kind === "identifier" || node.kind === "discard") {
    return { kind: "variable", name: node.word, type };
  }
  const items = node.children.map((child) => ({ value: readDesignation(child, type) }));
  return { kind: "tuple", items };
}

function readCreation(node: Node): ExpressionSyntax {
  const type = node.kind === "object_creation_expression" ? node.children[0] : undefined;
  const initializer = node.child("initializer_expression");
  return {
    kind: "new",
    at: node.at,
    end: type?.end ?? node.wordSpan.end,
    ...(type && { type: type.type }),
    args: readArguments(node.child("argument_list")),
    ...(initializer && { items: initializer.children.map(readExpression) }),
  };
}

function readArray(node: Node): ExpressionSyntax {
  const type = node.child("array_type");
  const initializer = node.child("initializer_expression");
  const sizes: ExpressionSyntax[] = [];
  let ranks = "";
  let element = type;
  for (; element?.kind === "array_type"; element = element.children[0]) {
    sizes.push(...(element.children[1]?.children ?? []).map(readExpression));
    ranks += "[]";
  }
  return {
    kind: "array",
    ...node.wordSpan,
    ...(element && { type: element.type + ranks }),
    sizes,
    ...(initializer && { items: initializer.children.map(readExpression) }),
  };
}

function readAnonymousObject(node: Node): ExpressionSyntax {
  const items: ArgumentSyntax[] = [];
  node.children.forEach((child, index) => {
    if (node.children[index + 1]?.previousCharacter === "=") return;
    const value = readExpression(child);
    const label = child.previousCharacter === "=" ? node.children[index - 1] : undefined;
    if (label) items.push({ name: label.word, value });
    else if (value.kind !== "assign" || value.target.kind !== "name") items.push({ value });
    else items.push({ name: value.target.name, value: value.value });
  });
  return { kind: "anonymous", items };
}

function readLambda(node: Node): LambdaSyntax {
  const body = node.children.at(-1);
  const list = node.child("parameter_list");
  const lambda: LambdaSyntax = {
    kind: "lambda",
    at: node.at,
    end: node.tokenAt(node.at).end,
    body: body?.kind === "block" ? readBlock(body) : readExpression(body),
  };
  if (list) lambda.parameters = readParameters(list);
  else if (node.kind === "lambda_expression") {
    lambda.parameters = node.all("implicit_parameter").map(({ word }) => ({ name: word }));
  }
  if (node.all("modifier").some(({ word }) => word === "async")) lambda.isAsync = true;
  return lambda;
}

function readHole(node: Node): ExpressionSyntax[] {
  const value = node.children.filter(({ kind }) => !kind.startsWith("interpolation_"));
  const alignment = node.child("interpolation_alignment_clause")?.children ?? [];
  return [...value, ...alignment].map(readExpression);
}

import type { Body, MethodDeclaration, Parameter, TypeParameter } from "../facts";
import { readExpression } from "./expressions";
import { detach, type Node } from "./node";
import { readBlock } from "./statements";

const MEANINGFUL_ATTRIBUTES = /\b(ThreadStatic|Synchronized|ModuleInitializer)(?:Attribute)?\b/g;
const CONDITIONAL = /\bConditional(?:Attribute)?\s*\(\s*"?([\w.]+)/g;

/** A method, constructor, operator or local function. */
export function readMethod(node: Node): MethodDeclaration {
  const parts = readHeading(node, "parameter_list");
  const name = parts.at(-1) ?? node;
  const method: MethodDeclaration = {
    kind: "method",
    name: name.word,
    ...name.wordSpan,
    modifiers: readModifiers(node),
    returns: parts[0]?.type ?? "void",
    typeParameters: readTypeParameters(node),
    parameters: readParameters(node.child("parameter_list")),
  };
  const explicitInterface = node.child("explicit_interface_specifier")?.children[0];
  if (explicitInterface) method.explicitInterface = explicitInterface.type;
  const conditions = node
    .all("attribute_list")
    .flatMap(({ text }) =>
      Array.from(text.matchAll(CONDITIONAL), ([, symbol = ""]) => detach(symbol)),
    );
  if (conditions.length > 0) method.conditions = conditions;
  const body = readBody(node);
  if (body) method.body = body;
  return method;
}

/** A member's type and name: what stands before `stop`, less attributes and modifiers. */
export function readHeading(node: Node, stop: string): Node[] {
  const parts: Node[] = [];
  for (const child of node.children) {
    const { kind } = child;
    if (kind === stop || kind === "type_parameter_list" || kind === "arrow_expression_clause")
      break;
    if (kind === "attribute_list" || kind === "modifier") continue;
    if (kind !== "explicit_interface_specifier") parts.push(child);
  }
  return parts;
}

export function readBody(node: Node): Body | undefined {
  const last = node.children.at(-1);
  if (last?.kind !== "block" && last?.kind !== "arrow_expression_clause") return undefined;
  const body = last.kind === "block" ? readBlock(last) : readExpression(last.children[0]);
  return last.isDamaged ? doubt(body) : body;
}

/** Keeps the uses in a body, and makes whatever it returns or stores uncertain. */
function doubt(body: Body): Body {
  const unknown = readExpression(undefined);
  if (!Array.isArray(body))
    return { kind: "conditional", test: unknown, then: body, otherwise: unknown };
  return [{ kind: "if", test: unknown, then: [{ kind: "return", value: unknown }] }, ...body];
}

export function readModifiers(node: Node): string[] {
  const modifiers: string[] = [];
  for (const child of node.children) {
    if (child.kind === "modifier") modifiers.push(child.word);
    else if (child.kind !== "attribute_list") break;
    else {
      const outsideStrings = child.text.replace(/"[^"]*"/g, "");
      for (const [, name] of outsideStrings.matchAll(MEANINGFUL_ATTRIBUTES)) {
        modifiers.push(`[${name}]`);
      }
    }
  }
  return modifiers.slice();
}

export function readTypeParameters(node: Node): TypeParameter[] {
  const list = node.child("type_parameter_list");
  if (!list) return [];
  const clauses = node.all("type_parameter_constraints_clause");
  return list.children.map((parameter) => {
    const name = parameter.children.at(-1)?.word ?? "";
    const clause = clauses.find((candidate) => candidate.children[0]?.word === name);
    const constraints = clause?.all("type_parameter_constraint").map(({ type }) => type) ?? [];
    return {
      name,
      constraints: constraints.filter((text) => !/^(new\b|allows |notnull$)/.test(text)),
    };
  });
}

export function readParameters(list: Node | undefined): Parameter[] {
  const parameters: Parameter[] = [];
  // The grammar gives a `params` parameter no node: its type and name lie loose in the list.
  let looseType: Node | undefined;
  for (const node of list?.children ?? []) {
    if (node.kind === "parameter") parameters.push(readParameter(node));
    else if (node.kind === "implicit_parameter") parameters.push({ name: node.word });
    else if (node.kind === "attribute_list" || node.kind === "modifier") continue;
    else if (!looseType) looseType = node;
    else parameters.push({ name: node.word, type: looseType.type, modifier: "params" });
  }
  return parameters.slice();
}

export function readParameter(node: Node): Parameter {
  const parts = readHeading(node, "");
  const fallback = parts.at(-1)?.previousCharacter === "=" ? parts.pop() : undefined;
  const parameter: Parameter = { name: parts.at(-1)?.word ?? "" };
  if (parts[0] && parts.length > 1) parameter.type = parts[0].type;
  if (fallback) {
    // The compiler fills in a [CallerMemberName] and its like, whatever the default says.
    const isFilledIn = /\bCaller[A-Z]/.test(fallback.textSince(node.at));
    parameter.fallback = readExpression(isFilledIn ? undefined : fallback);
  }
  for (const { word } of node.all("modifier")) {
    if (word === "readonly" && parameter.modifier === "ref") parameter.modifier = "in";
    if (word === "this" || word === "out") parameter.modifier = word;
    if (word === "ref" || word === "in") parameter.modifier ??= word;
  }
  return parameter;
}

/**
 * The grammar nests some operators wrongly: it reads `a + b?.c` as `(a + b)?.c`, and
 * `x is null && y` as `x is (null && y)`. So a run of operators is laid out flat again here, and
 * `applyPrecedence` puts it together by the rules of C#.
 */
import type { Span } from "../../../model/code";
import type { ExpressionSyntax, PatternSyntax } from "../syntax";
import { readArguments, readExpression, readName, readOperand } from "./expressions";
import type { Node } from "./node";
import { readArm, readShape } from "./patterns";

type Wrap = (operand: ExpressionSyntax) => ExpressionSyntax;

export type Token =
  | { role: "operand"; value: ExpressionSyntax }
  /** A member access, a call, an element access or a postfix operator. */
  | { role: "link"; wrap: Wrap; isConditional?: boolean }
  | { role: "prefix"; operator: string; wrap: Wrap }
  /** `as T`, `switch { }` and `with { }`. */
  | { role: "suffix"; operator: string; wrap: Wrap }
  | ({ role: "infix"; operator: string; middle?: ExpressionSyntax } & Span)
  | { role: "pattern"; pattern: PatternSyntax }
  | { role: "combinator"; operator: string };

const OPERATIONS = new Set(
  (
    "member_access invocation element_access conditional_access postfix_unary prefix_unary cast " +
    "await throw ref binary assignment conditional range as is is_pattern switch with"
  )
    .split(" ")
    .map((name) => `${name}_expression`),
);

export function isOperation(node: Node): boolean {
  return OPERATIONS.has(node.kind);
}

export function flattenOperators(node: Node): Token[] {
  const tokens: Token[] = [];
  flatten(node, tokens);
  return tokens;
}

function flatten(node: Node | undefined, tokens: Token[]): void {
  if (!node || !isOperation(node)) {
    tokens.push({ role: "operand", value: node ? readOperand(node) : readExpression(undefined) });
  } else if (node.kind === "binary_expression") flattenBinary(node, tokens);
  else if (!flattenPrefix(node, tokens)) {
    flatten(node.children[0], tokens);
    flattenRest(node, tokens);
  }
}

/** In a loop, because generated code joins thousands of strings. */
function flattenBinary(node: Node, tokens: Token[]): void {
  const spine: Node[] = [];
  let left: Node | undefined = node;
  for (; left?.kind === "binary_expression"; left = left.children[0]) spine.push(left);
  flatten(left, tokens);
  for (const operation of spine.reverse()) flattenRest(operation, tokens);
}

function flattenPrefix(node: Node, tokens: Token[]): boolean {
  const [first, second] = node.children;
  const prefix = (operator: string, wrap: Wrap, operand = first): true => {
    tokens.push({ role: "prefix", operator, wrap });
    flatten(operand, tokens);
    return true;
  };
  switch (node.kind) {
    case "cast_expression": {
      if (!first || !second) return false;
      if (!isName(first) || !/^[-+*&^]$/.test(second.tokenAt(second.at).text)) {
        return prefix("cast", castTo(first), second);
      }
      // `(a) - b` is a subtraction.
      flatten(first, tokens);
      const position = tokens.length;
      flatten(second, tokens);
      const { text: operator, at, end } = second.tokenAt(second.at);
      tokens[position] = { role: "infix", operator, at, end };
      return true;
    }
    case "invocation_expression": {
      // `(T)(x)` is a cast.
      const type = first?.kind === "parenthesized_expression" ? first.children[0] : undefined;
      if (!type || !isName(type) || !second?.children[0]) return false;
      const items = readArguments(second);
      const value: ExpressionSyntax =
        items[0] && items.length === 1 ? items[0].value : { kind: "tuple", items };
      tokens.push(
        { role: "prefix", operator: "cast", wrap: castTo(type) },
        { role: "operand", value },
      );
      return true;
    }
    case "await_expression":
      return prefix("await", (value) => ({ kind: "await", ...node.wordSpan, value }));
    case "throw_expression":
      return prefix("throw", (value) => ({ kind: "throw", ...node.wordSpan, value }));
    case "ref_expression":
      return prefix("ref", (value) => ({
        kind: "unary",
        ...node.wordSpan,
        operator: "ref",
        value,
      }));
    case "range_expression":
    case "prefix_unary_expression": {
      if (first?.at === node.at) return false;
      const { text: operator, at, end } = node.tokenAt(node.at);
      return prefix(operator, (value) =>
        operator === "++" || operator === "--"
          ? { kind: "step", at, end, operator, target: value, yieldsOld: false }
          : { kind: "unary", at, end, operator, value },
      );
    }
    default:
      return false;
  }
}

function isName(node: Node): boolean {
  if (node.kind === "member_access_expression") return node.children.every(isName);
  return node.kind === "identifier" || node.kind.endsWith("_name");
}

function castTo({ at, end, type }: Node): Wrap {
  return (value) => ({ kind: "cast", at, end, type, value });
}

/** Everything of an operation that follows its first operand. */
function flattenRest(node: Node, tokens: Token[]): void {
  const [first = node, second, third] = node.children;
  // A call that is assigned to comes disguised as a member or element access.
  if (node.kind === "member_access_expression") {
    const isCall = second?.previousCharacter === "(";
    return void tokens.push(isCall ? callLink(second.at - 1) : memberLink(second ?? node));
  }
  if (node.kind === "invocation_expression")
    return void tokens.push(callLink((second ?? node).at, second));
  const { text: operator, at, end } = node.tokenAt(first.end);
  switch (node.kind) {
    case "element_access_expression":
      return void tokens.push(operator === "(" ? callLink(at, second) : indexLink(second ?? node));
    case "conditional_access_expression": {
      const isMember = second?.kind === "member_binding_expression";
      const link = isMember ? memberLink(second.children[0] ?? second) : indexLink(second ?? node);
      return void tokens.push({ ...link, isConditional: true });
    }
    case "postfix_unary_expression":
      if (operator.startsWith("!")) return;
      return void tokens.push({
        role: "link",
        wrap: (target) => ({ kind: "step", at, end, operator, target, yieldsOld: true }),
      });
    case "as_expression": {
      const type = second?.type ?? "";
      const wrap: Wrap = (value) => ({ kind: "as", at, end, type, value });
      return void tokens.push({ role: "suffix", operator: "as", wrap });
    }
    case "switch_expression": {
      const arms = node.all("switch_expression_arm").map((arm) => ({
        ...readArm(arm),
        value: readExpression(arm.children.at(-1)),
      }));
      const wrap: Wrap = (value) => ({ kind: "switch", value, arms });
      return void tokens.push({ role: "suffix", operator: "switch", wrap });
    }
    case "with_expression": {
      const items = node.all("with_initializer").map((item): ExpressionSyntax => {
        return { kind: "assign", target: readName(item), value: readExpression(item.children[1]) };
      });
      const wrap: Wrap = (value) => ({ kind: "with", at, end, value, items });
      return void tokens.push({ role: "suffix", operator: "switch", wrap });
    }
    case "is_expression":
    case "is_pattern_expression":
      tokens.push({ role: "infix", operator: "is", at, end });
      return flattenPattern(second, tokens);
    case "conditional_expression":
      tokens.push({ role: "infix", operator: "?", at, end, middle: readExpression(second) });
      return flatten(third, tokens);
    default:
      tokens.push({ role: "infix", operator, at, end });
      return flatten(second, tokens);
  }
}

function memberLink(node: Node): Token & { role: "link" } {
  const { name, at, end, typeArguments } = readName(node);
  return {
    role: "link",
    wrap: (object) =>
      typeArguments
        ? { kind: "member", object, name, at, end, typeArguments }
        : { kind: "member", object, name, at, end },
  };
}

function callLink(at: number, list?: Node): Token {
  const args = readArguments(list);
  return { role: "link", wrap: (callee) => ({ kind: "call", at, end: at + 1, callee, args }) };
}

function indexLink(node: Node): Token & { role: "link" } {
  const args = readArguments(node);
  const { at } = node;
  return { role: "link", wrap: (object) => ({ kind: "index", at, end: at + 1, object, args }) };
}

export function flattenPattern(node: Node | undefined, tokens: Token[]): void {
  if (!node) return flatten(node, tokens);
  switch (node.kind) {
    case "and_pattern":
    case "or_pattern":
      flattenPattern(node.children[0], tokens);
      tokens.push({ role: "combinator", operator: node.kind === "or_pattern" ? "or" : "and" });
      return flattenPattern(node.children[1], tokens);
    case "negated_pattern":
      tokens.push({ role: "combinator", operator: "not" });
      return flattenPattern(node.children[0], tokens);
    case "relational_pattern":
      tokens.push({ role: "combinator", operator: node.tokenAt(node.at).text });
      return flatten(node.children[0], tokens);
    case "constant_pattern":
      return flatten(node.children[0], tokens);
    default: {
      const pattern = readShape(node);
      if (pattern) tokens.push({ role: "pattern", pattern });
      else flatten(node, tokens);
    }
  }
}

import type { PatternSyntax, ShapePattern, SwitchArm } from "../syntax";
import { readExpression } from "./expressions";
import type { Node } from "./node";
import { flattenPattern, type Token } from "./operators";
import { applyPatternPrecedence } from "./precedence";

const TYPE_KINDS = /^(?:predefined|array|nullable|tuple|pointer)_type$|^generic_name$/;

/** The pattern and guard that start a `case` or an arm of a switch expression. */
export function readArm(node: Node): SwitchArm {
  const [pattern, guard] = node.children;
  return {
    pattern: readPattern(pattern),
    ...(guard?.kind === "when_clause" && { guard: readExpression(guard.children[0]) }),
  };
}

function readPattern(node: Node | undefined): PatternSyntax {
  const tokens: Token[] = [];
  flattenPattern(node, tokens);
  return applyPatternPrecedence(tokens);
}

/** A pattern without operators of its own. Undefined for a constant, or a name that may be one. */
export function readShape(node: Node): PatternSyntax | undefined {
  const shape: ShapePattern = { kind: "shape", ...node.wordSpan };
  if (node.kind === "discard") return { ...shape, type: "var" };
  if (TYPE_KINDS.test(node.kind)) return { ...shape, type: node.type };
  if (!node.kind.endsWith("_pattern")) return undefined;
  const [first = node] = node.children;
  switch (node.kind) {
    case "parenthesized_pattern":
      return readPattern(first);
    case "type_pattern":
      return readShape(first) ?? { kind: "constant", value: readExpression(first) };
    case "var_pattern":
      return readVariable(first);
    case "slice_pattern":
      return first === node ? { ...shape, type: "var" } : readPattern(first);
    case "list_pattern": {
      const name = node.field("name")[0];
      const elements = node.children.filter(({ at }) => at !== name?.at).map(readPattern);
      return { ...shape, elements, ...(name && { name: name.word }) };
    }
    default:
      return readParts(node, shape);
  }
}

function readVariable(node: Node): ShapePattern {
  const shape: ShapePattern = { kind: "shape", ...node.wordSpan };
  return node.kind === "parenthesized_variable_designation"
    ? { ...shape, positions: node.children.map(readVariable) }
    : { ...shape, type: "var", name: node.word };
}

function readParts(node: Node, shape: ShapePattern): ShapePattern {
  for (const part of node.children) {
    if (part.kind === "positional_pattern_clause") {
      shape.positions = part.children.map((inner) => readPattern(inner.children.at(-1)));
    } else if (part.kind === "property_pattern_clause") {
      shape.properties = part.children.map(({ children: [path, pattern] }) => ({
        path: readExpression(path),
        pattern: readPattern(pattern),
      }));
    } else if (part.kind === "parenthesized_variable_designation") {
      if (shape.type === "var") delete shape.type;
      shape.positions = part.children.map(readVariable);
    } else if (part.at === node.at) shape.type = part.type;
    else if (part.kind === "identifier") shape.name = part.word;
    else if (part.kind !== "discard") shape.positions = [readPattern(part)];
  }
  return shape;
}

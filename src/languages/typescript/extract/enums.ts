import { ARITHMETIC } from "../../../analysis/arithmetic";
import type { Expression, Property, Statement } from "../../../model/code";
import { lowerExpression } from "./expressions";
import type { Lowering } from "./lowering";
import { assign, evaluate, implicitCopy, implicitMember, literal, UNKNOWN } from "./nodes";
import {
  constantKey,
  hasModifier,
  isAmbient,
  isIdentifier,
  isPropertyAccess,
  Kind,
  nameSpan,
  type ts,
} from "./syntax";
import { declareVariable, targetOf } from "./variables";

type Constant = string | number;

export function lowerEnum(lowering: Lowering, node: ts.EnumDeclaration, out: Statement[]): void {
  const variable = lowering.scope.find(node.name.text);
  const isInlined = hasModifier(node, Kind.ConstKeyword) && !lowering.options.isolatedModules;
  if (!variable || isAmbient(node) || (isInlined && variable.kind === "own")) return;
  const span = nameSpan(node.name);
  const properties = lowering.inScope(() => lowerEnumMembers(lowering, node));
  const target = targetOf(lowering, variable, span);
  if (target && variable.kind === "own" && lowering.declared.has(variable.binding)) {
    for (const { key, value } of properties) {
      if (typeof key !== "string") continue;
      out.push(evaluate(assign(implicitMember(implicitCopy(target), key, span), value, span)));
    }
  } else {
    declareVariable(lowering, variable, span, { kind: "object", properties }, out);
  }
}

function lowerEnumMembers(lowering: Lowering, node: ts.EnumDeclaration): Property[] {
  const properties: Property[] = [];
  // The real object exists while its members are worked out; here it is made last.
  const own: Expression = { kind: "opaque", operands: [], isObject: true };
  lowering.scope.add(node.name.text, { kind: "constant", value: own });
  const constants = new Map<string, Constant>();
  let next: Constant | undefined = 0;
  for (const { name, initializer } of node.members) {
    const key = constantKey(name) ?? "";
    const written: Expression = initializer ? lowerValue(lowering, initializer) : UNKNOWN;
    const constant: Constant | undefined = initializer ? fold(written, own, constants) : next;
    const isFolded = constant !== undefined || isFoldedByCompiler(lowering, written, own);
    const known = constant === undefined ? UNKNOWN : literal(constant);
    properties.push({ role: "value", key, value: isFolded ? known : written });
    if (typeof constant === "number") {
      properties.push({ role: "value", key: String(constant), value: literal(key) });
    }
    if (constant !== undefined) constants.set(key, constant);
    lowering.scope.add(key, { kind: "constant", value: known });
    next = typeof constant === "number" ? constant + 1 : undefined;
  }
  return properties;
}

/** A member copied from an imported enum is no reason for the compiler to keep the import. */
function lowerValue(lowering: Lowering, node: ts.Expression): Expression {
  const source =
    isPropertyAccess(node) && isIdentifier(node.expression)
      ? lowering.scope.find(node.expression.text)
      : undefined;
  if (source?.kind !== "import" || source.fact.imported === "*")
    return lowerExpression(lowering, node);
  lowering.noteUse(source.fact.request, source.fact.imported, "enum member");
  return UNKNOWN;
}

function fold(
  value: Expression,
  own: Expression,
  constants: ReadonlyMap<string, Constant>,
): Constant | undefined {
  switch (value.kind) {
    case "literal":
      return typeof value.value === "string" || typeof value.value === "number"
        ? value.value
        : undefined;
    case "member":
      return value.object === own ? constants.get(value.name) : undefined;
    case "unary": {
      const operand = fold(value.operand, own, constants);
      if (typeof operand !== "number") return undefined;
      return { "-": -operand, "+": operand, "~": ~operand }[value.operator as string];
    }
    case "binary": {
      const left = fold(value.left, own, constants);
      const right = fold(value.right, own, constants);
      if (left === undefined || right === undefined) return undefined;
      if (typeof left === "number" && typeof right === "number") {
        return ARITHMETIC[value.operator]?.(left, right);
      }
      return value.operator === "+" ? `${left}${right}` : undefined;
    }
    default:
      return undefined;
  }
}

/** The compiler also folds members of other enums and imported constants, so those are never read. */
function isFoldedByCompiler(lowering: Lowering, value: Expression, own: Expression): boolean {
  switch (value.kind) {
    case "literal":
      return true;
    case "name":
      return lowering.bindings.get(value.name)?.role !== "variable";
    case "member":
      return value.object === own || isFoldedByCompiler(lowering, value.object, own);
    case "unary":
      return isFoldedByCompiler(lowering, value.operand, own);
    case "binary":
      return [value.left, value.right].every((part) => isFoldedByCompiler(lowering, part, own));
    default:
      return value === UNKNOWN;
  }
}

/** What a static holds, as far as its declaration tells. */
import type { Expression } from "../../../model/code";
import type { StaticFact } from "../facts";
import { calleeName, finalValue, isNamed } from "../name-chains";
import type { Lowering } from "./lowering";
import { implicitMember, implicitName } from "./nodes";
import { isIdentifier, Kind, nameSpan, type ts } from "./syntax";

type Holds = StaticFact["holds"];

const PRIMITIVE_MAKERS = new Set(["Symbol", "String", "Number", "Boolean", "BigInt", "parseInt"]);
const OBJECT_MAKERS = new Set(["freeze", "seal", "create", "assign", "fromEntries"]);

export function describeContents(
  lowering: Lowering,
  fact: StaticFact,
  value: Expression | undefined,
  annotation: ts.TypeNode | undefined,
): void {
  fact.holds = value ? holdsOfValue(value) : "unknown";
  const type = annotation && withoutEmptyCases(annotation);
  if (!type) return;
  if (fact.holds === "unknown") fact.holds = holdsOfType(type);
  if (type.kind === Kind.TypeReference) {
    fact.declaredType = typeName(lowering, (type as ts.TypeReferenceNode).typeName);
  }
}

export function holdsOfValue(expression: Expression): Holds {
  const value = finalValue(expression);
  switch (value.kind) {
    case "literal":
      return value.value === undefined || value.value === null ? "unknown" : "primitive";
    case "unary":
    case "binary":
      return "primitive";
    case "function":
    case "class":
      return "function";
    case "new":
    case "object":
    case "list":
      return "object";
    case "opaque":
      return value.isObject ? "object" : "unknown";
    case "conditional":
      return common(holdsOfValue(value.then), holdsOfValue(value.otherwise));
    case "logical":
      return value.operator === "&&"
        ? common(holdsOfValue(value.left), holdsOfValue(value.right))
        : holdsOfValue(value.right);
    case "name":
      return value.name === "Infinity" || value.name === "NaN" ? "primitive" : "unknown";
    case "member":
      return isNumberLibrary(value.object) && /^[A-Z]/.test(value.name) ? "primitive" : "unknown";
    case "call": {
      const { callee } = value;
      const name = calleeName(value);
      if (callee.kind !== "member") return PRIMITIVE_MAKERS.has(name) ? "primitive" : "unknown";
      if (isNumberLibrary(callee.object) || isNamed(callee.object, "Symbol")) return "primitive";
      return isNamed(callee.object, "Object") && OBJECT_MAKERS.has(name) ? "object" : "unknown";
    }
    default:
      return "unknown";
  }
}

function isNumberLibrary(object: Expression): boolean {
  return isNamed(object, "Math") || isNamed(object, "Number");
}

function common(left: Holds, right: Holds): Holds {
  return left === right ? left : "unknown";
}

function holdsOfType(type: ts.TypeNode): Holds {
  switch (type.kind) {
    case Kind.StringKeyword:
    case Kind.NumberKeyword:
    case Kind.BooleanKeyword:
    case Kind.BigIntKeyword:
    case Kind.SymbolKeyword:
    case Kind.LiteralType:
    case Kind.TemplateLiteralType:
      return "primitive";
    case Kind.FunctionType:
    case Kind.ConstructorType:
      return "function";
    case Kind.ArrayType:
    case Kind.TupleType:
    case Kind.ObjectKeyword:
      return "object";
    case Kind.TypeLiteral: {
      const { members } = type as ts.TypeLiteralNode;
      return members.some(({ kind }) => kind === Kind.CallSignature) ? "function" : "object";
    }
    default:
      return "unknown";
  }
}

/** The `X` of `X | null | undefined`. */
function withoutEmptyCases(type: ts.TypeNode): ts.TypeNode | undefined {
  if (type.kind === Kind.ParenthesizedType) {
    return withoutEmptyCases((type as ts.ParenthesizedTypeNode).type);
  }
  if (type.kind !== Kind.UnionType) return type;
  const [only, ...others] = (type as ts.UnionTypeNode).types.filter((part) => !isEmptyType(part));
  return only && others.length === 0 ? withoutEmptyCases(only) : undefined;
}

export function isEmptyType(type: ts.TypeNode): boolean {
  if (type.kind !== Kind.LiteralType) return type.kind === Kind.UndefinedKeyword;
  return (type as ts.LiteralTypeNode).literal.kind === Kind.NullKeyword;
}

function typeName(lowering: Lowering, name: ts.EntityName): Expression | undefined {
  if (!isIdentifier(name)) {
    const qualifier = typeName(lowering, name.left);
    return qualifier && implicitMember(qualifier, name.right.text, nameSpan(name.right));
  }
  const variable = lowering.scope.find(name.text);
  if (variable?.kind === "own") return implicitName(variable.binding.name, nameSpan(name));
  if (variable?.kind !== "local") return implicitName(name.text, nameSpan(name));
  const { alias } = variable.seenFrom(lowering.frame);
  return alias?.kind === "name" ? alias : undefined;
}

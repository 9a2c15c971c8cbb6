/** `emitDecoratorMetadata` turns the annotations of a decorated member into reads of classes. */
import type { Name, Statement } from "../../../model/code";
import { METADATA_PREFIX } from "../facts";
import { runtimeParameters } from "./functions";
import { isEmptyType } from "./holdings";
import type { Lowering } from "./lowering";
import { evaluate, implicitName, isUndefined } from "./nodes";
import { decoratorsOf, isIdentifier, isStringLike, Kind, nameSpan, type ts } from "./syntax";

export function lowerMetadata(
  lowering: Lowering,
  member: ts.ClassElement,
  givenLazily: ReadonlySet<string>,
  out: Statement[],
): void {
  const operands = annotationsOf(member).flatMap((annotation) => {
    const name = annotation && serializedName(lowering, annotation);
    const read = name && readClass(lowering, name);
    if (!read) return [];
    read.metadata = lowering.options.isBuiltElsewhere ? "possible" : "certain";
    // As a mere test for emptiness, the read is a fault only where it throws.
    return givenLazily.has((isIdentifier(name) ? name : name.right).text)
      ? isUndefined(read)
      : read;
  });
  if (operands.length > 0) out.push(evaluate({ kind: "opaque", operands }));
}

/**
 * `@ManyToOne(() => User)`, `@ManyToOne("User")` and `@Inject(forwardRef(() => User))` hand the class
 * over for later, because of a cycle. Their frameworks do not mind that the metadata is undefined.
 */
export function namesGivenLazily({ members }: ts.ClassDeclaration): Set<string> {
  const names = new Set<string>();
  const visit = (node: ts.Node, isInFunction: boolean): void => {
    if (isStringLike(node) || (isInFunction && isIdentifier(node))) names.add(node.text);
    const isFunction = node.kind === Kind.ArrowFunction || node.kind === Kind.FunctionExpression;
    node.forEachChild((child) => visit(child, isInFunction || isFunction));
  };
  for (const member of members) {
    const parameters = "parameters" in member ? (member as ts.MethodDeclaration).parameters : [];
    for (const decorator of [member, ...parameters].flatMap(decoratorsOf)) visit(decorator, false);
  }
  return names;
}

function annotationsOf(member: ts.ClassElement): (ts.TypeNode | undefined)[] {
  if (!("parameters" in member)) return [(member as ts.PropertyDeclaration).type];
  const signature = member as ts.MethodDeclaration;
  const parameters = runtimeParameters(signature).map(({ type, dotDotDotToken }) => {
    if (!dotDotDotToken) return type;
    if (type?.kind === Kind.ArrayType) return (type as ts.ArrayTypeNode).elementType;
    return (type as ts.TypeReferenceNode | undefined)?.typeArguments?.[0];
  });
  return [...parameters, signature.type];
}

/** The one name that a type comes down to; anything else is emitted as a built-in. */
function serializedName(lowering: Lowering, type: ts.TypeNode): ts.EntityName | undefined {
  switch (type.kind) {
    case Kind.TypeReference:
      return (type as ts.TypeReferenceNode).typeName;
    case Kind.ParenthesizedType:
      return serializedName(lowering, (type as ts.ParenthesizedTypeNode).type);
    case Kind.UnionType:
    case Kind.IntersectionType: {
      const { strictNullChecks } = lowering.options;
      const names = (type as ts.UnionTypeNode).types
        .filter((part) => part.kind !== Kind.NeverKeyword)
        .filter((part) => strictNullChecks || !isEmptyType(part))
        .map((part) => serializedName(lowering, part));
      const texts = new Set(names.map((name) => name?.getText(lowering.source)));
      return texts.size === 1 ? names[0] : undefined;
    }
    default:
      return undefined;
  }
}

function readClass(lowering: Lowering, name: ts.EntityName): Name | undefined {
  const [root, member] = isIdentifier(name) ? [name] : [name.left, name.right];
  if (!isIdentifier(root)) return undefined;
  const span = nameSpan(member ?? root);
  const variable = lowering.scope.find(root.text);
  if (variable?.kind === "own") {
    const qualified = variable.binding.name + (member ? `.${member.text}` : "");
    const isClass = lowering.bindings.get(qualified)?.role === "class";
    return isClass ? implicitName(qualified, span) : undefined;
  }
  if (variable?.kind !== "import" || variable.isTypeOnly) return undefined;
  const { request } = variable.fact;
  const isWhole = variable.fact.imported === "*" || variable.fact.imported === "=";
  const imported = isWhole && member ? member.text : variable.fact.imported;
  if (imported === "*") return undefined;
  lowering.noteUse(request, imported, "metadata");
  // Only the link step can tell a class from an enum or interface, so the read gets its own binding.
  const alias = METADATA_PREFIX + name.getText(lowering.source);
  if (!lowering.moduleScope.own(alias)) {
    const fact = { name: alias, request, imported, isMetadata: true };
    lowering.moduleScope.add(alias, { kind: "import", fact, isTypeOnly: false });
    lowering.facts.imports.push(fact);
  }
  return implicitName(alias, span);
}

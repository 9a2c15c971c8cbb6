import type { ClassLiteral, Expression, Statement } from "../../../model/code";
import type { ClassFact } from "../facts";
import { ES2022, ES5 } from "../options";
import { aliasFor } from "./aliases";
import { lowerMembers } from "./class-members";
import { declaredSpan } from "./declarations";
import { hasDecorators, lowerLegacyDecorators, lowerStandardDecorators } from "./decorators";
import { type Label, lowerExpression } from "./expressions";
import type { Lowering } from "./lowering";
import { implicitCopy, implicitName, sequence } from "./nodes";
import { LocalVariable } from "./scope";
import { hasModifier, isAmbient, isIdentifier, Kind, nameSpan, type ts, unwrap } from "./syntax";
import { declareVariable, targetOf } from "./variables";

export function lowerClassDeclaration(
  lowering: Lowering,
  node: ts.ClassDeclaration,
  out: Statement[],
): void {
  if (isAmbient(node)) return;
  const { experimentalDecorators, target } = lowering.options;
  const name = node.name?.text ?? "default";
  const label = { name, ...declaredSpan(lowering, node) };
  const variable = lowering.scope.find(name);
  const binding = variable?.kind === "own" ? variable.binding : undefined;
  const value = lowerClass(lowering, node, label, binding?.name, out);
  if (binding) binding.type = value.type;
  const outer = variable && targetOf(lowering, variable, label);

  // Below ES2022 the statics are assigned after the class statement. ES5 classes and those with
  // standard decorators are built inside a function, and get their name when it returns.
  const isWrapped = target === ES5 || (!experimentalDecorators && hasDecorators(node));
  if (outer && target < ES2022 && !isWrapped) value.bindings.push(outer);
  declareVariable(lowering, variable, label, value, out);
  if (outer && experimentalDecorators) {
    lowerLegacyDecorators(lowering, node, implicitCopy(outer), out);
  }
}

export function lowerClassExpression(
  lowering: Lowering,
  node: ts.ClassExpression,
  given: Label | undefined,
): Expression {
  const own = node.name && { name: node.name.text, ...nameSpan(node.name) };
  const anonymous = { name: "(anonymous class)", ...lowering.keywordSpan(node, "class") };
  const steps: Statement[] = [];
  const value = lowerClass(lowering, node, own ?? given ?? anonymous, undefined, steps);
  return sequence(steps, value);
}

/** What has to be worked out before the class is made goes to `before`. */
function lowerClass(
  lowering: Lowering,
  node: ts.ClassLikeDeclaration,
  label: Label,
  outerName: string | undefined,
  before: Statement[],
): ClassLiteral {
  const { name, at, end } = label;
  const fact: ClassFact = {
    id: lowering.uniqueId("type", outerName ?? name),
    name,
    at,
    end,
    routine: lowering.frame.routine.index,
    methods: [],
    typeParameters: node.typeParameters?.map((parameter) => parameter.name.text) ?? [],
    isOwnTypeArgument: false,
    isAbstract: hasModifier(node, Kind.AbstractKeyword),
  };
  if (lowering.scope.container) fact.namespace = lowering.scope.container;
  lowering.facts.classes.push(fact);
  const value: ClassLiteral = {
    kind: "class",
    name,
    type: fact.id,
    at,
    end,
    methods: [],
    staticMethods: [],
    bindings: [],
    statics: [],
  };
  lowerBase(lowering, node, fact, value);
  lowering.inScope(() => {
    if (node.name) {
      const inner = lowering.scope.add(node.name.text, new LocalVariable(lowering.frame));
      inner.noteValue(implicitName(outerName ?? fact.id, label));
      value.bindings.push(inner.seenFrom(lowering.frame));
    }
    if (!lowering.options.experimentalDecorators && hasDecorators(node)) {
      lowerStandardDecorators(lowering, node, value, before);
    }
    lowerMembers(lowering, node, { fact, value, before });
  });
  return value;
}

function lowerBase(
  lowering: Lowering,
  node: ts.ClassLikeDeclaration,
  fact: ClassFact,
  value: ClassLiteral,
): void {
  const clause = node.heritageClauses?.find(({ token }) => token === Kind.ExtendsKeyword);
  const heritage = clause?.types[0];
  if (!heritage) return;
  const base = (value.base = lowerExpression(lowering, heritage.expression));
  const written = unwrap(heritage.expression);
  const call = written.kind === Kind.CallExpression ? (written as ts.CallExpression) : undefined;
  fact.baseName = (call?.expression ?? written).getText(lowering.source).slice(0, 80);
  fact.isOwnTypeArgument = (call ?? heritage).typeArguments?.some(namesClass(fact.name)) ?? false;
  fact.base = base.kind === "call" ? mixinOf(lowering, base) : aliasFor(lowering, base);
}

function namesClass(name: string): (type: ts.TypeNode) => boolean {
  return (type) => {
    if (type.kind !== Kind.TypeReference) return false;
    const { typeName } = type as ts.TypeReferenceNode;
    return isIdentifier(typeName) && typeName.text === name;
  };
}

/** Of `Mixin(Base, options)` the link step needs only `Mixin(Base)`. */
function mixinOf(lowering: Lowering, expression: Expression): Expression | undefined {
  if (expression.kind !== "call") return aliasFor(lowering, expression);
  const callee = aliasFor(lowering, expression.callee);
  const [first] = expression.args;
  const base = first && mixinOf(lowering, first);
  return callee && { ...expression, callee, args: base ? [base] : [] };
}

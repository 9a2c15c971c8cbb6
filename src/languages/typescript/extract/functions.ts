import type {
  Expression,
  FunctionLiteral,
  Routine,
  RoutineRole,
  Statement,
} from "../../../model/code";
import { declaredSpan, declareName } from "./declarations";
import { type Label, lowerExpression } from "./expressions";
import { hoistVars } from "./hoisting";
import type { Lowering } from "./lowering";
import { assign, evaluate, isUndefined, sequence } from "./nodes";
import { LocalVariable, Scope } from "./scope";
import { lowerBlock } from "./statements";
import { boundNames, hasModifier, isIdentifier, Kind, nameSpan, type ts } from "./syntax";
import { bindName, declareVariable } from "./variables";

export interface Membership {
  owner: string;
  isStatic: boolean;
  isPrivate: boolean;
  /** Adds to the finished body, while the parameters are still in scope. */
  finish?: (routine: Routine, bodyStart: number) => void;
}

export function lowerFunction(
  lowering: Lowering,
  node: ts.FunctionLikeDeclaration,
  role: RoutineRole,
  label: Label,
  membership?: Membership,
): Routine {
  const outer = lowering.frame.routine;
  return lowering.inRoutine(label.name, role, label, (routine) => {
    joinType(routine, role === "lambda" ? outer : membership);
    if (membership?.isPrivate) routine.isPrivate = true;
    if (hasModifier(node, Kind.AsyncKeyword)) routine.isAsync = true;
    if (node.asteriskToken) routine.isGenerator = true;

    const out = routine.body;
    lowerParameters(lowering, runtimeParameters(node), out);
    const bodyStart = out.length;
    const { body } = node;
    if (body?.kind === Kind.Block) lowerBody(lowering, (body as ts.Block).statements, out);
    else if (body) out.push({ kind: "return", value: lowerExpression(lowering, body) });
    membership?.finish?.(routine, bodyStart);
    // An array that grew by pushing keeps spare room, and there is one of these for each function.
    routine.body = out.slice();
  });
}

export function joinType(
  routine: Routine,
  membership: { owner?: string; isStatic?: boolean } | undefined,
): void {
  if (membership?.owner === undefined) return;
  routine.owner = membership.owner;
  if (membership.isStatic) routine.isStatic = true;
}

/** The statements of something that has its own `var`s. */
export function lowerBody(
  lowering: Lowering,
  statements: readonly ts.Statement[],
  out: Statement[],
): void {
  hoistVars(lowering, statements);
  lowerBlock(lowering, statements, out);
}

/** A `this` parameter only declares a type. */
export function runtimeParameters(
  node: ts.SignatureDeclarationBase,
): readonly ts.ParameterDeclaration[] {
  const name = node.parameters[0]?.name;
  return name && isIdentifier(name) && name.text === "this"
    ? node.parameters.slice(1)
    : node.parameters;
}

function lowerParameters(
  lowering: Lowering,
  parameters: readonly ts.ParameterDeclaration[],
  out: Statement[],
): void {
  const { frame, scope } = lowering;
  frame.routine.parameterCount = parameters.length;
  if (parameters.at(-1)?.dotDotDotToken) frame.routine.hasRest = true;
  const variables = parameters.map(({ name }) => {
    const variable = new LocalVariable(frame);
    variable.noteValue(undefined);
    return isIdentifier(name) ? scope.add(name.text, variable) : variable;
  });
  for (const { name } of parameters) {
    if (isIdentifier(name)) continue;
    for (const bound of boundNames(name)) {
      declareName(lowering, bound.text, nameSpan(bound), { role: "variable" });
    }
  }
  parameters.forEach(({ name, initializer }, position) => {
    if (!initializer && isIdentifier(name)) return;
    const local = variables[position]?.seenFrom(frame);
    if (!local) return;
    if (initializer) {
      const fallback = assign(local, lowerExpression(lowering, initializer), lowering.span(name));
      out.push({ kind: "if", test: isUndefined(local), then: [evaluate(fallback)] });
    }
    if (!isIdentifier(name)) bindName(lowering, name, local, out);
  });
}

export function functionLiteral(lowering: Lowering, { index }: Routine): FunctionLiteral {
  return lowering.frame.loopDepth > 0
    ? { kind: "function", routine: index, inLoop: true }
    : { kind: "function", routine: index };
}

export function methodRole({ kind }: ts.Node): "method" | "getter" | "setter" {
  return kind === Kind.GetAccessor ? "getter" : kind === Kind.SetAccessor ? "setter" : "method";
}

export function lowerFunctionExpression(
  lowering: Lowering,
  node: ts.ArrowFunction | ts.FunctionExpression,
  given: Label | undefined,
): Expression {
  if (node.kind === Kind.ArrowFunction) {
    const { end } = node.equalsGreaterThanToken;
    const label = given ?? { name: lowering.frame.label, at: Math.max(0, end - 2), end };
    return functionLiteral(lowering, lowerFunction(lowering, node, "lambda", label));
  }
  if (!node.name) {
    const label = given ?? {
      name: lowering.frame.label,
      ...lowering.keywordSpan(node, "function"),
    };
    return functionLiteral(lowering, lowerFunction(lowering, node, "function", label));
  }
  const label = given ?? { name: node.name.text, ...nameSpan(node.name) };
  const scope = new Scope(lowering.scope);
  const ownName = scope.add(node.name.text, new LocalVariable(lowering.frame));
  const routine = lowering.inScope(() => lowerFunction(lowering, node, "function", label), scope);
  const value = functionLiteral(lowering, routine);
  if (!ownName.isUsed) return value;
  const steps: Statement[] = [];
  declareVariable(lowering, ownName, label, value, steps);
  return sequence(steps, ownName.seenFrom(lowering.frame));
}

export function lowerFunctionDeclaration(
  lowering: Lowering,
  node: ts.FunctionDeclaration,
  out: Statement[],
): void {
  if (!node.body) return;
  const written = node.name?.text ?? "default";
  const variable = lowering.scope.find(written);
  const name = variable?.kind === "own" ? variable.binding.name : written;
  const label = { name, ...declaredSpan(lowering, node) };
  const value = functionLiteral(lowering, lowerFunction(lowering, node, "function", label));
  declareVariable(lowering, variable, label, value, out);
}

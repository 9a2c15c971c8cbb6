import type { Expression, Statement } from "../../../model/code";
import type { Body as BodySyntax, MethodDeclaration } from "../facts";
import { delegateSignatureOf } from "../link/delegates";
import { methodSignature } from "../link/members";
import { asSeenIn, external, isNamed, UNKNOWN, VOID, type Type } from "../link/types";
import type { LambdaSyntax } from "../syntax";
import type { Group } from "./access";
import type { Body } from "./body";
import { callGroup } from "./calls";
import { awaitedType, bindEffect } from "./expressions";
import { declare, evaluate, sequence, unknownOf, type Value } from "./nodes";
import { bindBlock, bindReturn } from "./statements";

export function bindLambda(outer: Body, syntax: LambdaSyntax, expected: Type): Value {
  const signature = delegateSignatureOf(expected);
  const parameters = syntax.parameters ?? [];
  const body = outer.nest(syntax, parameters.length);
  const types = parameters.map(({ type }, index) =>
    type === undefined ? (signature?.parameters[index] ?? UNKNOWN) : body.scope.resolve(type),
  );
  body.routine.isAsync = syntax.isAsync ?? false;
  body.inBlock(() => {
    parameters.forEach(({ name }, index) => body.declare(name, types[index] ?? UNKNOWN));
    body.routine.body = bindRoutineBody(body, syntax.body, signature?.returns ?? UNKNOWN);
  });
  const result = syntax.isAsync ? external("Task", body.returned) : body.returned;
  return { code: functionLiteral(outer, body), type: external("Func", ...types, result) };
}

/** Declares a local function, so that it can be called before it is written. The result binds it. */
export function declareLocalFunction(outer: Body, syntax: MethodDeclaration): () => Statement {
  const scope = outer.scope.withTypeParameters(syntax.typeParameters);
  const signature = methodSignature(scope, syntax);
  const type = external(
    "Func",
    ...signature.parameters.map((each) => each.type),
    signature.returns,
  );
  const target = outer.declare(syntax.name, type, signature);
  return () => {
    const body = outer.nest(syntax, signature.parameters.length, scope);
    body.routine.isAsync = syntax.modifiers.includes("async");
    body.inBlock(() => {
      for (const parameter of signature.parameters) body.declare(parameter.name, parameter.type);
      body.routine.body = bindRoutineBody(body, syntax.body ?? [], signature.returns);
    });
    // It shares the variables of its block, also those that are declared after this point.
    return declare(target, { kind: "function", routine: body.routine.index });
  };
}

export function bindRoutineBody(body: Body, syntax: BodySyntax, returns: Type): Statement[] {
  body.returns = body.routine.isAsync ? awaitedType(returns) : returns;
  if (Array.isArray(syntax)) return bindBlock(body, syntax);
  return [
    isNamed(returns, VOID.name) ? evaluate(bindEffect(body, syntax)) : bindReturn(body, syntax),
  ];
}

/** A method that is named without being called becomes a lambda that calls it. */
export function bindMethodGroup(outer: Body, group: Group, expected: Type): Value {
  const [first] = group.methods;
  const declared = first?.member.signature.parameters ?? [];
  const wanted = delegateSignatureOf(expected)?.parameters;
  const isOnly = group.methods.length === 1;
  const types =
    wanted ?? declared.map(({ type }) => (first && isOnly ? asSeenIn(first.owner, type) : UNKNOWN));

  const body = outer.nest(group, types.length);
  const args = types.map((type, index) => {
    const modifier = isOnly ? declared[index]?.modifier : undefined;
    const value = { code: body.temporary(), type };
    return modifier === "ref" || modifier === "out" ? { value, modifier } : { value };
  });
  const steps: Statement[] = [];
  let { receiver } = group;
  if (receiver && receiver.code.kind !== "this") {
    const held = outer.temporary();
    steps.push(declare(held, receiver.code));
    receiver = { code: body.refer({ body: outer, local: held }), type: receiver.type };
  }
  // Without a delegate type to go by, there is no telling which overload is meant.
  const result = wanted || isOnly ? callGroup(body, { ...group, receiver }, args) : unknownOf([]);
  body.routine.body = [{ kind: "return", value: result.code }];
  return {
    code: sequence(steps, functionLiteral(outer, body)),
    type: external("Func", ...types, result.type),
  };
}

function functionLiteral(outer: Body, { routine }: Body): Expression {
  return { kind: "function", routine: routine.index, inLoop: outer.loopDepth > 0 };
}

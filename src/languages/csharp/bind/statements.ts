import type { Statement } from "../../../model/code";
import { elementTypeOf } from "../link/hierarchy";
import { NULL, UNKNOWN } from "../link/types";
import type { ExpressionSyntax, StatementOf, StatementSyntax, VariablesSyntax } from "../syntax";
import type { Body } from "./body";
import { callMethod } from "./calls";
import { convert } from "./conversions";
import { bindAs, bindEffect, bindExpression, bindTest } from "./expressions";
import { declareLocalFunction } from "./lambdas";
import { bindForeach, bindLoop } from "./loops";
import { compareWithNull, declare, evaluate, library, literal, opaque } from "./nodes";
import { bindArm } from "./patterns";

export function bindBlock(body: Body, statements: readonly StatementSyntax[]): Statement[] {
  return body.inBlock(() => bindStatements(body, statements));
}

function bindStatements(body: Body, statements: readonly StatementSyntax[]): Statement[] {
  const functions: (() => Statement)[] = [];
  for (const statement of statements) {
    if (statement.kind === "function") functions.push(declareLocalFunction(body, statement.method));
    else if (statement.kind === "label") body.labelsAhead.add(statement.name);
  }
  const hoisted: Statement[] = [];
  const disposals: { start: number; finalizer: Statement[] }[] = [];
  let bound: Statement[] = [];
  for (const statement of statements) {
    if (statement.kind === "function") {
      const bind = functions[hoisted.length];
      if (bind) hoisted.push(bind());
    } else if (statement.kind === "label") {
      body.labelsAhead.delete(statement.name);
      const start = disposals.at(-1)?.start ?? 0;
      bound.push({ kind: "labelled", label: statement.name, body: bound.splice(start) });
    } else if (statement.kind === "using" && !statement.body) {
      bound.push(...bindVariables(body, statement.resource));
      disposals.push({ start: bound.length, finalizer: dispose(body, statement) });
    } else for (const each of bindStatement(body, statement)) bound.push(each);
  }
  for (const { start, finalizer } of disposals.reverse()) {
    bound.push({ kind: "try", body: bound.splice(start), finalizer });
  }
  if (hoisted.length > 0) bound = [...hoisted, ...bound];
  return bound;
}

function bindStatement(body: Body, syntax: StatementSyntax): Statement[] {
  switch (syntax.kind) {
    case "evaluate":
      return [evaluate(bindEffect(body, syntax.value))];
    case "variables":
      return bindVariables(body, syntax);
    case "return":
      return [syntax.value ? bindReturn(body, syntax.value) : { kind: "return" }];
    case "block":
      return bindBlock(body, syntax.body);
    case "if": {
      const test = bindTest(body, syntax.test);
      const then = bindBlock(body, syntax.then);
      return [
        {
          kind: "if",
          test,
          then,
          otherwise: syntax.otherwise && bindBlock(body, syntax.otherwise),
        },
      ];
    }
    case "loop":
      return body.inBlock(() => bindLoop(body, syntax));
    case "foreach":
      return body.inBlock(() => bindForeach(body, syntax));
    case "switch":
      return bindSwitch(body, syntax);
    case "break":
    case "continue":
      return [{ kind: syntax.kind }];
    case "goto": {
      const { label, value } = syntax;
      if (label !== undefined && body.labelsAhead.has(label)) return [{ kind: "break", label }];
      // A jump backward or to another case is not followed: what comes of it is unknown.
      return [
        { kind: "return", value: value ? opaque(bindExpression(body, value).code) : opaque() },
      ];
    }
    case "yield":
      body.routine.isGenerator = true;
      if (!syntax.value) return [{ kind: "return" }];
      return [
        evaluate(
          library(syntax, "yield", [bindAs(body, syntax.value, elementTypeOf(body.returns))]),
        ),
      ];
    case "throw": {
      const { at, end, value } = syntax;
      return [{ kind: "throw", at, end, value: value && bindExpression(body, value).code }];
    }
    case "try":
      return [bindTry(body, syntax)];
    case "lock": {
      const gate = bindExpression(body, syntax.gate).code;
      return [
        { kind: "lock", at: syntax.at, end: syntax.end, gate, body: bindBlock(body, syntax.body) },
      ];
    }
    case "using":
      return body.inBlock(() => [
        ...bindVariables(body, syntax.resource),
        { kind: "try", finalizer: dispose(body, syntax), body: bindBlock(body, syntax.body ?? []) },
      ]);
    case "function":
    case "label":
      return [];
  }
}

export function bindReturn(body: Body, syntax: ExpressionSyntax): Statement {
  const value = bindExpression(body, syntax, body.returns);
  if (body.returned === UNKNOWN && value.type !== NULL) body.returned = value.type;
  return { kind: "return", value: convert(body, value, body.returns) };
}

function bindVariables(body: Body, syntax: VariablesSyntax): Statement[] {
  const type = body.scope.resolve(syntax.type);
  return syntax.variables.map(({ name, value }) => {
    if (!value || type !== UNKNOWN) {
      // It is in scope in its own initializer, which a recursive lambda relies on.
      const variable = body.declare(name, type);
      return declare(variable, value ? bindAs(body, value, type) : opaque());
    }
    const bound = bindExpression(body, value);
    return declare(body.declare(name, bound.type === NULL ? UNKNOWN : bound.type), bound.code);
  });
}

function dispose(body: Body, syntax: StatementOf<"using">): Statement[] {
  return syntax.resource.variables.toReversed().flatMap(({ name }): Statement[] => {
    const variable = body.find(name);
    if (!variable) return [];
    const code = body.refer(variable);
    const call = callMethod(body, { code, type: variable.type }, "Dispose", [], syntax);
    return [{ kind: "if", test: compareWithNull("!==", code), then: [evaluate(call.code)] }];
  });
}

function bindSwitch(body: Body, syntax: StatementOf<"switch">): Statement[] {
  const { code, type } = bindExpression(body, syntax.value);
  const held = body.temporary();
  const cases = body.inBlock(() =>
    syntax.sections.map((section) => ({
      test: bindArm(body, { code: held, type }, section),
      body: bindStatements(body, section.body),
    })),
  );
  return [declare(held, code), { kind: "switch", subject: literal(true), cases }];
}

/** Which of several handlers takes an exception is not known. */
function bindTry(body: Body, syntax: StatementOf<"try">): Statement {
  const guarded = bindBlock(body, syntax.body);
  const handlers = syntax.catches.map(({ type, name, filter, body: block }) =>
    body.inBlock(() => {
      const caught = type === undefined ? UNKNOWN : body.scope.resolve(type);
      const start = name === undefined ? [] : [declare(body.declare(name, caught), opaque())];
      if (filter) start.push(evaluate(bindTest(body, filter)));
      return [...start, ...bindBlock(body, block)];
    }),
  );
  const last = handlers.pop();
  return {
    kind: "try",
    body: guarded,
    handler:
      last &&
      handlers.reduceRight(
        (otherwise, then) => [{ kind: "if", test: opaque(), then, otherwise }],
        last,
      ),
    finalizer: syntax.finalizer && bindBlock(body, syntax.finalizer),
  };
}

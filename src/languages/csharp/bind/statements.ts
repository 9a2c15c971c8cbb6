import type { Statement } from "../../../model/code";
import { elementTypeOf } from "../link/hierarchy";
import { isNamed, NULL, UNKNOWN } from "../link/types";
import type { ExpressionSyntax, StatementOf, StatementSyntax, VariablesSyntax } from "../syntax";
import type { Body } from "./body";
import { callMethod } from "./calls";
import { convert } from "./conversions";
import { bindAs, bindEffect, bindExpression, bindTest } from "./expressions";
import { bindGoto, isHeadingFor, repeatOnJump, type Restart } from "./jumps";
import { declareLocalFunction } from "./lambdas";
import { bindForeach, bindLoop } from "./loops";
import {
  both,
  compact,
  compareWithNull,
  declare,
  evaluate,
  library,
  literal,
  opaque,
} from "./nodes";
import { bindSwitch } from "./switches";

export function bindBlock(body: Body, statements: readonly StatementSyntax[]): Statement[] {
  return body.inBlock(() => bindStatements(body, statements));
}

export function bindStatements(body: Body, statements: readonly StatementSyntax[]): Statement[] {
  const functions = new Map<StatementSyntax, () => Statement>();
  for (const statement of statements) {
    if (statement.kind === "function")
      functions.set(statement, declareLocalFunction(body, statement.method));
  }
  const hoisted: Statement[] = [];

  /** A `using` declaration guards the rest of its block, so that rest is a run of its own. */
  const bindRun = (from: number): Statement[] => {
    const restart: Restart = { labels: labelsOf(statements, from) };
    for (const label of restart.labels) body.labelsAhead.add(label);
    body.restarts.push(restart);
    const start: Statement[] = [];
    let bound = start;
    for (let index = from, statement; (statement = statements[index]); index++) {
      const bindFunction = functions.get(statement);
      if (bindFunction) hoisted.push(bindFunction());
      else if (statement.kind === "label") {
        body.labelsAhead.delete(statement.name);
        bound = [{ kind: "labelled", label: statement.name, body: bound }];
      } else if (isUsingDeclaration(statement)) {
        bound.push(...bindVariables(body, statement.resource));
        bound.push({ kind: "try", finalizer: dispose(body, statement), body: bindRun(index + 1) });
        break;
      } else for (const each of bindStatement(body, statement)) bound.push(each);
    }
    body.restarts.pop();
    const { target, labels } = restart;
    if (!target) return bound;
    for (const label of labels)
      start.unshift({
        kind: "if",
        test: isHeadingFor(target, label),
        then: [{ kind: "break", label }],
      });
    return repeatOnJump(target, bound);
  };
  const bound = bindRun(0);
  return hoisted.length > 0 ? [...hoisted, ...bound] : compact(bound);
}

function labelsOf(statements: readonly StatementSyntax[], from: number): string[] {
  const labels: string[] = [];
  for (let index = from, each; (each = statements[index]) && !isUsingDeclaration(each); index++)
    if (each.kind === "label") labels.push(each.name);
  return labels;
}

function isUsingDeclaration(
  statement: StatementSyntax,
): statement is StatementOf<"using"> & { body: undefined } {
  return statement.kind === "using" && !statement.body;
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
    case "goto":
      return bindGoto(body, syntax);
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

/** Whether an exception is of a handler's type is not known. */
function bindTry(body: Body, syntax: StatementOf<"try">): Statement {
  const guarded = bindBlock(body, syntax.body);
  const handlers = syntax.catches.map(({ type, name, filter, body: block }) =>
    body.inBlock(() => {
      const caught = type === undefined ? UNKNOWN : body.scope.resolve(type);
      const start = name === undefined ? [] : [declare(body.declare(name, caught), opaque())];
      const fits = type === undefined || isNamed(caught, "Exception") ? literal(true) : opaque();
      const test = filter ? both(fits, bindTest(body, filter)) : fits;
      return { start, test, then: bindBlock(body, block), takesRest: !filter };
    }),
  );
  const handler = handlers.reduceRight<Statement[] | undefined>(
    (otherwise, { start, test, then, takesRest }) =>
      takesRest && !otherwise
        ? [...start, ...then]
        : [...start, { kind: "if", test, then, otherwise }],
    undefined,
  );
  const finalizer = syntax.finalizer && bindBlock(body, syntax.finalizer);
  return { kind: "try", body: guarded, handler, finalizer };
}

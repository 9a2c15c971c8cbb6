import type { Each, Expression, Loop, Statement } from "../../../model/code";
import { declareList } from "./declarations";
import { lowerExpression } from "./expressions";
import type { Lowering } from "./lowering";
import { evaluate } from "./nodes";
import { assignTo } from "./operators";
import { lowerNested } from "./statements";
import { isBlockScoped, isIdentifier, Kind, type ts } from "./syntax";
import { bindName, lowerVariables } from "./variables";

type LoopNode = ts.ForStatement | ts.ForInOrOfStatement | ts.WhileStatement | ts.DoStatement;

export function isLoop(node: ts.Node): node is LoopNode {
  return node.kind >= Kind.DoStatement && node.kind <= Kind.ForOfStatement;
}

export function lowerLoop(
  lowering: Lowering,
  node: LoopNode,
  labels: string[],
  out: Statement[],
): void {
  const loop = lowering.inScope(() =>
    node.kind === Kind.ForInStatement || node.kind === Kind.ForOfStatement
      ? lowerEach(lowering, node)
      : lowerRepetition(lowering, node, out),
  );
  if (labels.length > 0) loop.labels = labels;
  out.push(loop);
}

function lowerRepetition(
  lowering: Lowering,
  node: ts.ForStatement | ts.WhileStatement | ts.DoStatement,
  out: Statement[],
): Loop {
  const isFor = node.kind === Kind.ForStatement;
  if (isFor && node.initializer) {
    if (isDeclarationList(node.initializer)) {
      if (isBlockScoped(node.initializer)) declareList(lowering, node.initializer, false);
      lowerVariables(lowering, node.initializer, out);
    } else {
      out.push(evaluate(lowerExpression(lowering, node.initializer)));
    }
  }
  lowering.frame.loopDepth++;
  const loop: Loop = { kind: "loop", body: [] };
  const test = isFor ? node.condition : node.expression;
  if (test) loop.test = lowerExpression(lowering, test);
  if (node.kind === Kind.DoStatement) loop.bodyFirst = true;
  loop.body = lowerNested(lowering, node.statement).slice();
  if (isFor && node.incrementor) loop.update = lowerExpression(lowering, node.incrementor);
  lowering.frame.loopDepth--;
  return loop;
}

function lowerEach(lowering: Lowering, node: ts.ForInOrOfStatement): Each {
  let source: Expression = lowerExpression(lowering, node.expression);
  if (node.kind === Kind.ForOfStatement && node.awaitModifier) {
    lowering.noteAwait();
    source = { kind: "await", value: source, ...lowering.span(node.awaitModifier) };
  }
  const over = node.kind === Kind.ForOfStatement ? "values" : "keys";
  const body: Statement[] = [];
  lowering.frame.loopDepth++;
  const item = lowerItem(lowering, node.initializer, body);
  lowerNested(lowering, node.statement, body);
  lowering.frame.loopDepth--;
  return { kind: "each", over, source, item, body: body.slice() };
}

function lowerItem(lowering: Lowering, target: ts.ForInitializer, body: Statement[]): Each["item"] {
  if (!isDeclarationList(target)) {
    const item = lowering.emptySlot();
    assignTo(lowering, target, item, body);
    return item;
  }
  if (isBlockScoped(target)) declareList(lowering, target, false);
  const name = target.declarations[0]?.name;
  const variable = name && isIdentifier(name) ? lowering.scope.find(name.text) : undefined;
  if (variable?.kind === "local") {
    variable.noteValue(undefined);
    return variable.seenFrom(lowering.frame);
  }
  const item = lowering.emptySlot();
  if (name) bindName(lowering, name, item, body);
  return item;
}

function isDeclarationList(node: ts.Node): node is ts.VariableDeclarationList {
  return node.kind === Kind.VariableDeclarationList;
}

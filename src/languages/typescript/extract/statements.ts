import type { If, Statement, Try } from "../../../model/code";
import { lowerClassDeclaration } from "./classes";
import { declareBlockNames, declareName } from "./declarations";
import { lowerEnum } from "./enums";
import { lowerExportAssignment, lowerExportDeclaration } from "./exports";
import { lowerExpression } from "./expressions";
import { lowerFunctionDeclaration } from "./functions";
import { keepImportedKeys, lowerImport, lowerImportEquals } from "./imports";
import { isLoop, lowerLoop } from "./loops";
import { CHAIN_LIMIT, type Lowering } from "./lowering";
import { lowerNamespace } from "./namespaces";
import { evaluate, UNKNOWN } from "./nodes";
import { Scope } from "./scope";
import { lowerSwitch } from "./switches";
import { boundNames, isAmbient, Kind, nameSpan, type ts } from "./syntax";
import { bindName, lowerVariables } from "./variables";

type StatementNode =
  | ts.ExpressionStatement
  | ts.VariableStatement
  | ts.ReturnStatement
  | ts.IfStatement
  | ts.Block
  | ts.BreakOrContinueStatement
  | ts.ThrowStatement
  | ts.SwitchStatement
  | ts.TryStatement
  | ts.LabeledStatement
  | ts.WithStatement
  | ts.ClassDeclaration
  | ts.EnumDeclaration
  | ts.InterfaceDeclaration
  | ts.ModuleDeclaration
  | ts.ImportDeclaration
  | ts.ImportEqualsDeclaration
  | ts.ExportDeclaration
  | ts.ExportAssignment;

/** Lowers statements in the current scope. Their functions are declared first, in `functions`. */
export function lowerBlock(
  lowering: Lowering,
  statements: readonly ts.Statement[],
  out: Statement[],
  functions = out,
): void {
  openBlock(lowering, statements, functions);
  for (const statement of statements) lowerStatement(lowering, statement, out);
}

export function openBlock(
  lowering: Lowering,
  statements: readonly ts.Statement[],
  out: Statement[],
): void {
  declareBlockNames(lowering, statements);
  for (const statement of statements) {
    if (statement.kind !== Kind.FunctionDeclaration) continue;
    lowerFunctionDeclaration(lowering, statement as ts.FunctionDeclaration, out);
  }
}

/** The body of a branch or loop, in a scope of its own. */
export function lowerNested(
  lowering: Lowering,
  node: ts.Statement,
  out: Statement[] = [],
): Statement[] {
  const outer = lowering.scope;
  lowering.scope = new Scope(outer);
  lowering.descend();
  lowerBlock(lowering, node.kind === Kind.Block ? (node as ts.Block).statements : [node], out);
  lowering.ascend();
  lowering.scope = outer;
  return out;
}

function lowerBranch(lowering: Lowering, node: ts.Statement): Statement[] {
  return lowerNested(lowering, node).slice();
}

export function lowerStatement(
  lowering: Lowering,
  statement: ts.Statement,
  out: Statement[],
): void {
  const node = statement as StatementNode;
  switch (node.kind) {
    case Kind.ExpressionStatement: {
      const value = lowerExpression(lowering, node.expression);
      if (value.kind !== "literal") out.push(evaluate(value));
      return;
    }
    case Kind.VariableStatement:
      if (!isAmbient(node)) lowerVariables(lowering, node.declarationList, out);
      return;
    case Kind.ReturnStatement:
      return void out.push(
        node.expression
          ? { kind: "return", value: lowerExpression(lowering, node.expression) }
          : { kind: "return" },
      );
    case Kind.IfStatement:
      return void out.push(lowerIf(lowering, node));
    case Kind.Block:
      return void lowerNested(lowering, node, out);
    case Kind.BreakStatement:
    case Kind.ContinueStatement: {
      const kind = node.kind === Kind.BreakStatement ? "break" : "continue";
      return void out.push(node.label ? { kind, label: node.label.text } : { kind });
    }
    case Kind.ThrowStatement: {
      const value = lowerExpression(lowering, node.expression);
      return void out.push({ kind: "throw", value, ...lowering.keywordSpan(node, "throw") });
    }
    case Kind.SwitchStatement:
      return lowerSwitch(lowering, node, out);
    case Kind.TryStatement:
      return void out.push(lowerTry(lowering, node));
    case Kind.LabeledStatement:
      return lowerLabelled(lowering, node, out);
    case Kind.WithStatement: {
      // Any name inside may be a property of the object, so nothing there is certain.
      const operands = [lowerExpression(lowering, node.expression)];
      const then = lowerBranch(lowering, node.statement);
      return void out.push({ kind: "if", test: { kind: "opaque", operands }, then });
    }
    case Kind.ClassDeclaration:
      return lowerClassDeclaration(lowering, node, out);
    case Kind.EnumDeclaration:
      return lowerEnum(lowering, node, out);
    case Kind.ModuleDeclaration:
      return lowerNamespace(lowering, node, out);
    case Kind.ImportDeclaration:
      return lowerImport(lowering, node, out);
    case Kind.ImportEqualsDeclaration:
      return lowerImportEquals(lowering, node, out);
    case Kind.InterfaceDeclaration:
      return keepImportedKeys(lowering, node);
    case Kind.ExportDeclaration:
      return lowerExportDeclaration(lowering, node, out);
    case Kind.ExportAssignment:
      return lowerExportAssignment(lowering, node, out);
    default:
      if (isLoop(statement)) lowerLoop(lowering, statement, [], out);
  }
}

function lowerIf(lowering: Lowering, node: ts.IfStatement): Statement {
  const first = lowerArm(lowering, node);
  const arms = [first];
  let rest = node.elseStatement;
  for (; rest?.kind === Kind.IfStatement; rest = (rest as ts.IfStatement).elseStatement) {
    arms.push(lowerArm(lowering, rest as ts.IfStatement));
  }
  const last = rest && lowerBranch(lowering, rest);
  if (arms.length > CHAIN_LIMIT) {
    const label = `if ${node.pos}`;
    for (const arm of arms) arm.then.push({ kind: "break", label });
    return { kind: "labelled", label, body: [...arms, ...(last ?? [])] };
  }
  arms.forEach((arm, position) => {
    const next = arms[position + 1];
    if (next || last) arm.otherwise = next ? [next] : last;
  });
  return first;
}

function lowerArm(lowering: Lowering, node: ts.IfStatement): If {
  const test = lowerExpression(lowering, node.expression);
  return { kind: "if", test, then: lowerBranch(lowering, node.thenStatement) };
}

function lowerTry(lowering: Lowering, node: ts.TryStatement): Try {
  const lowered: Try = { kind: "try", body: lowerBranch(lowering, node.tryBlock) };
  const { catchClause, finallyBlock } = node;
  if (catchClause) {
    lowered.handler = lowering.inScope(() => {
      const handler: Statement[] = [];
      const caught = catchClause.variableDeclaration?.name;
      if (caught) {
        for (const name of boundNames(caught)) {
          declareName(lowering, name.text, nameSpan(name), { role: "variable" });
        }
        bindName(lowering, caught, UNKNOWN, handler);
      }
      return lowerNested(lowering, catchClause.block, handler);
    });
  }
  if (finallyBlock) lowered.finalizer = lowerBranch(lowering, finallyBlock);
  return lowered;
}

function lowerLabelled(lowering: Lowering, node: ts.LabeledStatement, out: Statement[]): void {
  const labels: string[] = [];
  let inner: ts.Statement = node;
  for (; inner.kind === Kind.LabeledStatement; inner = (inner as ts.LabeledStatement).statement) {
    labels.push((inner as ts.LabeledStatement).label.text);
  }
  if (isLoop(inner)) return lowerLoop(lowering, inner, labels, out);
  const body = lowerBranch(lowering, node.statement);
  out.push({ kind: "labelled", label: node.label.text, body });
}

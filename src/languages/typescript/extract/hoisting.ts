import { declareList } from "./declarations";
import type { Lowering } from "./lowering";
import { isAmbient, isBlockScoped, isExported, Kind, type ts } from "./syntax";

type Nesting =
  | ts.VariableStatement
  | ts.VariableDeclarationList
  | ts.Block
  | ts.IfStatement
  | ts.ForStatement
  | ts.ForInOrOfStatement
  | ts.WhileStatement
  | ts.DoStatement
  | ts.LabeledStatement
  | ts.WithStatement
  | ts.SwitchStatement
  | ts.TryStatement;

/** Declares each `var` of a body in the current scope, however deep in blocks it stands. */
export function hoistVars(lowering: Lowering, statements: readonly ts.Node[]): void {
  for (const statement of statements) hoist(lowering, statement);
}

function hoist(lowering: Lowering, statement: ts.Node | undefined): void {
  // The last child is taken by the loop, so that a long `else if` chain needs no stack.
  for (let next = statement; next;) {
    const node = next as Nesting;
    switch (node.kind) {
      case Kind.VariableStatement:
        if (!isBlockScoped(node.declarationList) && !isAmbient(node)) {
          declareList(lowering, node.declarationList, isExported(node));
        }
        return;
      case Kind.VariableDeclarationList:
        if (!isBlockScoped(node)) declareList(lowering, node, false);
        return;
      case Kind.Block:
        return hoistVars(lowering, node.statements);
      case Kind.IfStatement:
        hoist(lowering, node.thenStatement);
        next = node.elseStatement;
        break;
      case Kind.ForStatement:
      case Kind.ForInStatement:
      case Kind.ForOfStatement:
        hoist(lowering, node.initializer);
        next = node.statement;
        break;
      case Kind.WhileStatement:
      case Kind.DoStatement:
      case Kind.LabeledStatement:
      case Kind.WithStatement:
        next = node.statement;
        break;
      case Kind.SwitchStatement:
        for (const clause of node.caseBlock.clauses) hoistVars(lowering, clause.statements);
        return;
      case Kind.TryStatement:
        hoist(lowering, node.tryBlock);
        hoist(lowering, node.catchClause?.block);
        next = node.finallyBlock;
        break;
      default:
        return;
    }
  }
}

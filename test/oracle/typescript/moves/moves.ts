/** Moves one top-level declaration of a file further down. */
import ts from "typescript";
import type { Random } from "../random";

export interface Move {
  text: string;
  description: string;
  /** The name is mentioned in what it was moved past, outside any function. */
  isDirect: boolean;
  /** What it was moved past calls or constructs something, and so may reach the name unseen. */
  passesCalls: boolean;
  /** A `var` has no dead zone, so a run without an error does not show that the move is harmless. */
  canFailSilently: boolean;
}

export function chooseMove(random: Random, { statements, text }: ts.SourceFile): Move | undefined {
  const position = random.below(statements.length - 1);
  const moved = statements[position];
  const name = moved && declaredName(moved);
  if (!name) return undefined;
  const later = statements.slice(position + 1);
  const passed = later.slice(0, random.chance(0.6) ? later.length : 1 + random.below(later.length));
  const end = passed.at(-1)?.end;
  if (end === undefined) return undefined;
  const [before, own, between] = [
    text.slice(0, moved.pos),
    text.slice(moved.pos, moved.end),
    text.slice(moved.end, end),
  ];
  // A move past nothing that names it would be too easy to call harmless.
  if (!between.includes(name)) return undefined;
  const line = text.slice(0, end).split("\n").length;
  return {
    // The semicolons keep statements apart in code that is written without them.
    text: `${before};${between};\n${own};${text.slice(end)}`,
    description: `${name} moved below line ${line}`,
    isDirect: passed.some((statement) =>
      runsAtOnce(statement, (node) => ts.isIdentifier(node) && node.text === name),
    ),
    passesCalls: passed.some((statement) => runsAtOnce(statement, ts.isCallOrNewExpression)),
    canFailSilently:
      ts.isVariableStatement(moved) && !(moved.declarationList.flags & ts.NodeFlags.BlockScoped),
  };
}

function declaredName(statement: ts.Statement): string | undefined {
  if (ts.isClassDeclaration(statement)) return statement.name?.text;
  if (!ts.isVariableStatement(statement)) return undefined;
  const [{ name }] = statement.declarationList.declarations;
  return ts.isIdentifier(name) ? name.text : undefined;
}

function runsAtOnce(node: ts.Node, isWanted: (node: ts.Node) => boolean): boolean {
  if (isWanted(node)) return true;
  if (ts.isFunctionLike(node) || ts.isExportDeclaration(node)) return false;
  if (ts.isPropertyAccessExpression(node)) return runsAtOnce(node.expression, isWanted);
  return ts.forEachChild(node, (child) => runsAtOnce(child, isWanted)) ?? false;
}

import { ts } from "ts-morph";
import type { StaticSymbol } from "../../../../model/program";
import { Refusal } from "../../../editing/language-fixes";
import { refuseUnmovable } from "./lazy-value";
import type { Source } from "../source";
import { findAll, isAccess, isPlainAssignment, keyOf, nodeAt } from "../syntax";
import type { TypedValue } from "./value-type";

export interface Field extends TypedValue {
  owner: ts.ClassLikeDeclaration;
  key: string;
  /** Absent for JavaScript's `Class.key = value` after the class. */
  declaration?: ts.PropertyDeclaration;
  /** The statement that gives the value, when the declaration does not. */
  assignment?: ts.Statement | ts.ClassStaticBlockDeclaration;
}

export function findField(source: Source, symbol: StaticSymbol): Field {
  const field = readField(source, symbol);
  if (field.declaration && ts.getDecorators(field.declaration)?.length) {
    throw new Refusal(`'${symbol.name}' has a decorator, which expects a field.`);
  }
  refuseUnmovable(field);
  return field;
}

function readField(source: Source, symbol: StaticSymbol): Field {
  const name = nodeAt(source.tree, symbol.at);
  const { parent } = name;
  if (!ts.isMemberName(name) || ts.isComputedPropertyName(parent)) {
    throw new Refusal(`'${symbol.name}' has a computed or quoted name.`);
  }
  const common = { source, symbol, name, key: name.text };
  if (ts.isPropertyDeclaration(parent)) {
    const declared = {
      ...common,
      owner: parent.parent,
      declaration: parent,
      annotation: parent.type,
      isOptional: parent.questionToken !== undefined,
    };
    if (parent.initializer) return { ...declared, initializer: parent.initializer };
    const assigned = findSoleAssignment(parent.parent, name.text);
    if (assigned) return { ...declared, ...assigned };
  } else {
    const owner = ts.findAncestor(
      nodeAt(source.tree, symbol.owner?.at ?? 0).parent,
      (node) => !ts.isVariableDeclaration(node),
    );
    if (!owner || !ts.isClassLike(owner)) {
      throw new Refusal(
        `'${symbol.name}' is not a member of a class declaration, so it cannot be a getter.`,
      );
    }
    const assigned = findSoleAssignment(owner, name.text);
    if (assigned) return { ...common, owner, ...assigned };
  }
  throw new Refusal(
    `'${symbol.name}' gets its value together with other code, not from one expression.`,
  );
}

/** `static { this.key = value; }`, or `Class.key = value;` beside the class. */
function findSoleAssignment(
  owner: ts.ClassLikeDeclaration,
  key: string,
): Pick<Field, "assignment" | "initializer"> | undefined {
  const valueIn = (
    statement: ts.Node | undefined,
    receivers: unknown[],
  ): ts.Expression | undefined => {
    if (!statement || !ts.isExpressionStatement(statement)) return undefined;
    const { expression } = statement;
    if (!isPlainAssignment(expression) || !isAccess(expression.left)) return undefined;
    const { left, right } = expression;
    return keyOf(left)?.text === key && receivers.includes(left.expression.getText())
      ? right
      : undefined;
  };
  const className = owner.name?.text;
  for (const block of owner.members.filter(ts.isClassStaticBlockDeclaration)) {
    const [only, ...others] = block.body.statements;
    const initializer = others.length === 0 && valueIn(only, ["this", className]);
    if (initializer) return { assignment: block, initializer };
  }
  const neighbours = findAll(
    owner.parent,
    ts.isExpressionStatement,
    (node) => node !== owner.parent,
  );
  for (const assignment of neighbours) {
    const initializer = valueIn(assignment, [className]);
    if (initializer) return { assignment, initializer };
  }
  return undefined;
}

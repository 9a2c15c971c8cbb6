import { posix } from "node:path";
import { ts } from "ts-morph";
import type { StaticSymbol } from "../../../../model/program";
import { Refusal } from "../../../editing/language-fixes";
import { pascalCase } from "../../../editing/names";
import { exportedKey, isModuleExports } from "./commonjs";
import { refuseUnmovable } from "./lazy-value";
import type { Route } from "./rewrite-uses";
import type { Source } from "../source";
import {
  findAll,
  findKind,
  isPlainAssignment,
  isReference,
  nodeAt,
  rebindsThis,
  unwrap,
} from "../syntax";
import type { TypedValue } from "./value-type";

export interface Variable extends TypedValue {
  statement: ts.Statement;
  /** The name that the getter's is made from. */
  noun: string;
  /** How a value without a name is exported. */
  route?: Route;
}

export function findVariable(source: Source, symbol: StaticSymbol): Variable {
  const variable = readVariable(source, symbol);
  refuseUnmovable(variable);
  if (findKind(variable.initializer, [ts.SyntaxKind.ThisKeyword], rebindsThis).length > 0) {
    throw new Refusal(`The initializer of '${symbol.name}' uses the module's 'this'.`);
  }
  const isArguments = (node: ts.Node): node is ts.Node =>
    ts.isIdentifier(node) && node.text === "arguments" && isReference(node);
  if (findAll(variable.initializer, isArguments, rebindsThis).length > 0) {
    throw new Refusal(`The initializer of '${symbol.name}' uses the module's 'arguments'.`);
  }
  const evaluation = source
    .identifiers("eval")
    .find((name) => ts.isCallExpression(name.parent) && name.parent.expression === name);
  if (evaluation && variable.name) {
    const place = source.describePlace(evaluation);
    throw new Refusal(
      `The code that 'eval' runs at ${place} may use '${symbol.name}' by its name.`,
    );
  }
  return variable;
}

function readVariable(source: Source, symbol: StaticSymbol): Variable {
  const node = nodeAt(source.tree, symbol.at);
  const title = symbol.name;
  const statement = ts.findAncestor(node, ts.isStatement);
  if (!statement || !(ts.isSourceFile(statement.parent) || ts.isModuleBlock(statement.parent))) {
    throw new Refusal(`'${title}' is declared inside a block, where a function would not be seen.`);
  }
  const anonymous = (initializer: ts.Expression, route: Route): Variable => {
    const { name, dir } = posix.parse(source.path);
    const fileNoun = pascalCase(name === "index" ? posix.basename(dir) : name) || "Instance";
    const key = route[0] === "default" ? undefined : route[0];
    return {
      symbol,
      source,
      statement,
      initializer,
      route,
      noun: key ?? nounFor(initializer) ?? fileNoun,
    };
  };
  if (ts.isExportAssignment(statement)) {
    return anonymous(statement.expression, statement.isExportEquals ? [] : ["default"]);
  }
  if (ts.isExpressionStatement(statement) && isPlainAssignment(statement.expression)) {
    const { left, right } = statement.expression;
    const key = exportedKey(left);
    if (key || isModuleExports(left)) {
      refuseChainedAssignment(right, title);
      return anonymous(right, key ? [key.text] : []);
    }
  }
  const declaration = node.parent;
  if (ts.isBindingElement(declaration)) {
    throw new Refusal(
      `'${title}' comes from a destructuring pattern. Declare it on its own first.`,
    );
  }
  if (
    !ts.isVariableDeclaration(declaration) ||
    !declaration.initializer ||
    !ts.isVariableStatement(statement)
  ) {
    throw new Refusal(`'${title}' gets its value from other code, not from its declaration.`);
  }
  if (statement.declarationList.flags & ts.NodeFlags.Using) {
    throw new Refusal(`'${title}' is declared with 'using', which disposes of it.`);
  }
  const { name, type: annotation, initializer } = declaration;
  refuseChainedAssignment(initializer, title);
  const again = source
    .declarationsOf(name.getText(), statement)
    .find((other) => other !== declaration && ts.isVariableDeclaration(other));
  if (again) throw new Refusal(`'${title}' is declared again, at ${source.describePlace(again)}.`);
  return { symbol, source, statement, name, annotation, initializer, noun: name.getText() };
}

/** `const app = (module.exports = express())` */
function refuseChainedAssignment(initializer: ts.Expression, title: string): void {
  const value = unwrap(initializer);
  if (!isPlainAssignment(value)) return;
  const target = value.left.getText();
  throw new Refusal(
    `The initializer of '${title}' also sets ${target}, which would be left empty.`,
  );
}

/** `new Logger()` gives "Logger", and `createStore()` gives "Store". */
function nounFor(initializer: ts.Expression): string | undefined {
  const value = unwrap(initializer);
  if (!ts.isCallOrNewExpression(value)) return undefined;
  const callee = /[\w$]+$/.exec(value.expression.getText())?.[0] ?? "";
  return ts.isNewExpression(value)
    ? callee || undefined
    : /^(?:create|make|build)([A-Z].*)/.exec(callee)?.[1];
}

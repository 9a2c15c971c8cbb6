/** Finds the code that makes a value between a check and its store. */
import { ts } from "ts-morph";
import type { Finding } from "../../../../model/results";
import { Refusal } from "../../../editing/language-fixes";
import type { Source } from "../source";
import { findAll, findKind, isAssignment, isDottedName, isWritten, unwrap } from "../syntax";

export interface RacyCreation {
  accessor: ts.SignatureDeclaration;
  /** The assignment that comes too late. */
  store: ts.BinaryExpression;
  /** What only the first caller may run; for an arrow function without a block, its expression. */
  statements: readonly [ts.Node, ...ts.Node[]];
  /** The statements end the accessor, so their result is its result. */
  returns: boolean;
}

export function findRacyCreation(source: Source, finding: Finding): RacyCreation {
  const check = source.nodeAt(finding.location);
  const accessor = ts.findAncestor(check, ts.isFunctionLike);
  const guard = ts.findAncestor(check, ts.isStatement);
  const refusal = (cause: string): Refusal =>
    new Refusal(
      `The work after the check at ${source.describePlace(check)} cannot be shared: ${cause}.`,
    );
  if (!accessor || !guard) throw refusal("it is not in a function's body");

  const key = finding.subject.slice(finding.subject.lastIndexOf(".") + 1);
  const isStore = (node: ts.Node): node is ts.BinaryExpression =>
    isAssignment(node) && node.end > check.end && node.left.getText().split(".").at(-1) === key;
  const [store] = findAll(
    accessor,
    isStore,
    (node) => node !== accessor && ts.isFunctionLike(node),
  );
  if (!store || !isDottedName(store.left))
    throw refusal("its result is not stored by a plain assignment");

  if (ts.isArrowFunction(accessor) && !ts.isBlock(accessor.body)) {
    return { accessor, store, statements: [accessor.body], returns: true };
  }
  const [first, ...rest] = statementsBehind(guard, store);
  if (!first) throw refusal("the store is not in the code that the check guards");
  const statements = [first, ...rest] as const;
  const last = rest.at(-1) ?? first;
  const endsAccessor =
    last.parent.parent === accessor && last.end === lastStatementEnd(last.parent);
  const returns = ts.isReturnStatement(last) || (ts.isIfStatement(guard) && endsAccessor);
  const inside = (node: ts.Node): boolean => node.pos >= first.pos && node.end <= last.end;
  const { ReturnStatement, YieldExpression } = ts.SyntaxKind;
  const exits = statements.flatMap((each) =>
    findKind(each, [ReturnStatement, YieldExpression], ts.isFunctionLike),
  );
  const isInLoop = ts.findAncestor(guard, (node) =>
    node === accessor ? "quit" : ts.isIterationStatement(node, false),
  );
  if (isInLoop || exits.some((exit) => !returns || ts.isYieldExpression(exit))) {
    throw refusal("it is in a loop, or leaves the function on some paths only");
  }
  const leak = findLeak(source, accessor, inside);
  if (leak) throw refusal(`it sets '${leak.text}', which each caller has its own copy of`);
  return { accessor, store, statements, returns };
}

function statementsBehind(guard: ts.Statement, store: ts.Node): readonly ts.Statement[] {
  const holdsStore = ({ pos, end }: ts.Node): boolean => pos <= store.pos && store.end <= end;
  if (!ts.isIfStatement(guard)) return holdsStore(guard) ? [guard] : [];
  const branch = [guard.thenStatement, guard.elseStatement].find(
    (each) => each && holdsStore(each),
  );
  if (branch) return ts.isBlock(branch) ? branch.statements : [branch];

  const following = ts.isBlock(guard.parent)
    ? guard.parent.statements.filter(({ pos }) => pos >= guard.end)
    : [];
  if (!following.some(holdsStore)) return [];
  // `return pool.query(sql)` is each caller's own business.
  const last = following.at(-1);
  const result =
    last && ts.isReturnStatement(last) && !holdsStore(last) ? last.expression : undefined;
  const isPerCall = result && (following.length === 2 || !isDottedName(unwrap(result)));
  return isPerCall ? following.slice(0, -1) : following;
}

function lastStatementEnd(block: ts.Node): number | undefined {
  return ts.isBlock(block) ? block.statements.at(-1)?.end : undefined;
}

/** A local that the shared work sets and the code around it reads. */
function findLeak(
  source: Source,
  accessor: ts.Node,
  inside: (node: ts.Node) => boolean,
): ts.Identifier | undefined {
  const isLocal = (node: ts.Node): node is ts.Identifier =>
    ts.isIdentifier(node) &&
    (ts.isVariableDeclaration(node.parent) ||
      ts.isBindingElement(node.parent) ||
      ts.isParameter(node.parent)) &&
    node.parent.name === node;
  return findAll(accessor, isLocal).find((name) => {
    const uses = source.referencesTo(name);
    const setInside = [name, ...uses.filter(isWritten)].find(inside);
    return setInside && uses.some((use) => !inside(use) && use.pos > setInside.pos);
  });
}

/** The store only says that the work is done. */
export function isFlag(store: ts.BinaryExpression): boolean {
  return store.right.kind === ts.SyntaxKind.TrueKeyword;
}

import type { Expression, Statement, Switch } from "../../../model/code";
import { lowerExpression } from "./expressions";
import type { Lowering } from "./lowering";
import { lowerStatement, openBlock } from "./statements";
import { Kind, type ts } from "./syntax";

const TYPE_NAMES = "bigint boolean function number object string symbol undefined".split(" ");

export function lowerSwitch(lowering: Lowering, node: ts.SwitchStatement, out: Statement[]): void {
  const subject = lowerExpression(lowering, node.expression);
  const { clauses } = node.caseBlock;
  lowering.descend();
  lowering.inScope(() => {
    const statements = clauses.flatMap((clause) => clause.statements);
    openBlock(lowering, statements, out);
    const cases = clauses.map((clause) => {
      const test = clause.kind === Kind.CaseClause && lowerExpression(lowering, clause.expression);
      const body: Statement[] = [];
      for (const statement of clause.statements) lowerStatement(lowering, statement, body);
      return test ? { test, body } : { body };
    });
    out.push({ kind: "switch", subject, cases: withoutImpossibleDefault(subject, cases) });
  });
  lowering.ascend();
}

/** After a case for every result of `typeof`, a closing `default` can only be fallen into. */
function withoutImpossibleDefault(subject: Expression, cases: Switch["cases"]): Switch["cases"] {
  if (subject.kind !== "unary" || subject.operator !== "typeof") return cases;
  const tested = new Set(cases.map(({ test }) => test?.kind === "literal" && test.value));
  const [last, fallback] = cases.slice(-2);
  if (!last || !fallback || fallback.test || !TYPE_NAMES.every((name) => tested.has(name)))
    return cases;
  return [...cases.slice(0, -2), { body: [...last.body, ...fallback.body] }];
}

import type { Expression, Statement } from "../../../model/code";
import { UNKNOWN, type Type } from "../link/types";
import type { ExpressionOf, StatementOf, StatementSyntax, SwitchArm } from "../syntax";
import type { Body } from "./body";
import { convert } from "./conversions";
import { bindExpression, bindTest, commonType } from "./expressions";
import { isHeadingFor, repeatOnJump, type Restart } from "./jumps";
import { both, declare, literal, opaque, sequence, type Value } from "./nodes";
import { matchPattern } from "./patterns";
import { bindStatements } from "./statements";

/** A section, or the part of one that follows a label: any section may jump there. */
interface Stretch extends SwitchArm {
  label?: string;
  body: StatementSyntax[];
}

export function bindSwitch(body: Body, syntax: StatementOf<"switch">): Statement[] {
  const { code, type } = bindExpression(body, syntax.value);
  const subject = body.temporary();
  const stretches = syntax.sections.flatMap(splitAtLabels);
  const restart: Restart = { labels: stretches.flatMap(({ label }) => label ?? []), subject };
  body.restarts.push(restart);
  const bound = body.inBlock(() =>
    stretches.map((stretch) => ({
      label: stretch.label,
      test: bindArm(body, { code: subject, type }, stretch),
      body: bindStatements(body, stretch.body),
    })),
  );
  body.restarts.pop();
  const { target } = restart;
  const cases = bound.map(({ label, test, body }) => {
    if (label !== undefined)
      return { test: target ? isHeadingFor(target, label) : literal(false), body };
    return { test: test && target ? both(isHeadingFor(target, null), test) : test, body };
  });
  const choice: Statement[] = [{ kind: "switch", subject: literal(true), cases }];
  return [declare(subject, code), ...(target ? repeatOnJump(target, choice) : choice)];
}

function splitAtLabels(section: Stretch): Stretch[] {
  const start = section.body.findIndex(({ kind }) => kind === "label");
  const label = section.body[start];
  if (label?.kind !== "label") return [section];
  return [
    { ...section, body: section.body.slice(0, start) },
    ...splitAtLabels({ label: label.name, body: section.body.slice(start + 1) }),
  ];
}

export function bindSwitchExpression(
  body: Body,
  syntax: ExpressionOf<"switch">,
  expected: Type,
): Value {
  const subject = bindExpression(body, syntax.value);
  const held = body.temporary();
  const arms = syntax.arms.map((arm) =>
    body.inBlock(() => ({
      test: bindArm(body, { code: held, type: subject.type }, arm),
      ...bindExpression(body, arm.value, expected),
    })),
  );
  const type = expected === UNKNOWN ? commonType(arms) : expected;
  // A switch statement stays flat however many arms there are, where conditionals would nest.
  const result = body.temporary();
  const cases = arms.map((arm) => ({
    test: arm.test,
    body: [declare(result, convert(body, arm, type)), { kind: "break" as const }],
  }));
  const steps = [declare(held, subject.code), declare(result, opaque())];
  return {
    code: sequence([...steps, { kind: "switch", subject: literal(true), cases }], result),
    type,
  };
}

function bindArm(
  body: Body,
  subject: Value,
  { pattern, guard }: SwitchArm,
): Expression | undefined {
  if (!pattern) return undefined;
  const test = matchPattern(body, subject, pattern);
  return guard ? both(test, bindTest(body, guard)) : test;
}

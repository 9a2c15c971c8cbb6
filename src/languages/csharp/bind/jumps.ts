/**
 * `goto`. A jump ahead leaves a labelled block. Any other notes where it wants to go and restarts
 * the block or switch around its target, which is wrapped in a loop for that.
 */
import type { Expression, Jump, Local, Statement } from "../../../model/code";
import type { StatementOf } from "../syntax";
import type { Body } from "./body";
import { bindExpression } from "./expressions";
import { evaluate, literal, opaque } from "./nodes";

/** A block or switch that a `goto` may start again. */
export interface Restart {
  labels: string[];
  /** A switch's. */
  subject?: Local;
  /** Holds the label to go on at. Set by the first jump. */
  target?: Local;
}

/** No label, so a switch takes its default section. */
const DEFAULT = "default";

export function bindGoto(body: Body, { label, value }: StatementOf<"goto">): Statement[] {
  if (label !== undefined && body.labelsAhead.has(label)) return [{ kind: "break", label }];
  const restart = body.restarts.findLast(({ labels, subject }) =>
    label === undefined ? subject : labels.includes(label),
  );
  if (!restart) return [{ kind: "return", value: opaque() }];
  const { at, end } = body.place;
  const assign = (target: Local, value: Expression): Statement =>
    evaluate({ kind: "assign", at, end, target, value });
  const { subject } = restart;
  const target = (restart.target ??= body.temporary());
  return [
    ...(value && subject ? [assign(subject, bindExpression(body, value).code)] : []),
    assign(target, literal(value ? null : (label ?? DEFAULT))),
    { kind: "continue", label: loopLabel(target) },
  ];
}

/** Whether the last jump asked for this label; for null, whether it asked for none. */
export function isHeadingFor(target: Local, label: string | null): Expression {
  return { kind: "binary", operator: "===", left: target, right: literal(label) };
}

export function repeatOnJump(target: Local, statements: Statement[]): Statement[] {
  const label = loopLabel(target);
  const done = `${label} done`;
  // A `break` or `continue` that is meant for what lies around must get past the new loop.
  const exits = new Set<Exit>();
  for (const jump of findExits(statements, ["break", "continue"])) {
    exits.add(jump.kind);
    Object.assign(jump, { label: `${label} ${jump.kind}`, kind: "break" });
  }
  let code: Statement[] = [
    { kind: "loop", labels: [label], body: [...statements, { kind: "break" }] },
    { kind: "break", label: done },
  ];
  for (const kind of exits)
    code = [{ kind: "labelled", label: `${label} ${kind}`, body: code }, { kind }];
  return [
    { kind: "declare", target, value: literal(null) },
    { kind: "labelled", label: done, body: code },
  ];
}

function loopLabel({ slot }: Local): string {
  return `<again ${slot}>`;
}

type Exit = Jump["kind"];

function findExits(statements: readonly Statement[] = [], kinds: Exit[]): Jump[] {
  return statements.flatMap((node): Jump[] => {
    switch (node.kind) {
      case "break":
      case "continue":
        return node.label === undefined && kinds.includes(node.kind) ? [node] : [];
      case "if":
        return findExits([...node.then, ...(node.otherwise ?? [])], kinds);
      case "try":
        return findExits([...node.body, ...(node.handler ?? [])], kinds);
      case "switch":
        return node.cases.flatMap(({ body }) => findExits(body, ["continue"]));
      case "labelled":
      case "lock":
        return findExits(node.body, kinds);
      default:
        return [];
    }
  });
}

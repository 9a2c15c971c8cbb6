import type { Expression, Routine } from "../../model/code";
import { appendTo } from "../collections";
import { walk } from "../walk";

/** What a routine's own text says of its locals and results, whatever the order. */
export interface Outline {
  /** Every value that is assigned to each slot. */
  assigned: ReadonlyMap<number, readonly Expression[]>;
  returned: readonly Expression[];
}

const outlines = new WeakMap<Routine, Outline>();

export function outlineOf(routine: Routine): Outline {
  let outline = outlines.get(routine);
  if (!outline) outlines.set(routine, (outline = makeOutline(routine)));
  return outline;
}

/**
 * The expressions that can give `value` its value, looking through branches, assignments, awaits and
 * the routine's locals. A parameter or an outer variable stands for itself.
 */
export function sourcesOf(value: Expression, routine: Routine): Expression[] {
  const sources: Expression[] = [];
  const seenSlots = new Set<number>();
  const follow = (node: Expression): void => {
    switch (node.kind) {
      case "logical":
        if (node.operator !== "&&") follow(node.left);
        return follow(node.right);
      case "conditional":
        follow(node.then);
        return follow(node.otherwise);
      case "assign":
        if (node.target.kind !== "local") sources.push(node.target);
        return follow(node.value);
      case "await":
      case "sequence":
        return follow(node.value);
      case "local": {
        if (node.up > 0 || isParameter(node, routine)) sources.push(node);
        if (node.up > 0 || seenSlots.has(node.slot)) return;
        seenSlots.add(node.slot);
        return outlineOf(routine).assigned.get(node.slot)?.forEach(follow);
      }
      default: {
        const passedOn = passedThrough(node);
        if (passedOn) follow(passedOn);
        else sources.push(node);
      }
    }
  };
  follow(value);
  return sources;
}

const results = new WeakMap<Routine, Expression[]>();

/** The sources of what a routine returns, other than null and undefined. */
export function resultsOf(routine: Routine): readonly Expression[] {
  let found = results.get(routine);
  if (!found) {
    const sources = outlineOf(routine).returned.flatMap((value) => sourcesOf(value, routine));
    results.set(routine, (found = sources.filter((source) => !isNothing(source))));
  }
  return found;
}

export function isParameter(node: Expression, routine: Routine): boolean {
  return node.kind === "local" && node.up === 0 && node.slot < routine.parameterCount;
}

/** null or undefined */
export function isNothing(node: Expression): boolean {
  if (node.kind === "unary") return node.operator === "void";
  return node.kind === "literal" && (node.value ?? null) === null;
}

/** The last name of a callee: "freeze" for `Object.freeze`. */
export function lastName(node: Expression): string | undefined {
  return node.kind === "member" || node.kind === "name" ? node.name : undefined;
}

/** The argument of a call that hands its argument back. */
function passedThrough(node: Expression): Expression | undefined {
  if (node.kind === "library") {
    return /^(?:Volatile\.Read|Nullable\.Value)$/.test(node.operation) ? node.args[0] : undefined;
  }
  if (node.kind !== "call" || node.callee.kind !== "member") return undefined;
  const isObjectCall = lastName(node.callee.object) === "Object";
  return isObjectCall && /^(?:freeze|seal)$/.test(node.callee.name) ? node.args[0] : undefined;
}

function makeOutline(routine: Routine): Outline {
  const assigned = new Map<number, Expression[]>();
  const returned: Expression[] = [];
  walk(routine.body, (node) => {
    if (node.kind === "return" && node.value) returned.push(node.value);
    if ((node.kind !== "assign" && node.kind !== "declare") || !node.value) return;
    const { target, value } = node;
    if (target.kind === "local" && target.up === 0) appendTo(assigned, target.slot, value);
  });
  return { assigned, returned };
}

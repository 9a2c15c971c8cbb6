import type { Routine } from "../../model/code";
import { hasNode } from "../walk";
import type { Store } from "./flow";
import type { Indexes } from "./profile";
import { checksThread } from "./standard-names";

const answers = new WeakMap<Routine, boolean>();

/** The store's type is confined to one thread, or its routine asks which it is on, as UI code does. */
export function staysOnOneThread({ symbol, routine }: Store, { references }: Indexes): boolean {
  if (symbol.owner?.isSingleThreaded || references.ownerOf(routine)?.isSingleThreaded) return true;
  let answer = answers.get(routine);
  if (answer === undefined) answers.set(routine, (answer = asksForThread(routine, 1)));
  return answer;
}

/** `depth` is how many helpers of the same type are looked into. */
function asksForThread({ body, owner }: Routine, depth: number): boolean {
  return hasNode(body, (node) => {
    if (node.kind === "library") return checksThread(node.operation);
    if (node.kind !== "invoke") return false;
    const { target } = node;
    return (
      checksThread(target.name) ||
      (depth > 0 && target.owner === owner && asksForThread(target, depth - 1))
    );
  });
}

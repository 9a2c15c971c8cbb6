import type { Each, Loop } from "../../../model/code";
import { walk } from "../../walk";
import { LIMITS } from "../limits";
import type { Machine } from "../machine";
import { use } from "../observe/uses";
import { forEachItem, ListValue } from "../values/lists";
import { UNKNOWN, Unknown, type Value } from "../values/values";
import { bind } from "./assignments";
import { decide } from "./conditions";
import { enumerate, evaluate, nearestSite } from "./expressions";
import { keysOf } from "./objects";
import {
  BREAK,
  CONTINUE,
  executeBlock,
  LABELLED_BREAK,
  LABELLED_CONTINUE,
  leave,
  NORMAL,
  type Completion,
} from "./statements";

/** Work after which the remaining turns of a loop are taken as a whole. */
const STEPS_PER_LOOP = 20_000;

export function executeLoop(machine: Machine, node: Loop): Completion {
  const runTurn = (): Completion => {
    const completion = runBody(machine, node);
    if (completion & NORMAL && node.update) evaluate(machine, node.update);
    return completion;
  };
  const holds = (): boolean | Unknown => (node.test ? decide(machine, node.test) : true);
  const runRest = (doubt: Unknown): Completion => {
    // The second pass sees the variables that the first one changed as unknown.
    const first = machine.branches.maybe(doubt, runTurn) ?? 0;
    const second =
      machine.branches.maybe(UNKNOWN, () => (holds() === false ? NORMAL : runTurn())) ?? 0;
    machine.branches.latest = doubt;
    return first | second | NORMAL;
  };
  const lastStep = machine.steps + STEPS_PER_LOOP;
  for (let turn = 0; ; turn++) {
    const truth = turn === 0 && node.bodyFirst ? true : holds();
    if (truth === false) return NORMAL;
    if (truth instanceof Unknown) return finish(machine, node, runRest(truth));
    if (turn >= LIMITS.loopTurns || machine.steps > lastStep)
      return finish(machine, node, runRest(UNKNOWN));
    const completion = runTurn();
    if (completion === NORMAL) continue;
    return finish(
      machine,
      node,
      completion & NORMAL ? completion | runRest(machine.branches.latest) : completion,
    );
  }
}

export function executeEach(machine: Machine, node: Each): Completion {
  const source = evaluate(machine, node.source);
  const items =
    node.over === "keys"
      ? keysOf(use(machine, source))
      : enumerate(machine, source, nearestSite(machine), itemsWanted(source, node));
  const { frame, branches } = machine;
  const lastStep = machine.steps + STEPS_PER_LOOP;
  let exits = 0;
  let doubt: Unknown | undefined;
  let endsEarly = false;
  const runTurn = (item: Value): Completion => {
    if (frame.hasLoopClosures && node.item.up === 0) frame.renew(node.item.slot);
    bind(machine, node.item, item);
    return runBody(machine, node);
  };
  forEachItem(machine, items, (item, index) => {
    if (machine.steps > lastStep) {
      exits |= branches.maybe(UNKNOWN, () => runTurn(UNKNOWN)) ?? 0;
      return true;
    }
    const completion = doubt ? (branches.maybe(doubt, () => runTurn(item)) ?? 0) : runTurn(item);
    exits |= completion;
    if (completion !== NORMAL) doubt ??= branches.latest;
    endsEarly = !(completion & NORMAL) && typeof index === "number";
    return endsEarly;
  });
  return finish(machine, node, endsEarly ? exits & ~NORMAL : exits | NORMAL);
}

/** A loop that can be left may never ask for the later items of a lazy sequence. */
function itemsWanted(source: Value, { body }: Each): number {
  if (source instanceof ListValue) return Infinity;
  let canLeave = false;
  walk(body, ({ kind }) => (canLeave ||= kind === "break" || kind === "return"));
  return canLeave ? 1 : Infinity;
}

function runBody(machine: Machine, node: Loop | Each): Completion {
  machine.step();
  const completion = leave(executeBlock(machine, node.body), CONTINUE);
  return isOwnLabel(machine, node) ? leave(completion, LABELLED_CONTINUE) : completion;
}

function finish(machine: Machine, node: Loop | Each, completion: Completion): Completion {
  return leave(completion, isOwnLabel(machine, node) ? BREAK | LABELLED_BREAK : BREAK);
}

function isOwnLabel({ frame }: Machine, { labels }: Loop | Each): boolean {
  return frame.label !== undefined && labels?.includes(frame.label) === true;
}

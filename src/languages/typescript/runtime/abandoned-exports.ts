/**
 * A module that is required while it loads hands out its first `exports` object. If it replaces
 * `module.exports` afterwards, whoever took that object is left with an empty one for good.
 */
import { findCell } from "../../../analysis/simulate/interpret/members";
import { Unready } from "../../../analysis/simulate/observe/unready";
import type { Moment } from "../../../analysis/simulate/observe/moment";
import type { Variable } from "../../../analysis/simulate/observe/units";
import { ObjectValue } from "../../../analysis/simulate/values/values";
import { walk } from "../../../analysis/walk";
import type { CodeNode, Expression, Routine, Span } from "../../../model/code";
import type { ModuleInstance } from "./module-instance";

export interface EarlyTaker {
  instance: ModuleInstance;
  /** At its `require`. */
  moment: Moment;
}

interface Use {
  site: Span;
  routine: Routine;
  name: string;
  /** The property read; absent where the export itself is called or extended. */
  key?: string;
  error?: string;
}

export function reportAbandonedExports(owner: ModuleInstance): void {
  const { firstExports: abandoned, record, earlyTakers, machine, unit } = owner;
  const exported = record?.cells?.get("exports")?.value;
  if (
    !abandoned ||
    earlyTakers.length === 0 ||
    exported === abandoned ||
    !(exported instanceof ObjectValue)
  )
    return;
  const cause = `${unit.name} replaces module.exports after it has been required (an import cycle), which leaves the old, empty object here`;
  const isLost = (key: string): boolean =>
    !findCell(abandoned, key) && findCell(exported, key) !== undefined;
  const variableFor = (name: string): Variable => ({
    ...findReplacement(owner),
    file: unit.id,
    name,
    unit,
    emptyValue: undefined,
  });

  // Two modules that do this to each other fail at one place or the other, but have one fault.
  const identityOf = ({ place }: Moment): string => [place.file, unit.id].sort().join();

  const seen = new Set<string>();
  for (const [key, cell] of abandoned.cells ?? []) {
    for (const read of isLost(key) ? (cell.misses ?? []) : []) {
      seen.add(`${read.moment.place.file}:${read.moment.place.at}`);
      machine.recorder.earlyRead(
        Object.assign(read, {
          variable: variableFor(key),
          cause,
          identity: identityOf(read.moment),
        }),
      );
    }
  }
  // The object stays empty, so uses that start-up did not reach will fail whenever they do run.
  for (const { instance, moment } of earlyTakers) {
    const uses = findUses(instance, abandoned).filter(
      ({ key }) => key === undefined || isLost(key),
    );
    const [use] = uses;
    if (!use || uses.some(({ site }) => seen.has(`${instance.unit.id}:${site.at}`))) continue;
    const place = { file: instance.unit.id, at: use.site.at, end: use.site.end };
    const actor = use.routine.role === "top-level" ? instance.unit.name : use.routine.name;
    const read = new Unready(variableFor(use.key ?? use.name), undefined, {
      ...moment,
      place,
      actor,
    });
    const isUseInDoubt = !machine.recorder.ranDuringInit.has(use.routine);
    machine.recorder.earlyRead(
      Object.assign(read, {
        cause,
        error: use.error,
        isUseInDoubt,
        identity: identityOf(read.moment),
      }),
    );
  }
}

function findUses(taker: ModuleInstance, abandoned: ObjectValue): Use[] {
  const uses: Use[] = [];
  const probed = new Set<CodeNode>();
  const heldName = (node: Expression | undefined): string | undefined =>
    node?.kind === "name" && taker.holds(node.name, abandoned) ? node.name : undefined;
  for (const routine of taker.file.routines) {
    walk(routine.body, (node) => {
      if (node.kind === "if" || node.kind === "conditional") probed.add(node.test);
      else if (node.kind === "logical") probed.add(node.left);
      else if (node.kind === "unary") probed.add(node.operand);
      else if (node.kind === "assign") probed.add(node.target);
      else if (node.kind === "member") {
        const name = heldName(node.object);
        if (name && !probed.has(node)) uses.push({ site: node, routine, name, key: node.name });
      } else if (node.kind === "call" || node.kind === "new" || node.kind === "class") {
        const used = node.kind === "class" ? node.base : node.callee;
        const name = heldName(used);
        const error = `TypeError: ${name} is not a ${node.kind === "call" ? "function" : "constructor"}`;
        if (name && used?.kind === "name") uses.push({ site: used, routine, name, error });
      }
    });
  }
  const { ranDuringInit } = taker.machine.recorder;
  return uses.sort(
    (left, right) =>
      Number(ranDuringInit.has(right.routine)) - Number(ranDuringInit.has(left.routine)),
  );
}

function findReplacement({ module }: ModuleInstance): Span {
  let span: Span = { at: 0, end: 0 };
  walk(module.topLevel.body, (node) => {
    if (node.kind !== "assign" || node.target.kind !== "member" || node.target.name !== "exports")
      return;
    span = { at: node.at, end: node.end };
  });
  return span;
}

/**
 * A CommonJS module that is required while it loads hands out its exports as they stand. Whoever
 * copies them then, or keeps them after `module.exports` is replaced, lacks the rest for good.
 */
import { findCell } from "../../../analysis/simulate/interpret/members";
import { shortName, type Moment } from "../../../analysis/simulate/observe/moment";
import type { Variable } from "../../../analysis/simulate/observe/units";
import { Unready } from "../../../analysis/simulate/observe/unready";
import { Closure, ObjectValue } from "../../../analysis/simulate/values/values";
import { walk } from "../../../analysis/walk";
import type { Span } from "../../../model/code";
import type { ModuleFacts } from "../facts";
import { type ExportUse, findExportUses, findFutureUses } from "./export-uses";
import type { ModuleInstance } from "./module-instance";

export interface EarlyTaker {
  instance: ModuleInstance;
  /** At its `require`. */
  moment: Moment;
}

/** Called once start-up is over, since the reads that fail may come long after the module ends. */
export function reportLostExports(owner: ModuleInstance): void {
  const { firstExports, earlyTakers, currentExports: exported } = owner;
  if (!firstExports || !exported || earlyTakers.length === 0) return;
  for (const taker of earlyTakers) reportIncompleteCopy(owner, exported, taker);
  if (exported !== firstExports) reportAbandoned(owner, exported, firstExports);
}

function reportIncompleteCopy(
  owner: ModuleInstance,
  exported: ObjectValue,
  { instance: barrel, moment }: EarlyTaker,
): void {
  const copy = barrel.currentExports;
  if (!copy || !passesOn(barrel, owner)) return;
  const reads = lostReads(copy, exported);
  for (const [key, read] of reads.length > 0 ? reads : futureRead(barrel, moment, copy, exported)) {
    read.variable = exportVariable(owner, key);
    read.cause = `${barrel.unit.name} copied the exports of ${owner.unit.name} before that had it (an import cycle)`;
    owner.machine.recorder.earlyRead(read);
  }
}

/** The first use of a missing name in the modules that this start has not loaded. */
function futureRead(
  barrel: ModuleInstance,
  moment: Moment,
  copy: ObjectValue,
  exported: ObjectValue,
): [string, Unready][] {
  const lost = new Set(
    [...(exported.cells?.keys() ?? [])].filter((key) => isLost(key, copy, exported)),
  );
  if (copy.rest || lost.size === 0) return [];
  for (const module of barrel.loader.unloadedModules()) {
    barrel.loader.inspectAll(module.file);
    const use = findFutureUses(module, barrel.module).find(({ key }) => lost.has(key ?? ""));
    if (!use?.key) continue;
    const read = readAt(use, moment);
    read.isUseInDoubt = true;
    return [[use.key, read]];
  }
  return [];
}

function readAt({ site, routine }: ExportUse, moment: Moment): Unready {
  const place = { file: routine.file, at: site.at, end: site.end };
  const actor = routine.role === "top-level" ? shortName(routine.file) : routine.name;
  return new Unready(undefined, undefined, { ...moment, place, actor });
}

function passesOn(barrel: ModuleInstance, source: ModuleInstance): boolean {
  const { starExports } = barrel.file as ModuleFacts;
  return starExports.some((request) => barrel.targetOf(request) === source);
}

function reportAbandoned(
  owner: ModuleInstance,
  exported: ObjectValue,
  abandoned: ObjectValue,
): void {
  const { machine, unit } = owner;
  const report = (read: Unready, name: string): void => {
    read.variable = exportVariable(owner, name);
    read.cause = `${unit.name} replaces module.exports after it has been required (an import cycle), which leaves the old, empty object here`;
    // Two modules that do this to each other fail at one place or the other, but have one fault.
    read.identity = [read.moment.place.file, unit.id].sort().join();
    machine.recorder.earlyRead(read);
  };

  const seen = new Set<string>();
  const extending = new Set<string>();
  for (const [key, read] of lostReads(abandoned, exported)) {
    const { file, at } = read.moment.place;
    // It is `extends` that asks for a prototype, and that is reported by the name it uses.
    (key === "prototype" ? extending : seen).add(`${file}:${at}`);
    if (key !== "prototype") report(read, key);
  }
  // The object stays empty, so uses that start-up did not reach will fail whenever they do run.
  for (const { instance, moment } of owner.earlyTakers) {
    const file = instance.unit.id;
    const uses = findExportUses(instance, abandoned).filter(
      ({ key }) => key === undefined || isLost(key, abandoned, exported),
    );
    const ran = uses.find(
      ({ node }) =>
        owner.loader.runtime.failedCalls.has(node) || extending.has(`${file}:${node.at}`),
    );
    const use = ran ?? uses.at(0);
    if (!use || (!ran && uses.some(({ site }) => seen.has(`${file}:${site.at}`)))) continue;
    const read = readAt(use, moment);
    read.error = use.error;
    read.isUseInDoubt = !ran;
    report(read, use.key ?? use.name);
  }
}

/** The reads that found nothing in `taken`, of what the module did export in the end. */
function lostReads(taken: ObjectValue, exported: ObjectValue): [string, Unready][] {
  return [...(taken.cells ?? [])].flatMap(([key, { misses = [] }]) =>
    isLost(key, taken, exported)
      ? misses.filter(({ variable }) => !variable).map((read): [string, Unready] => [key, read])
      : [],
  );
}

function isLost(key: string, taken: ObjectValue, exported: ObjectValue): boolean {
  if (findCell(taken, key)) return false;
  const isBuiltIn = exported instanceof Closure && /^(?:call|apply|bind|prototype)$/.test(key);
  return isBuiltIn || findCell(exported, key) !== undefined;
}

function exportVariable({ module, unit, machine }: ModuleInstance, name: string): Variable {
  machine.recorder.inspect(module.topLevel);
  let span: Span = { at: 0, end: 0 };
  walk(module.topLevel.body, (node) => {
    if (node.kind !== "assign" || node.target.kind !== "member") return;
    if (node.target.name === "exports" || node.target.name === name) span = node;
  });
  return { file: unit.id, at: span.at, end: span.end, name, unit, emptyValue: undefined };
}

/** Tells what an edit has changed, in the terms that footprints use. */
import { findCycles } from "../../../analysis/strongly-connected";
import type { Footprint } from "../../../model/program";
import type { Linkage } from "./linkage";
import type { Module } from "./module";
import { signatureOf, STARS } from "./signatures";

/** Beyond this many, most footprints match one of them by chance. */
const MOST_CHANGES = 100;

/** For two links with one roster. Undefined when nothing of the earlier can be used. */
export function findChanges(before: Linkage, after: Linkage): Footprint[] | undefined {
  if (before.tracer.dependsOnOrder) return undefined;
  const changes = new Set<Footprint>();
  const behindStars = new Set(after.modules.flatMap(starTargetsOf));
  for (const [position, module] of after.modules.entries()) {
    const old = before.modules[position] as Module;
    if (old.file === module.file) continue;
    changes.add(module.signature);
    if (starPathsOf(old) !== starPathsOf(module)) changes.add(STARS);
    // A search that found nothing in this file, or stopped short of it, has only left the name.
    const isBehindStar = behindStars.has(module);
    const names = [
      ...inOnlyOne(globalNamesOf(old), globalNamesOf(module)),
      ...(isBehindStar ? inOnlyOne(old.index.exports.keys(), module.index.exports.keys()) : []),
    ];
    for (const name of names) changes.add(signatureOf(name));
  }
  if (changes.size > MOST_CHANGES) return undefined;
  return hasOddStars(before) || hasOddStars(after) ? undefined : [...changes];
}

/** In a circle of stars, or behind one to CommonJS, a search is steered by those before it. */
function hasOddStars({ modules }: Linkage): boolean {
  const barrels = modules.filter(({ file }) => file.starExports.length > 0);
  return (
    barrels.some((barrel) => starTargetsOf(barrel).some(({ format }) => format === "commonjs")) ||
    findCycles(barrels, starTargetsOf).length > 0
  );
}

function starTargetsOf(module: Module): Module[] {
  return module.file.starExports.flatMap((request) => module.targetOf(request) ?? []);
}

function starPathsOf(module: Module): string {
  return JSON.stringify(starTargetsOf(module).map(({ file }) => file.path));
}

/** What other files can use without an import: a script's names, and the ids of global slots. */
function globalNamesOf({ file }: Module): string[] {
  return [
    ...(file.isScript ? file.bindings.map(({ name }) => name) : []),
    ...file.statics.filter(({ home }) => home === "global").map(({ id }) => id),
  ];
}

function inOnlyOne(left: Iterable<string>, right: Iterable<string>): string[] {
  const names = new Set(left);
  for (const name of new Set(right)) if (!names.delete(name)) names.add(name);
  return [...names];
}

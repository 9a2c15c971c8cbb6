import { locate } from "../../../../src/analysis/locations";
import { walk } from "../../../../src/analysis/walk";
import type { Invoke } from "../../../../src/model/bound-code";
import type { Program } from "../../../../src/model/program";
import type { Location, StaticInfo } from "../../../../src/model/results";
import { analyzeFolder } from "../../../support/analyze";
import { findUsesWithRoslyn, type RoslynUse } from "./roslyn-uses";

export interface Tally {
  agreed: number;
  extra: string[];
  missed: string[];
}

type Uses = Map<string, RoslynUse>;

export async function compareWithRoslyn(folder: string) {
  const snapshot = await analyzeFolder(folder);
  const program = snapshot.programs.find(({ language }) => language === "csharp");
  if (!program) throw new Error(`${folder} holds no C#.`);
  const uses = findUsesWithRoslyn(
    snapshot,
    program.files.map(({ path }) => path),
  );
  const statics = snapshot.analysis.statics.filter(({ language }) => language === "csharp");
  return {
    analysis: snapshot.analysis,
    files: program.files.length,
    statics: statics.length,
    dependents: compareDependents(statics, uses),
    calls: compareCalls(program, uses),
  };
}

/**
 * A singleton's dependents are the uses of its storage and of its accessors. Inside its own type
 * some of those are the singleton's own workings, which Roslyn cannot tell, so there none is missed.
 */
function compareDependents(statics: StaticInfo[], uses: Uses): Tally {
  const tally: Tally = { agreed: 0, extra: [], missed: [] };
  const byDeclaration = new Map<string, string[]>();
  for (const [place, { declaration }] of uses) {
    if (!byDeclaration.has(declaration)) byDeclaration.set(declaration, []);
    byDeclaration.get(declaration).push(place);
  }
  for (const { name, location, singleton, accessors, dependents } of statics) {
    const declarations = [location, ...(singleton ? accessors.map((each) => each.location) : [])];
    const expected = new Set(
      declarations.flatMap((each) => byDeclaration.get(placeOf(each)) ?? []),
    );
    for (const place of dependents.map((dependent) => placeOf(dependent.location))) {
      if (expected.delete(place)) tally.agreed++;
      else
        tally.extra.push(
          `${place} of ${name}${uses.get(place)?.kind === "unbound" ? " (Roslyn binds nothing)" : ""}`,
        );
    }
    for (const place of expected) {
      if (!(singleton && uses.get(place).isInside)) tally.missed.push(`${place} of ${name}`);
    }
  }
  return tally;
}

/** The simulator runs the method that a call is bound to, so a wrong overload can make a false finding. */
function compareCalls(program: Program, uses: Uses): Tally {
  const targets = new Map<string, Set<string>>();
  for (const file of program.files) {
    walk(
      file.routines.flatMap(({ body }) => body),
      (node) => {
        if (node.kind !== "invoke" || node.target.role !== "method") return;
        // The compiler adds calls of conversions and the like, which share a written name's place.
        if (/\.(operator |Add$|ToString$)/.test(node.target.name) && !isWritten(node)) return;
        const place = placeOf(locate(file, node));
        const target = placeOf(locate(program.file(node.target.file), node.target));
        targets.set(place, (targets.get(place) ?? new Set()).add(target));
      },
    );
  }
  const tally: Tally = { agreed: 0, extra: [], missed: [] };
  for (const [place, { kind, declaration }] of uses) {
    if (kind !== "method") continue;
    const ours = targets.get(place);
    if (ours?.has(declaration)) tally.agreed++;
    else if (ours)
      tally.extra.push(`${place} calls ${declaration || "a library"}, not ${[...ours]}`);
    else if (declaration) tally.missed.push(`${place} calls ${declaration}`);
  }
  return tally;
}

function isWritten({ at, end, target }: Invoke): boolean {
  return end - at === target.end - target.at && !target.name.includes(".operator ");
}

function placeOf({ file, line, column }: Location): string {
  return `${file}:${line}:${column}`;
}

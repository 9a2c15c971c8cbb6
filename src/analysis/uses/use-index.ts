import type { FileFacts } from "../../model/facts";
import type { Footprint, Program, StaticSymbol, TypeSymbol } from "../../model/program";
import { appendTo, areEqual } from "../collections";
import { LayeredMap } from "../layered-map";
import { compareText } from "../locations";
import { type UseGroup, usesInFile } from "./file-uses";
import type { Use } from "./routine-uses";

/** Stands for a static, type or routine in every link, for as long as its file is unchanged. */
export type Target = object;

/** What each group of a file resolved to, and what that rests on. */
interface Resolutions {
  file: FileFacts;
  targets: (Target | undefined)[];
  footprints: Footprint[];
}

interface Usage {
  /** In the order of the program's files, and then of each file's groups. */
  groups: readonly UseGroup[];
  /** Joined on first demand, since most routines and types are never asked about. */
  uses: readonly Use[] | undefined;
}

/** The groups that an edit takes from targets and gives to them. */
interface Moves {
  left: Map<Target, UseGroup[]>;
  joined: Map<Target, UseGroup[]>;
}

const NO_USES: readonly Use[] = [];

/**
 * The uses of each static, type and routine. After an edit it asks only about the groups that the
 * edit may have changed, and shares the rest with the earlier index, which stays as it was.
 */
export class UseIndex {
  /** Those whose uses differ from the earlier index's; undefined when that was of no use. */
  private readonly changed: ReadonlySet<Target> | undefined;
  private readonly files: readonly Resolutions[];
  private readonly usages: LayeredMap<Target, Usage>;

  constructor(program: Program, earlier: UseIndex | undefined) {
    const before = earlier?.hasFilesOf(program) ? earlier : undefined;
    const moves: Moves = { left: new Map(), joined: new Map() };
    this.files = program.files.map((file, position) => {
      const old = before?.files[position];
      if (old?.file === file) return refresh(old, program, moves);
      if (old) withdraw(old, moves);
      return resolveAll(file, program, moves);
    });
    this.usages = new LayeredMap(before?.usages);
    this.apply(moves);
    this.changed = before && new Set([...moves.left.keys(), ...moves.joined.keys()]);
  }

  hasSameUsesAsEarlier(target: Target): boolean {
    return this.changed?.has(target) === false;
  }

  usesOf(target: Target): readonly Use[] {
    const usage = this.usages.get(target);
    return usage ? (usage.uses ??= join(usage.groups)) : NO_USES;
  }

  private hasFilesOf({ files }: Program): boolean {
    return areEqual(files, this.files, ({ path }, { file }) => path === file.path);
  }

  private apply({ left, joined }: Moves): void {
    const { usages } = this;
    for (const [target, leavers] of left) {
      const gone = new Set(leavers);
      const groups = usages.get(target)?.groups.filter((group) => !gone.has(group));
      if (groups?.length) usages.set(target, { groups, uses: undefined });
      else usages.delete(target);
    }
    for (const [target, joiners] of joined) {
      const kept = usages.get(target)?.groups;
      const groups = kept ? kept.concat(joiners).sort(compareGroups) : joiners.slice();
      usages.set(target, { groups, uses: undefined });
    }
  }
}

export function targetFor(symbol: StaticSymbol | TypeSymbol): Target {
  return symbol.fact ?? symbol;
}

function resolveAll(file: FileFacts, program: Program, { joined }: Moves): Resolutions {
  const { trace } = program;
  const footprints: Footprint[] = [];
  trace?.takeFootprint();
  const targets = usesInFile(file).groups.map((group) => {
    const target = targetOf(group, program);
    if (trace) footprints.push(trace.takeFootprint());
    if (target) appendTo(joined, target, group);
    return target;
  });
  return { file, targets, footprints };
}

function refresh(old: Resolutions, program: Program, { left, joined }: Moves): Resolutions {
  const { trace } = program;
  const { file, targets, footprints } = old;
  let current = old;
  for (let position = 0; position < targets.length; position++) {
    if (trace?.stillHolds(footprints[position] ?? 0)) continue;
    const group = usesInFile(file).groups[position];
    if (!group) continue;
    trace?.takeFootprint();
    const [before, after] = [targets[position], targetOf(group, program)];
    const footprint = trace?.takeFootprint() ?? 0;
    if (before === after && footprint === footprints[position]) continue;
    if (current === old) current = { file, targets: [...targets], footprints: [...footprints] };
    current.targets[position] = after;
    current.footprints[position] = footprint;
    if (before === after) continue;
    if (before) appendTo(left, before, group);
    if (after) appendTo(joined, after, group);
  }
  return current;
}

function withdraw({ file, targets }: Resolutions, { left }: Moves): void {
  for (const group of usesInFile(file).groups) {
    const target = targets[group.position];
    if (target) appendTo(left, target, group);
  }
}

function targetOf({ uses }: UseGroup, program: Program): Target | undefined {
  const first = uses[0];
  const symbol = first && program.resolve(first.node, first.routine);
  if (!symbol) return undefined;
  const isCreation = first.node.kind === "new" || first.node.kind === "create";
  if (isCreation !== (symbol.kind === "type")) return undefined;
  return symbol.kind === "routine" ? symbol.routine : targetFor(symbol);
}

function compareGroups(left: UseGroup, right: UseGroup): number {
  return compareText(left.file, right.file) || left.position - right.position;
}

function join(groups: readonly UseGroup[]): readonly Use[] {
  const [first] = groups;
  return first && groups.length === 1 ? first.uses : groups.flatMap(({ uses }) => uses);
}

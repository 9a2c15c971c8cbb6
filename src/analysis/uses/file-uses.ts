import type { Expression, Routine } from "../../model/code";
import type { FileFacts } from "../../model/facts";
import { appendTo } from "../collections";
import { type Use, UseScanner } from "./routine-uses";

/** Uses in one file that name the same thing, so that the link step is asked once for them all. */
export interface UseGroup {
  file: string;
  /** Among the groups of its file. */
  position: number;
  uses: readonly Use[];
}

export interface FileUses {
  groups: UseGroup[];
  libraryCalls: Use[];
  /** By the id of their type. */
  routinesByOwner: ReadonlyMap<string, readonly Routine[]>;
  /** The variable whose value each function of the top-level code is written in. */
  functionHolders: ReadonlyMap<number, Expression>;
}

const grouped = new WeakMap<FileFacts, FileUses>();

export function usesInFile(file: FileFacts): FileUses {
  let found = grouped.get(file);
  if (!found) grouped.set(file, (found = groupUses(file)));
  return found;
}

function groupUses(file: FileFacts): FileUses {
  const groups = new Map<unknown, Use[]>();
  const libraryCalls: Use[] = [];
  const routinesByOwner = new Map<string, Routine[]>();
  const functionHolders = new Map<number, Expression>();
  const scanner = new UseScanner({
    functionHolders,
    add(use) {
      if (use.node.kind === "library") libraryCalls.push(use);
      else appendTo(groups, groupKey(use), use);
    },
  });
  for (const routine of file.routines) {
    if (routine.owner !== undefined) appendTo(routinesByOwner, routine.owner, routine);
    scanner.scan(routine, hasStaticThis(routine, file));
  }
  return {
    // A copy has no spare room, which a list that has grown does.
    groups: Array.from(groups.values(), (uses, position) => ({
      file: file.path,
      position,
      uses: uses.slice(),
    })),
    libraryCalls,
    routinesByOwner,
    functionHolders,
  };
}

function hasStaticThis(routine: Routine, file: FileFacts): boolean {
  let source: Routine | undefined = routine;
  while (source?.role === "lambda") source = file.routines[source.parent ?? -1];
  return source?.isStatic === true || source?.role === "static-initializer" || !source?.owner;
}

function groupKey({ node, routine }: Use): unknown {
  switch (node.kind) {
    case "static":
      return node.symbol;
    case "invoke":
      return node.target;
    case "create":
      return node.type.kind === "declared" ? node.type.type : node.type.name;
    default:
      return pathOf(node, routine) ?? node;
  }
}

function pathOf(node: Expression, routine: Routine): string | undefined {
  switch (node.kind) {
    case "name":
      return node.name;
    case "this":
    case "super":
      return `${node.kind} ${routine.index}`;
    case "member": {
      const object = pathOf(node.object, routine);
      return object && `${object}/${node.name}`;
    }
    case "new": {
      const callee = pathOf(node.callee, routine);
      return callee && `new ${callee}`;
    }
    default:
      return undefined;
  }
}

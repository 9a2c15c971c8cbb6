import type { ObjectValue } from "../../../analysis/simulate/values/values";
import { walk } from "../../../analysis/walk";
import type { CodeNode, Expression, Name, Require, Routine, Span } from "../../../model/code";
import type { LinkedModule } from "../../../model/modules";
import type { ModuleInstance } from "./module-instance";

export interface ExportUse {
  /** The property access, call, `new` or class. */
  node: Span;
  /** Where to report it. */
  site: Span;
  routine: Routine;
  /** What the module calls the exports. */
  name: string;
  /** The property read; absent where the export itself is called or extended. */
  key?: string;
  error?: string;
}

/** The places where a module's text relies on an exports object, whether or not they have run. */
export function findExportUses(taker: ModuleInstance, exported: ObjectValue): ExportUse[] {
  taker.loader.inspectAll(taker.file);
  // A `require` inside a function is made anew, and gives the finished exports next time.
  return findUses(taker.module, (holder, routine) =>
    holder.kind === "name"
      ? taker.holds(holder.name, exported)
      : routine.role === "top-level" && taker.loaded.exportsTakenBy(holder.request) === exported,
  );
}

/** The same for a module that has yet to load, and so holds nothing. */
export function findFutureUses(taker: LinkedModule, exporter: LinkedModule): ExportUse[] {
  if (!taker.requests.some((_, request) => taker.targetOf(request) === exporter)) return [];
  const givesExports = (value: Expression | undefined): boolean =>
    value?.kind === "require" && !value.deferred && taker.targetOf(value.request) === exporter;
  const names = new Set<string>();
  for (const statement of taker.topLevel.body) {
    if (
      statement.kind === "declare" &&
      statement.target.kind === "name" &&
      givesExports(statement.value)
    )
      names.add(statement.target.name);
  }
  return findUses(taker, (holder) =>
    holder.kind === "name" ? names.has(holder.name) : givesExports(holder),
  );
}

function findUses(
  { file }: LinkedModule,
  isHeld: (holder: Name | Require, routine: Routine) => boolean,
): ExportUse[] {
  const uses: ExportUse[] = [];
  const probed = new Set<CodeNode>();
  for (const routine of file.routines) {
    const add = (
      node: Span,
      holder: Expression | undefined,
      key?: string,
      needed?: string,
    ): void => {
      if (holder?.kind !== "name" && holder?.kind !== "require") return;
      if (!isHeld(holder, routine)) return;
      const name = holder.kind === "name" ? holder.name : "require(...)";
      const error = needed && `TypeError: ${name} is not a ${needed}`;
      uses.push({ node, site: key === undefined ? holder : node, routine, name, key, error });
    };
    walk(routine.body, (node) => {
      if (node.kind === "if" || node.kind === "conditional") probed.add(node.test);
      else if (node.kind === "logical") probed.add(node.left);
      else if (node.kind === "unary") probed.add(node.operand);
      else if (node.kind === "assign") probed.add(node.target);
      else if (node.kind === "member" && !probed.has(node)) add(node, node.object, node.name);
      else if (node.kind === "call") add(node, node.callee, undefined, "function");
      else if (node.kind === "new") add(node, node.callee, undefined, "constructor");
      else if (node.kind === "class") add(node, node.base, undefined, "constructor");
    });
  }
  return uses;
}

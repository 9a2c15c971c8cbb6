/** Decides whether a CommonJS export is a static of its own or another name for something. */
import type { Expression, Member, Span } from "../../../model/code";
import { WHOLE_EXPORTS } from "../facts";
import { finalValue, rootOf, wrappedModule } from "../name-chains";
import { aliasFor } from "./aliases";
import { makePublic } from "./exports";
import { holdsOfValue } from "./holdings";
import type { Lowering } from "./lowering";
import { markImplicit, UNDEFINED } from "./nodes";

export interface ExportWrite {
  span: Span;
  /** Absent for a property of an object literal. */
  target?: Member;
  value: Expression;
  routine: number;
  /** A plain assignment at the top level. */
  isCertain: boolean;
}

export function addCommonJsExport(
  lowering: Lowering,
  name: string,
  allWrites: readonly ExportWrite[],
): void {
  const isPlaceholder = (write: ExportWrite): boolean =>
    write.isCertain && finalValue(write.value) === UNDEFINED;
  const writes = allWrites.filter((write) => !isPlaceholder(write));
  const aliases = writes.map(({ value }) => exportedAlias(lowering, value));
  const [alias] = aliases;
  const isAlias =
    alias !== undefined &&
    (writes.length === 1 ? writes[0]?.routine === 0 : aliases.every(isSameNameAs(alias)));
  for (const write of allWrites) {
    if (write.target && (isAlias || isPlaceholder(write))) markImplicit(write.target);
  }
  if (isAlias) {
    for (const { value } of writes) markImplicit(value);
    if (alias.kind === "name") makePublic(lowering, alias.name);
    lowering.facts.exports.push({ kind: "alias", name, value: alias, routine: 0 });
    return;
  }

  const initializer = writes.find((write) => write.isCertain);
  const declaration = initializer ?? allWrites[0];
  if (!declaration) return;
  if (initializer?.target) markImplicit(initializer.target);
  const shownName = name === WHOLE_EXPORTS ? "module.exports" : name;
  const { id } = lowering.addStatic({
    id: lowering.uniqueId("static", name === WHOLE_EXPORTS ? shownName : `exports.${name}`),
    name: shownName,
    at: declaration.span.at,
    end: declaration.span.end,
    home: "module",
    key: name,
    origin: initializer ? "property" : "slot",
    holds: initializer ? holdsOfValue(initializer.value) : "unknown",
    isReadonly: false,
    isPrivate: false,
  });
  lowering.facts.exports.push({ kind: "static", name, static: id });
}

/** The declaration, function, class or import that a value only passes on. */
function exportedAlias(lowering: Lowering, written: Expression): Expression | undefined {
  // `exports.a = a = value` keeps the two in step.
  const value =
    written.kind === "assign" && written.target.kind === "name" && !isExportsName(written.target)
      ? written.target
      : finalValue(written);
  const root = rootOf(value);
  if (root.kind === "name") {
    const binding = lowering.bindings.get(root.name);
    const isImport = binding?.role === "variable" && binding.static === undefined;
    if (root === value ? !binding && !lowering.moduleScope.own(root.name) : !isImport) {
      return undefined;
    }
  } else if (root.kind === "call" ? !wrappedModule(root) : root.kind === "this") {
    return undefined;
  }
  return aliasFor(lowering, value);
}

function isExportsName({ name }: { name: string }): boolean {
  return name === "exports";
}

function isSameNameAs(first: Expression): (other: Expression | undefined) => boolean {
  return (other) => first.kind === "name" && other?.kind === "name" && first.name === other.name;
}

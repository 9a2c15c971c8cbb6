/** Tells whether the compiler keeps an import. */
import type { ImportUse } from "../facts";
import type { Module } from "./module";

/** `target` is undefined for a module outside the analyzed sources. */
export function needsValue(
  importer: Module,
  target: Module | undefined,
  { imported, as }: ImportUse,
): boolean {
  if (!target) return true;
  if (imported === "*" || imported === "=") return as !== "metadata";
  const mayBeType = as === "export" || as === "metadata";
  if (mayBeType && isType(target, imported)) return false;
  const meaning = target.linkage.resolver.exportOf(target, imported);
  if (meaning?.kind !== "namespace") return meaning !== undefined || as !== "metadata";
  const { isErased, isConstEnum, role } = meaning.binding;
  if (!isErased && !isConstEnum && (as !== "enum member" || role !== "enum")) return true;
  if (as === "metadata") return false;
  const options = target.linkage.layout.optionsFor(importer.file.path);
  return options.isolatedModules || (as === "export" && options.preserveConstEnums);
}

function isType(exporter: Module, name: string): boolean {
  const found = exporter.exports.find(name);
  if (!found) return exporter.file.passesOnTypes === true;
  return found.fact?.kind === "type" && !found.fact.isAmbient;
}

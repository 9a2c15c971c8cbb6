import { Refusal } from "../../editing/language-fixes";
import { importedNamespaces } from "./linked";
import type { Source, Sources } from "./sources";

const NAMESPACES = {
  Lazy: "System",
  LazyInitializer: "System.Threading",
  ThreadLocal: "System.Threading",
};

/**
 * How to write a type of the standard library in a file. A new `using` could make other names
 * ambiguous, as `System.Random` does in Unity, so without one the name is written in full.
 */
export function libraryName(
  name: keyof typeof NAMESPACES,
  source: Source,
  sources: Sources,
): string {
  const { program } = sources.request;
  const { targetWithoutLazy } = source.settings;
  if (targetWithoutLazy)
    throw new Refusal(`The project also targets ${targetWithoutLazy}, which has no ${name}.`);
  const isImported = importedNamespaces(program, source.path).includes(NAMESPACES[name]);
  const isHidden = program.types.some((type) => type.name === name);
  return isImported && !isHidden ? name : `${NAMESPACES[name]}.${name}`;
}

/** A field's type, name and initializer up to the body of its factory: `Lazy<T> x = new(() =>`. */
export function wrapperHead(type: string, fieldName: string, { settings }: Source): string {
  return `${type} ${fieldName} = new${settings.languageVersion >= 9 ? "" : ` ${type}`}(() =>`;
}

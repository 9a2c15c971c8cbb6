import type { Program } from "../../../model/program";
import type { Source } from "./sources";

/**
 * How to write a type of the standard library in a file. A new `using` could make other names
 * ambiguous, as `System.Random` does in Unity, so without one the name is written in full.
 */
export function libraryName(
  source: Source,
  program: Program,
  namespace: string,
  name: string,
): string {
  const isImported = source.root
    .descendantsOfType("using_directive")
    .some(({ text }) => text.replace(/^(?:global\s+)?using\s+|\s*;$/g, "") === namespace);
  const isHidden = program.types.some((type) => type.name === name);
  return isImported && !isHidden ? name : `${namespace}.${name}`;
}

/** What the link step knows of a symbol beyond the language-neutral model. */
import type { Program, TypeSymbol } from "../../../model/program";
import { Refusal } from "../../editing/language-fixes";
import type { Scope } from "../link/scope";
import type { SourceFile } from "../link/source-file";
import { SourceType } from "../link/source-type";

/** The files that hold a part of a type. */
export function filesOf(type: TypeSymbol | undefined): SourceFile[] {
  return type instanceof SourceType ? [...new Set(type.parts.map(({ scope }) => scope.file))] : [];
}

/** Top-level statements are part of a type too, so all code is in some type's file. */
export function findFile({ types }: Program, path: string): SourceFile {
  for (const type of types) {
    const file = filesOf(type).find((each) => each.path === path);
    if (file) return file;
  }
  throw new Refusal(`${path} declares no type.`);
}

/** The namespaces that every type of a file can name without a prefix, global usings included. */
export function importedNamespaces({ types }: Program, path: string): string[] {
  const [first = [], ...others] = types
    .flatMap((type) => (type instanceof SourceType ? type.parts : []))
    .filter(({ scope }) => scope.file.path === path)
    .map(({ scope }) => namespacesIn(scope));
  return first.filter((namespace) => others.every((list) => list.includes(namespace)));
}

function namespacesIn({ level, parent }: Scope): string[] {
  const own = (level.usings ?? [])
    .filter(({ alias, isStatic }) => alias === undefined && !isStatic)
    .map(({ target }) => target.replace(/^global::/, ""));
  return parent ? [...own, ...namespacesIn(parent)] : own;
}

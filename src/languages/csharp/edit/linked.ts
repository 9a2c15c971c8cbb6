/** What the link step knows of a symbol beyond the language-neutral model. */
import type { Program, StaticSymbol, TypeSymbol } from "../../../model/program";
import { Refusal } from "../../editing/language-fixes";
import type { SourceFile } from "../link/source-file";
import { SourceType } from "../link/source-type";
import { type Type, UNKNOWN } from "../link/types";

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

export function typeOfStatic(symbol: StaticSymbol): Type {
  const statics = symbol.owner instanceof SourceType ? symbol.owner.statics : [];
  return statics.find((member) => member.symbol === symbol)?.type ?? UNKNOWN;
}

import type { TypeSymbol } from "../../model/program";

/** A type and its bases, nearest first. Broken code can make the bases a circle. */
export function lineageOf(type: TypeSymbol): TypeSymbol[] {
  const lineage: TypeSymbol[] = [];
  for (let next: TypeSymbol | undefined = type; next && !lineage.includes(next); next = next.base) {
    lineage.push(next);
  }
  return lineage;
}

export function isSameOrSubtype(type: TypeSymbol, base: TypeSymbol): boolean {
  return type === base || (type.base !== undefined && lineageOf(type).includes(base));
}

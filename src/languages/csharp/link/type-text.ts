import type { TypeText } from "../syntax";
import { external, UNKNOWN, type Type } from "./types";
import { isValueType } from "./value-types";

export interface Segment {
  name: string;
  args: Type[];
}

/** Gives meaning to a dotted name. `isRooted` is set after `global::`. */
export type NameResolver = (segments: Segment[], isRooted: boolean) => Type;

const KEYWORDS = new Map<string, Type>([
  ...Object.entries({
    bool: "Boolean",
    byte: "Byte",
    char: "Char",
    decimal: "Decimal",
    double: "Double",
    float: "Single",
    int: "Int32",
    long: "Int64",
    nint: "IntPtr",
    nuint: "UIntPtr",
    object: "Object",
    sbyte: "SByte",
    short: "Int16",
    string: "String",
    uint: "UInt32",
    ulong: "UInt64",
    ushort: "UInt16",
    void: "Void",
  }).map(([keyword, name]) => [keyword, external(name)] as const),
  ["var", UNKNOWN],
  ["dynamic", UNKNOWN],
  ["delegate", UNKNOWN],
]);
const NAME = /^@?[\p{ID_Start}_]/u;

/** What cannot be read is an unknown type. */
export function parseType(text: TypeText, resolve: NameResolver): Type {
  const keyword = KEYWORDS.get(text);
  if (keyword) return keyword;
  const tokens = text.match(/@?[\p{ID_Continue}\\]+|::|\S/gu) ?? [];
  let position = 0;

  const accept = (token: string): boolean => tokens[position] === token && ++position > 0;
  const acceptName = (): string | undefined =>
    NAME.test(tokens[position] ?? "") ? tokens[position++]?.replace("@", "") : undefined;

  const readType = (): Type => {
    while (
      tokens.length > position + 1 &&
      (accept("scoped") || accept("ref") || accept("readonly"))
    );
    let type = accept("(") ? readTuple() : readName();
    for (;;) {
      if (accept("?")) type = isValueType(type) ? external("Nullable", type) : type;
      else if (accept("*")) type = external("Pointer", type);
      else if (!accept("[")) return type;
      else {
        while (position < tokens.length && !accept("]")) position++;
        type = external("Array", type);
      }
    }
  };
  const readTuple = (): Type => {
    const args: Type[] = [];
    const labels: (string | undefined)[] = [];
    do {
      args.push(readType());
      labels.push(acceptName());
    } while (accept(","));
    accept(")");
    return { kind: "external", name: "ValueTuple", args, labels };
  };
  const readName = (): Type => {
    const builtIn = KEYWORDS.get(tokens[position] ?? "");
    if (builtIn && ++position > 0) return builtIn;
    const isRooted = tokens[position + 1] === "::" && accept("global") && accept("::");
    const segments: Segment[] = [];
    do {
      const name = acceptName();
      if (name === undefined) return UNKNOWN;
      const args: Type[] = [];
      if (accept("<")) {
        do args.push(readType());
        while (accept(","));
        accept(">");
      }
      segments.push({ name, args });
    } while (accept(".") || accept("::"));
    return resolve(segments, isRooted);
  };
  return readType();
}

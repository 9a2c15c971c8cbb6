import type { Primitive } from "../../../model/code";
import { isDeclaredAs, isNamed, UNKNOWN, type Type } from "./types";

const words = (text: string): Set<string> => new Set(text.split(" "));

/** Each numeric type with the types that it converts to implicitly. */
const WIDENINGS = new Map(
  Object.entries({
    SByte: "Int16 Int32 Int64 IntPtr Single Double Decimal",
    Byte: "Int16 UInt16 Int32 UInt32 Int64 UInt64 IntPtr UIntPtr Single Double Decimal",
    Int16: "Int32 Int64 IntPtr Single Double Decimal",
    UInt16: "Int32 UInt32 Int64 UInt64 IntPtr UIntPtr Single Double Decimal",
    Char: "UInt16 Int32 UInt32 Int64 UInt64 IntPtr UIntPtr Single Double Decimal",
    Int32: "Int64 IntPtr Single Double Decimal",
    UInt32: "Int64 UInt64 UIntPtr Single Double Decimal",
    Int64: "Single Double Decimal",
    UInt64: "Single Double Decimal",
    Single: "Double",
    Double: "",
    Decimal: "",
  }).map(([name, wider]) => [name, words(wider)]),
);

const LIBRARY_ENUMS = words(
  "DayOfWeek BindingFlags StringComparison RegexOptions TypeCode NumberStyles DateTimeKind " +
    "DateTimeStyles HttpStatusCode LogLevel ConsoleColor",
);
/** Immutable, so that a static of one of these types is as plain as a number. */
const PLAIN_STRUCTS = words(
  "Boolean IntPtr UIntPtr Half Int128 UInt128 BigInteger Complex DateTime DateTimeOffset DateOnly " +
    "TimeOnly TimeSpan Guid Index Range Rune Vector2 Vector3 Vector4 Vector2Int Vector3Int " +
    `Quaternion Matrix3x2 Matrix4x4 Color Color32 ${[...LIBRARY_ENUMS].join(" ")}`,
);
const OTHER_STRUCTS = words(
  "Nullable ValueTuple KeyValuePair Span ReadOnlySpan Memory ReadOnlyMemory ArraySegment " +
    "ImmutableArray ValueTask CancellationToken SpinLock SpinWait GCHandle Pointer",
);

export function isNumeric(type: Type): boolean {
  return type.kind === "external" && WIDENINGS.has(type.name);
}

export function isLibraryEnum(type: Type): boolean {
  return type.kind === "external" && LIBRARY_ENUMS.has(type.name);
}

export function isFractional(type: Type): boolean {
  return isNamed(type, "Double") || isNamed(type, "Single") || isNamed(type, "Decimal");
}

export function widensTo(from: Type, to: Type): boolean {
  if (from.kind !== "external" || to.kind !== "external") return false;
  return WIDENINGS.get(from.name)?.has(to.name) ?? false;
}

/** Numbers, booleans, characters, strings and the sources' enums: bound code computes with them. */
export function isPrimitive(type: Type): boolean {
  return (
    isNumeric(type) ||
    isNamed(type, "Boolean") ||
    isNamed(type, "String") ||
    isDeclaredAs(type, "enum")
  );
}

export function isPlainValue(type: Type): boolean {
  return isPrimitive(type) || (type.kind === "external" && PLAIN_STRUCTS.has(type.name));
}

/** False for a struct from a package, which looks like any class. */
export function isValueType(type: Type): boolean {
  if (type.kind === "declared") return type.type.isValueType;
  if (type.kind === "external") {
    return isNumeric(type) || PLAIN_STRUCTS.has(type.name) || OTHER_STRUCTS.has(type.name);
  }
  return type
    .constraints()
    .some((bound) => isNamed(bound, "struct") || isNamed(bound, "unmanaged"));
}

/** Undefined stands for a struct's default, and for that of an unknown type. */
export function defaultValueOf(type: Type): Primitive {
  if (isNumeric(type) || isDeclaredAs(type, "enum")) return 0;
  if (isNamed(type, "Boolean")) return false;
  return type === UNKNOWN || (isValueType(type) && !isNamed(type, "Nullable")) ? undefined : null;
}

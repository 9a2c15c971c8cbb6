/** `is` and `as`, decided where the run itself made the value. */
import {
  Choice,
  isPrimitive,
  ObjectValue,
  UNKNOWN,
  type Value,
} from "../../../../analysis/simulate/values/values";
import type { Process } from "../process";
import { Instance, type RuntimeType } from "../runtime-types";
import type { LibraryUse } from "./library-call";

/** What `typeof` gives for the simulator's value of each built-in type. */
const PRIMITIVE_KINDS: [RegExp, string][] = [
  [/^String$/, "string"],
  [/^Boolean$/, "boolean"],
  [/^(?:U?Int\d+|S?Byte|Char|Single|Double|Decimal)$/, "number"],
];

export function useTypeTest({ process, machine, node, args: [value] }: LibraryUse): Value {
  const [reference] = node.typeArguments;
  if (!reference || (node.operation !== "is" && node.operation !== "as")) return undefined;
  const type = process.types.close(reference, machine.frame.typeArguments);
  const matches = isOfType(process, value, type);
  if (node.operation === "is") return matches ?? UNKNOWN;
  if (matches !== undefined) return matches ? value : null;
  return value instanceof ObjectValue ? new Choice([value, null], UNKNOWN) : UNKNOWN;
}

function isOfType({ types }: Process, value: Value, type: RuntimeType): boolean | undefined {
  if (value === null) return false;
  if (type.isVague || value === undefined) return undefined;
  const { linked } = type;
  const kind = linked ? undefined : PRIMITIVE_KINDS.find(([name]) => name.test(type.name))?.[1];
  // Interfaces count as abstract, and which ones a type implements is not known here.
  const isClass = linked !== undefined && !linked.symbol.isAbstract && !linked.isValueType;
  if (value instanceof Instance) {
    const lineage = types.lineage(value.type);
    if (lineage.includes(type)) return true;
    return kind || (isClass && !lineage.some(({ isVague }) => isVague)) ? false : undefined;
  }
  if (!isPrimitive(value)) return undefined;
  if (isClass || (kind && kind !== typeof value)) return false;
  // A number does not say which numeric type it has.
  return kind && kind !== "number" ? true : undefined;
}

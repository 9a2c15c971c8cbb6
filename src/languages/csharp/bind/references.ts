/** Variables that are used as places, not for their values. Writes through a reference are not followed. */
import type { StaticAccess } from "../../../model/bound-code";
import type { ValueAccess } from "./access";
import type { Body } from "./body";
import type { Value } from "./nodes";

/** Marks the static that a variable is, or is a part of, as a struct's field is. */
export function lend(body: Body, variable: Value, how: StaticAccess["lent"]): void {
  let whole: Value & Pick<ValueAccess, "struct"> = variable;
  while (whole.struct) whole = whole.struct;
  const { code } = whole;
  const isWritable =
    code.kind === "static" &&
    (!code.symbol.isReadonly || body.routine.role === "static-initializer");
  if (isWritable) code.lent = how;
}

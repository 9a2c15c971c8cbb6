import type { Expression, Routine, Statement } from "../../../model/code";
import { finalValue } from "../name-chains";
import { dropStatic } from "./declarations";
import type { Lowering } from "./lowering";

/**
 * Compilers write an enum or namespace as `var X; (function (X) { ... })(X || (X = {}))`. That is no
 * more a variable, let alone a lazy singleton, than the declaration that it came from.
 */
export function recognizeCompiledNamespaces(
  lowering: Lowering,
  topLevel: readonly Statement[],
): void {
  for (const statement of topLevel) {
    const call = statement.kind === "evaluate" ? statement.value : undefined;
    if (call?.kind !== "call" || call.callee.kind !== "function" || !call.args[0]) continue;
    const binding = lowering.bindings.get(openedName(call.args[0]) ?? "");
    const filler = lowering.facts.routines[call.callee.routine];
    if (!filler || binding?.role !== "variable" || lowering.declared.get(binding)) continue;
    dropStatic(lowering, binding);
    binding.role = fillsEnum(filler) ? "enum" : "namespace";
    binding.hasInitializer = true;
    filler.name = binding.name;
  }
}

/** The `X` of `X || (X = {})`, or of the older `X = exports.X || (exports.X = {})`. */
function openedName(argument: Expression): string | undefined {
  const choice = finalValue(argument);
  if (choice.kind !== "logical" || choice.right.kind !== "assign") return undefined;
  const fresh = finalValue(choice.right);
  if (fresh.kind !== "object" || fresh.properties.length > 0) return undefined;
  const variable = argument.kind === "assign" ? argument.target : choice.left;
  return variable.kind === "name" ? variable.name : undefined;
}

function fillsEnum({ body }: Routine): boolean {
  return body.every(
    (statement) =>
      statement.kind === "evaluate" &&
      statement.value.kind === "assign" &&
      statement.value.value.kind === "literal",
  );
}

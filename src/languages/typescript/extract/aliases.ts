import type { Expression } from "../../../model/code";
import { finalValue, wrappedModule } from "../name-chains";
import type { Lowering } from "./lowering";
import { implicitMember, implicitName } from "./nodes";

/** Aliases are written out at each use, so they have to stay small. */
const LONGEST_ALIAS = 10;

/** A small expression that names the same thing as `expression`, if that could lead to a static. */
export function aliasFor(lowering: Lowering, expression: Expression): Expression | undefined {
  const alias = copyChain(lowering, finalValue(expression), 0);
  return alias && lengthOf(alias) <= LONGEST_ALIAS ? alias : undefined;
}

function copyChain(lowering: Lowering, value: Expression, length: number): Expression | undefined {
  if (length > LONGEST_ALIAS) return undefined;
  switch (value.kind) {
    case "name":
      return implicitName(value.name, value);
    case "member": {
      const isInstanceField =
        value.object.kind === "this" &&
        value.name !== "constructor" &&
        !lowering.frame.routine.isStatic;
      const object = isInstanceField ? undefined : copyChain(lowering, value.object, length + 1);
      return object && implicitMember(object, value.name, value);
    }
    case "local":
      return value.alias ? value : undefined;
    case "this":
    case "function":
    case "require":
      return value;
    case "class":
      // No variable is spelled like a type's id, so the id can serve as the class's name.
      return implicitName(value.type, value);
    case "await":
      return value.value.kind === "require" ? value : undefined;
    case "call":
      return wrappedModule(value) && value;
    default:
      return undefined;
  }
}

function lengthOf(alias: Expression): number {
  let length = 0;
  for (let link: Expression | undefined = alias; link; length++) {
    link = link.kind === "member" ? link.object : link.kind === "local" ? link.alias : undefined;
  }
  return length;
}

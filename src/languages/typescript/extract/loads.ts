import type { Expression, Require, Statement } from "../../../model/code";
import { calleeName, isNamed, rootOf, wrappedModule } from "../name-chains";
import { isStarHelper } from "./commonjs";

/** Puts a `load` before each top-level statement that starts by requiring a module. */
export function withRequireLoads(statements: readonly Statement[]): Statement[] {
  return statements.flatMap((statement): Statement[] => {
    const value =
      statement.kind === "declare" || statement.kind === "evaluate" ? statement.value : undefined;
    const first = value && leadingRequire(value);
    if (!first) return [statement];
    return [{ kind: "load", request: first.request, at: first.at, end: first.end }, statement];
  });
}

function leadingRequire(value: Expression): Require | undefined {
  switch (value.kind) {
    case "require":
      return value.deferred ? undefined : value;
    case "member":
      return leadingRequire(value.object);
    case "new":
      return leadingRequire(value.callee);
    case "call": {
      const argument = isStarHelper(calleeName(value)) ? value.args[0] : wrappedModule(value);
      return leadingRequire(argument ?? value.callee);
    }
    case "assign": {
      const root = rootOf(value.target);
      const isPlain = root === value.target || isNamed(root, "exports") || isNamed(root, "module");
      return isPlain && !value.operator ? leadingRequire(value.value) : undefined;
    }
    default:
      return undefined;
  }
}

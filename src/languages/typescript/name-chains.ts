/** Questions about expressions that only name something, which extraction and linking both ask. */
import type { Call, Expression } from "../../model/code";

const INTEROP_HELPER =
  /^_*(?:importDefault|importStar|interopRequireDefault|interopRequireWildcard|toESM)\d*$/;

/** The last name of a callee: "helper" for both `helper()` and `tslib.helper()`. */
export function calleeName(call: Call): string {
  const { callee } = call;
  return callee.kind === "name" || callee.kind === "member" ? callee.name : "";
}

/** The module that a compiler's helper wraps, as in `__importDefault(require("./a"))`. */
export function wrappedModule(call: Call): Expression | undefined {
  const [first] = call.args;
  return first?.kind === "require" && INTEROP_HELPER.test(calleeName(call)) ? first : undefined;
}

/** What `a = b = value` and `(step, value)` give. */
export function finalValue(expression: Expression): Expression {
  let value = expression;
  while (value.kind === "sequence" || (value.kind === "assign" && !value.operator)) {
    value = value.value;
  }
  return value;
}

/** The `a` of `a.b.c`. */
export function rootOf(expression: Expression): Expression {
  let root = expression;
  while (root.kind === "member") root = root.object;
  return root;
}

export function isNamed(expression: Expression, name: string): boolean {
  return expression.kind === "name" && expression.name === name;
}

export function isModuleExports(expression: Expression): boolean {
  return (
    expression.kind === "member" &&
    expression.name === "exports" &&
    isNamed(expression.object, "module")
  );
}

export function isGlobalObjectName(name: string): boolean {
  return name === "globalThis" || name === "window" || name === "global" || name === "self";
}

/** The slot of the global object that a key's value names: a string, or a registered symbol. */
export function globalSlotKey(key: Expression | undefined): string | undefined {
  if (key?.kind === "literal") return typeof key.value === "string" ? key.value : undefined;
  if (key?.kind !== "call" || calleeName(key) !== "for" || !isNamed(rootOf(key.callee), "Symbol")) {
    return undefined;
  }
  const description = globalSlotKey(key.args[0]);
  return description === undefined ? undefined : `[${description}]`;
}

export function globalSlotId(key: string): string {
  return `globalThis${key.startsWith("[") ? "" : "."}${key}`;
}

/** Reading, declaring and assigning variables. */
import type { Expression, Local, Name, Span, Statement } from "../../../model/code";
import type { BindingFact } from "../facts";
import { rootOf, wrappedModule } from "../name-chains";
import { aliasFor } from "./aliases";
import { dropStatic } from "./declarations";
import { destructure } from "./destructuring";
import { lowerNamed } from "./expressions";
import { describeContents } from "./holdings";
import type { Lowering } from "./lowering";
import { assign, evaluate, markImplicit, UNDEFINED, UNKNOWN } from "./nodes";
import { LocalVariable, type Variable } from "./scope";
import { isBlockScoped, isIdentifier, nameSpan, type ts } from "./syntax";

/** `accessed` is the member that is taken from it, when that is all it is wanted for. */
export function lowerIdentifier(
  lowering: Lowering,
  node: ts.Identifier,
  accessed?: string,
): Expression {
  const { text, end } = node;
  const at = end - text.length;
  const variable = lowering.scope.find(text);
  switch (variable?.kind) {
    case "local":
      return variable.seenFrom(lowering.frame);
    case "own":
      lowering.usedBindings.add(variable.binding);
      return { kind: "name", name: variable.binding.name, at, end };
    case "import": {
      const { request, imported } = variable.fact;
      if (!variable.isTypeOnly) {
        const isWhole = imported === "*" || imported === "=";
        lowering.noteUse(request, isWhole ? (accessed ?? imported) : imported, "value");
      }
      if (!variable.isDeferred) return { kind: "name", name: variable.fact.name, at, end };
      // `import defer` runs its module when a member is first asked for.
      return accessed === undefined ? UNKNOWN : { kind: "require", request, at, end };
    }
    case "constant":
      return variable.value;
    case undefined:
      if (text === "undefined") return UNDEFINED;
      if (text === "arguments") return lowerArgumentsObject(lowering);
      if (text === "module" || text === "exports") lowering.usesCommonJs = true;
      // The parser stands an empty name in for a missing expression.
      return text === "" ? UNKNOWN : { kind: "name", name: text, at, end };
  }
}

function lowerArgumentsObject(lowering: Lowering): Expression {
  const frame = lowering.receiverFrame();
  if (!frame.parent) return UNKNOWN;
  frame.argumentsVariable ??= new LocalVariable(frame);
  const local = frame.argumentsVariable.seenFrom(lowering.frame);
  frame.routine.argumentsSlot = local.slot;
  return local;
}

export function lowerVariables(
  lowering: Lowering,
  list: ts.VariableDeclarationList,
  out: Statement[],
): void {
  for (const { name, initializer, type } of list.declarations) {
    if (!isIdentifier(name)) {
      const value = initializer ? lowerNamed(lowering, initializer, undefined) : UNKNOWN;
      bindName(lowering, name, value, out);
      continue;
    }
    const variable = lowering.scope.find(name.text);
    const isOwn = variable?.kind === "own";
    const label = { name: isOwn ? variable.binding.name : name.text, ...nameSpan(name) };
    const outerLabel = lowering.frame.label;
    if (isOwn) lowering.frame.label = label.name;
    // A `let` in a loop starts afresh in each turn.
    const empty = !isOwn && isBlockScoped(list) ? UNDEFINED : undefined;
    const value = initializer ? lowerNamed(lowering, initializer, label) : empty;
    lowering.frame.label = outerLabel;
    declareVariable(lowering, variable, label, value, out);
    const fact = isOwn ? lowering.statics.get(variable.binding.static ?? "") : undefined;
    if (fact && type) describeContents(lowering, fact, value, type);
  }
}

/** Declares a name, or each name of a pattern. */
export function bindName(
  lowering: Lowering,
  name: ts.BindingName,
  value: Expression,
  out: Statement[],
): void {
  if (!isIdentifier(name)) return destructure(lowering, name, value, out);
  declareVariable(lowering, lowering.scope.find(name.text), nameSpan(name), value, out);
}

export function declareVariable(
  lowering: Lowering,
  variable: Variable | undefined,
  span: Span,
  value: Expression | undefined,
  out: Statement[],
): void {
  const target = variable && targetOf(lowering, variable, span);
  if (!target) {
    if (value) out.push(evaluate(value));
    return;
  }
  if (variable.kind === "local" && value) variable.noteValue(aliasFor(lowering, value));
  if (variable.kind === "own") {
    const { binding } = variable;
    // A repeated `var` only assigns.
    if (lowering.declared.get(binding) && binding.role === "variable") {
      if (!value) return;
      binding.isReassigned = true;
      return void out.push(evaluate(assign(target, value, span)));
    }
    lowering.declared.set(binding, value);
    if (value) noteInitializer(lowering, binding, value);
  }
  out.push(value ? { kind: "declare", target, value } : { kind: "declare", target });
}

export function targetOf(
  lowering: Lowering,
  variable: Variable,
  { at, end }: Span,
): Local | Name | undefined {
  if (variable.kind === "local") return variable.seenFrom(lowering.frame);
  return variable.kind === "own"
    ? { kind: "name", name: variable.binding.name, at, end }
    : undefined;
}

function noteInitializer(lowering: Lowering, binding: BindingFact, value: Expression): void {
  binding.hasInitializer = true;
  const fact = lowering.statics.get(binding.static ?? "");
  if (!fact) return;
  if (isRequired(value)) {
    dropStatic(lowering, binding);
    markImplicit(value);
  } else {
    describeContents(lowering, fact, value, undefined);
  }
}

/** `require("./a")` or a property of it, taken directly or by destructuring. */
function isRequired(value: Expression): boolean {
  const root = rootOf(value);
  if (root.kind === "local") return root.alias !== undefined && isRequired(root.alias);
  if (root.kind === "call") return wrappedModule(root) !== undefined;
  return root.kind === "require" && !root.deferred;
}

export function noteAssigned(lowering: Lowering, name: ts.Identifier): void {
  const variable = lowering.scope.find(name.text);
  if (variable?.kind === "own") variable.binding.isReassigned = true;
  else if (variable?.kind === "local") variable.noteValue(undefined);
}

import { findLibraryMembers } from "./library";
import { argumentsOf, asSeenIn, isNamed, substitute, UNKNOWN, VOID, type Type } from "./types";

export interface DelegateSignature {
  parameters: Type[];
  returns: Type;
}

/** Undefined when the type is not known to be a delegate, or an expression tree of one. */
export function delegateSignatureOf(type: Type): DelegateSignature | undefined {
  if (type.kind === "parameter") return undefined;
  if (type.kind === "declared") {
    const invoke = type.type.form === "delegate" ? type.type.members.get("Invoke")?.[0] : undefined;
    if (invoke?.kind !== "method") return undefined;
    const { parameters, returns } = invoke.signature;
    return {
      parameters: parameters.map((parameter) => asSeenIn(type, parameter.type)),
      returns: asSeenIn(type, returns),
    };
  }
  if (type.name === "Action") return { parameters: type.args, returns: VOID };
  if (type.name === "Func") {
    return { parameters: type.args.slice(0, -1), returns: type.args.at(-1) ?? UNKNOWN };
  }
  if (isNamed(type, "Expression")) return delegateSignatureOf(argumentsOf(type)[0] ?? UNKNOWN);
  const [invoke] = findLibraryMembers(type, "()");
  if (!invoke) return undefined;
  const { signature, bindings } = invoke;
  return {
    parameters: signature.parameters.map((parameter) => substitute(parameter.type, bindings)),
    returns: substitute(signature.returns, bindings),
  };
}

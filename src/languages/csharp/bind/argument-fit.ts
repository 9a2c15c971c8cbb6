import type { Parameter } from "../facts";
import { classifyConversion, type Fit } from "../link/conversions";
import { delegateSignatureOf, type DelegateSignature } from "../link/delegates";
import { isLibraryType } from "../link/library";
import { isDeclaredAs, isNamed, withoutNullable, type Type } from "../link/types";
import { isFractional, isNumeric, isPrimitive } from "../link/value-types";
import type { LambdaSyntax, StatementSyntax } from "../syntax";
import type { Argument } from "./arguments";
import type { Value } from "./nodes";

export function classifyArgument(
  argument: Argument,
  type: Type,
  modifier: Parameter["modifier"],
): Fit {
  const { value, pending, group } = argument;
  const wanted = modifier === "ref" || modifier === "out" ? modifier : undefined;
  // These may be passed by reference, but need not be.
  const isOptional = argument.modifier === "ref" && (modifier === "in" || modifier === "this");
  if (argument.modifier !== wanted && !isOptional) return "none";
  if (value) {
    const fit = classifyConversion(value.type, type);
    if (wanted && fit === "implicit") return "none";
    return fit === "none" && !wanted ? classifyConstant(value, withoutNullable(type)) : fit;
  }
  if (pending?.kind !== "lambda" && !group) {
    const isImpossible =
      pending?.kind === "collection" && (isPrimitive(type) || isNamed(type, "Object"));
    return isImpossible ? "none" : "unsure";
  }
  const signature = delegateSignatureOf(type);
  if (!signature) {
    const isOther =
      type.kind === "declared" ||
      isPrimitive(type) ||
      (type.kind === "external" && isLibraryType(type));
    return isOther && !isNamed(type, "Object") ? "none" : "unsure";
  }
  const fits =
    pending?.kind === "lambda"
      ? lambdaFits(pending, signature)
      : group?.methods.some(
          ({ member }) => member.syntax.parameters.length === signature.parameters.length,
        );
  return fits ? "implicit" : "none";
}

/** An `int` constant converts to any integer type that holds it, and zero to any enum. */
function classifyConstant({ code, type }: Value, target: Type): Fit {
  if (!isNamed(type, "Int32")) return "none";
  if (isDeclaredAs(target, "enum"))
    return code.kind === "literal" && code.value === 0 ? "implicit" : "none";
  if (!isNumeric(target) || isFractional(target) || isNamed(target, "Char")) return "none";
  if (
    code.kind === "literal" &&
    typeof code.value === "number" &&
    code.value >= 0 &&
    code.value < 128
  )
    return "implicit";
  const mayBeConstant =
    code.kind === "literal" || (code.kind === "static" && code.symbol.isInlined);
  return mayBeConstant ? "unsure" : "none";
}

function lambdaFits(lambda: LambdaSyntax, { parameters, returns }: DelegateSignature): boolean {
  if (lambda.parameters && lambda.parameters.length !== parameters.length) return false;
  if (lambda.isAsync) return true;
  const isVoid = isNamed(returns, "Void");
  if (!Array.isArray(lambda.body)) {
    return (
      !isVoid ||
      ["call", "assign", "step", "new", "await", "throw", "when-present"].includes(lambda.body.kind)
    );
  }
  return returnsValue(lambda.body) ? !isVoid : isVoid || lambda.body.at(-1)?.kind === "throw";
}

function returnsValue(statements: readonly StatementSyntax[] = []): boolean {
  return statements.some((statement) => {
    switch (statement.kind) {
      case "return":
        return statement.value !== undefined;
      case "if":
        return returnsValue(statement.then) || returnsValue(statement.otherwise);
      case "switch":
        return statement.sections.some(({ body }) => returnsValue(body));
      case "try":
        return (
          returnsValue(statement.body) || statement.catches.some(({ body }) => returnsValue(body))
        );
      default:
        return "body" in statement && returnsValue(statement.body);
    }
  });
}

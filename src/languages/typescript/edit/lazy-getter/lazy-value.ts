/** What the getters for fields and for variables have in common. */
import { ts } from "ts-morph";
import { Refusal } from "../../../editing/language-fixes";
import { dialectOf, type Dialect } from "../dialect";
import type { Draft } from "../draft";
import { callsMaker, isCertainlyPresent } from "./presence";
import { findKind, isDottedName, rebindsThis } from "../syntax";
import { findValueType, type TypedValue, type TypeStyle } from "./value-type";

/** Stands for the initializer in new code, until its indentation is known. */
export const INITIALIZER = "\0";

const LONGEST_RETURN = 72;

export interface LazyValue extends TypedValue {
  dialect: Dialect;
  /** Absent in untyped code, and when the type has to come from a factory function. */
  type: string | undefined;
  needsFactory: boolean;
  /** Kept as `{ value }`, so that `null` and `undefined` can be told from "not made yet". */
  isBoxed: boolean;
}

export function planLazyValue(
  draft: Draft,
  value: TypedValue,
  style: TypeStyle,
  isWritten: boolean,
): LazyValue {
  const dialect = dialectOf(draft.context, value.source);
  const { initializer, symbol } = value;
  const isCertain =
    isCertainlyPresent(initializer) || callsMaker(draft.context.request.program, symbol);
  const { text, isNeverNullish } = findValueType(
    draft,
    value,
    dialect,
    style,
    isWritten || !isCertain,
  );
  // A declared type can be trusted further than that of `list[0]` or `found!`.
  const isDeclared =
    ts.isCallExpression(initializer) ||
    ts.isTaggedTemplateExpression(initializer) ||
    isDottedName(initializer);
  const isTrusted = isNeverNullish && isDeclared;
  const isPresent = isCertain || isTrusted;
  return {
    ...value,
    dialect,
    type: text,
    needsFactory: dialect.types !== "none" && text === undefined,
    isBoxed: !isPresent || (isWritten && !isNeverNullish),
  };
}

export function refuseUnmovable({ source, initializer, symbol: { name } }: TypedValue): void {
  const { AwaitExpression, YieldExpression, SuperKeyword } = ts.SyntaxKind;
  const [pause] = findKind(initializer, [AwaitExpression, YieldExpression], ts.isFunctionLike);
  if (pause) {
    const place = source.describePlace(pause);
    throw new Refusal(`The initializer of '${name}' awaits at ${place}, which a getter cannot do.`);
  }
  if (findKind(initializer, [SuperKeyword], rebindsThis).length > 0) {
    throw new Refusal(
      `The initializer of '${name}' uses 'super', whose meaning in a getter depends on the caller.`,
    );
  }
}

/** The statements that make the value once, one level in. */
export function getterBody(lazy: LazyValue, store: string, factoryCall: string): string[] {
  const made = lazy.needsFactory ? factoryCall : INITIALIZER;
  const stored = lazy.isBoxed ? `{ value: ${made} }` : made;
  const member = lazy.isBoxed ? ".value" : "";
  const result = `\treturn ${store}${member};`;
  if (!lazy.dialect.hasLogicalAssignment) {
    return [`\tif (${store} === undefined) {`, `\t\t${store} = ${stored};`, "\t}", result];
  }
  const oneLine = `return (${store} ??= ${stored})${member};`;
  const filled = oneLine.replace(INITIALIZER, () => lazy.initializer.getText());
  const fits = filled.length <= LONGEST_RETURN && !/[\r\n]/.test(filled);
  return fits ? [`\t${oneLine}`] : [`\t${store} ??= ${stored};`, result];
}

export function storedType(lazy: LazyValue, factory: string): string {
  const type = lazy.type ?? `ReturnType<typeof ${factory}>`;
  return lazy.isBoxed ? `{ value: ${type} }` : type;
}

/** `: T` where the language has annotations and the type has a name. */
export function annotate({ dialect, type }: LazyValue): string {
  return dialect.types === "annotations" && type !== undefined ? `: ${type}` : "";
}

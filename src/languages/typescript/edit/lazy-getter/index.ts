import { ts } from "ts-morph";
import type { FileChange } from "../../../../model/fixes";
import type { StaticSymbol } from "../../../../model/program";
import { Refusal } from "../../../editing/language-fixes";
import { infoOf } from "../../../editing/static-info";
import type { FixContext } from "../context";
import { Draft } from "../draft";
import { findField } from "./find-field";
import { findVariable } from "./find-variable";
import { defineFieldGetter } from "./lazy-field";
import { defineVariableGetter, rewriteVariableUses } from "./lazy-variable";
import type { TypeStyle } from "./value-type";

/** Gives the most natural way to write the types first. */
export function* makeLazyGetters(context: FixContext): Iterable<FileChange[]> {
  // Code outside the workspace may rely on a constant's literal type, and cannot be checked.
  const isPublished = context.request.statics.some((each) => context.project.isPublished(each));
  const styles: TypeStyle[] = isPublished ? ["literal", "natural"] : ["natural", "literal"];
  for (const style of [...styles, "factory" as const]) yield convert(context, style);
}

function convert(context: FixContext, style: TypeStyle): FileChange[] {
  const draft = new Draft(context);
  const { statics } = context.request;
  const fields = statics
    .filter(({ home }) => home === "type")
    .map((symbol) => findField(context.source(symbol.file), symbol));
  // Uses come first: some are in initializers, which take their edits along when they move.
  const variables = statics
    .filter(({ home }) => home !== "type")
    .map((symbol) => {
      const variable = findVariable(context.source(symbol.file), symbol);
      const getter = rewriteVariableUses(draft, variable);
      refuseUnreachedUsers(draft, symbol);
      return { variable, getter };
    });

  const converted = new Set<ts.Node | undefined>([
    ...fields.map(({ declaration }) => declaration),
    ...variables.map(({ variable }) => variable.name?.parent ?? variable.statement),
  ]);
  for (const field of fields) defineFieldGetter(draft, field, style, converted);
  for (const { variable, getter } of variables) {
    defineVariableGetter(draft, variable, getter, style, converted);
  }
  return draft.changes();
}

/** Scripts share their globals without importing them. A caller of an accessor needs no change. */
function refuseUnreachedUsers(draft: Draft, symbol: StaticSymbol): void {
  const { context } = draft;
  const changed = new Set([symbol.file, ...draft.changes().map(({ file }) => file)]);
  const name = symbol.name.split(".").at(-1);
  const unreached = infoOf(context.request.snapshot, symbol).dependents.find(
    ({ location }) =>
      !changed.has(location.file) &&
      context.source(location.file).nodeAt(location).getText() === name,
  )?.location.file;
  if (unreached === undefined) return;
  throw new Refusal(
    `${unreached} uses '${symbol.name}' without an import that could be rewritten.`,
  );
}

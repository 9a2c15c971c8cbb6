import type { FileChange } from "../../../model/fixes";
import { Refusal } from "../../editing/language-fixes";
import { indentAt } from "../../editing/layout";
import { camelCase, freshName, mentions } from "../../editing/names";
import { type Declaration, declaratorsOf, findDeclaration, findFirstValue } from "./declaration";
import { libraryName, wrapperHead } from "./library-names";
import { refuseIfFieldIsNeeded } from "./needs-field";
import { contains, spanOf } from "./nodes";
import { placeWrapper } from "./place-wrapper";
import { propertyLines } from "./property";
import type { Sources } from "./sources";
import { commentsLostIn, copyFor, refuseDirectivesIn, textOf } from "./text";

/** Turns a `[ThreadStatic]` field into a `ThreadLocal<T>`, whose factory runs on every thread. */
export function toThreadLocal(sources: Sources): FileChange[][] {
  const declaration = findDeclaration(sources, sources.subject);
  const { symbol, source, member, name, type } = declaration;
  refuseIfNotPlain(declaration);
  refuseIfFieldIsNeeded({ ...declaration, symbol: { ...symbol, isReadonly: false } }, sources);
  const { value, statement } = findFirstValue(declaration);

  const held = textOf(source, type);
  const wrapper = `${libraryName("ThreadLocal", source, sources)}<${held}>`;
  const made =
    (value.type === "initializer_expression" ? `new ${held} ` : "") +
    copyFor(source, value, indentAt(source.text, member.startIndex));
  const fieldLine = (fieldName: string): string =>
    `private static readonly ${wrapperHead(wrapper, fieldName, source)} ${made});`;
  const comments = commentsLostIn(source, spanOf(member), [spanOf(value)]);
  const uses = sources
    .infoOf(symbol)
    .dependents.map(({ location }) => ({ path: location.file, node: sources.nodeAt(location) }))
    .filter(
      ({ path, node }) =>
        !statement || path !== source.path || !contains(spanOf(statement), spanOf(node)),
    );

  // `Value` may be null as far as the compiler knows, and a property says otherwise in one place.
  const mustForgiveNull =
    symbol.emptyValue === null &&
    type.type !== "nullable_type" &&
    (source.settings.isNullableEnabled || /^\s*#nullable enable/m.test(source.text));
  const mentionCount = source.text.split(new RegExp(`\\b${name.text}\\b`)).length - 1;
  const isEveryUseKnown =
    symbol.isPrivate &&
    mentionCount === uses.length + (statement ? 2 : 1) &&
    uses.every(({ path }) => path === source.path);
  const isRewritten =
    isEveryUseKnown &&
    !mustForgiveNull &&
    uses.every(({ node }) => node.parent?.type !== "anonymous_object_creation_expression");
  const storage = freshName([`${camelCase(name.text.replace(/^[smt]_/, ""))}PerThread`], (wish) =>
    mentions(source.text, wish),
  );
  const property = propertyLines(declaration, {
    get: `${storage}.Value${mustForgiveNull ? "!" : ""}`,
    set: declaration.modifiers.includes("readonly") ? undefined : `${storage}.Value`,
  });
  const lines = isRewritten ? [fieldLine(name.text)] : [...property, "", fieldLine(storage)];
  return placeWrapper(declaration, [...comments, ...lines], sources, (edits) => {
    if (statement) edits.remove(source.path, spanOf(statement));
    if (isRewritten) for (const { path, node } of uses) edits.insert(path, node.endIndex, ".Value");
  });
}

function refuseIfNotPlain({ symbol, source, member, declarator }: Declaration): void {
  const name = `'${symbol.name}'`;
  if (!declarator) throw new Refusal(`${name} is a property, not a field.`);
  if (declaratorsOf(member).length > 1)
    throw new Refusal(`${name} shares its declaration with other fields.`);
  if (member.descendantsOfType("attribute").length > 1)
    throw new Refusal(`${name} has another attribute, which may need it to stay as it is.`);
  refuseDirectivesIn(source, spanOf(member), symbol.name);
}

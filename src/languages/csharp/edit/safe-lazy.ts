import type { Node } from "web-tree-sitter";
import type { FileChange } from "../../../model/fixes";
import { Refusal } from "../../editing/language-fixes";
import { indentAt, joinLines, startsLine } from "../../editing/layout";
import { freshName, mentions } from "../../editing/names";
import { type AccessorShape, readAccessorShape } from "./accessor-shape";
import { type Declaration, declaratorsOf, findDeclaration } from "./declaration";
import { libraryName } from "./library-names";
import {
  childrenOfKind,
  closest,
  contains,
  field,
  modifiersOf,
  simpleNamesIn,
  spanOf,
} from "./nodes";
import { placeWrapper } from "./place-wrapper";
import type { Source, Sources } from "./sources";
import {
  blockLines,
  commentsLostIn,
  copyFor,
  refuseDirectivesIn,
  textOf,
  withComments,
} from "./text";
import { toThreadLocal } from "./thread-local";

export function safeLazy(sources: Sources): FileChange[][] {
  return sources.finding.rule === "thread-static-initializer"
    ? toThreadLocal(sources)
    : toLazy(sources);
}

/** Replaces a field and the check-then-create at the finding by a `Lazy<T>`. */
export function toLazy(sources: Sources): FileChange[][] {
  const declaration = findDeclaration(sources, sources.subject);
  const { symbol, source, name, type, member } = declaration;
  const check = sources.nodeAt(sources.finding.location);
  const accessor = closest(check, "method_declaration", "property_declaration");
  const body =
    field(closest(check, "accessor_declaration") ?? accessor, "body") ?? field(accessor, "value");
  refuseIfNotPlainField(declaration);
  if (accessor && modifiersOf(accessor).includes("async")) {
    throw new Refusal(
      "The accessor is async, and a Lazy<Task> would keep a failed attempt for good.",
    );
  }
  const isBeside =
    sources.finding.location.file === source.path &&
    accessor?.parent?.equals(member.parent ?? member);
  const shape = isBeside && body ? readAccessorShape(body, name.text) : undefined;
  if (!accessor || !shape)
    throw new Refusal(
      `The code that makes '${symbol.name}' does more than check, create and return it.`,
    );
  refuseDirectivesIn(source, spanOf(accessor), symbol.name);
  refuseIfEntangled(declaration, accessor, shape, sources);

  const held = textOf(source, type);
  const canBeNull =
    !/creation_expression$/.test(shape.value.type) &&
    symbol.emptyValue === null &&
    isNullable(accessor);
  const valueType = canBeNull ? held : held.replace(/\?$/, "");
  const lazy = `${libraryName(source, sources.request.program, "System", "Lazy")}<${valueType}>`;
  const modifiers = [
    ...declaration.modifiers.filter((modifier) => modifier !== "volatile"),
    "readonly",
  ];
  const lines = factoryLines(
    declaration,
    shape,
    `${modifiers.join(" ")} ${lazy} ${name.text} = new ${lazy}(() =>`,
    valueType,
  );
  return placeWrapper(declaration, lines, sources, (edits) => {
    const { at, end } = shape.replaced;
    edits.replace(source.path, at, end, resultText(source, shape, `${name.text}.Value`));
  });
}

function isNullable(accessor: Node): boolean {
  return (field(accessor, "returns") ?? field(accessor, "type"))?.type === "nullable_type";
}

function refuseIfNotPlainField({ symbol, member, declarator }: Declaration): void {
  const name = `'${symbol.name}'`;
  if (!declarator) throw new Refusal(`${name} is a property, so its type cannot become Lazy<T>.`);
  if (!symbol.isPrivate)
    throw new Refusal(`${name} is not private, so its type cannot become Lazy<T>.`);
  if (declaratorsOf(member).length > 1)
    throw new Refusal(`${name} shares its declaration with other fields.`);
  if (childrenOfKind(member, "attribute_list").length > 0)
    throw new Refusal(`${name} has an attribute, which may need it to stay as it is.`);
}

/** The factory runs outside the accessor, once, and its result cannot be replaced. */
function refuseIfEntangled(
  { symbol, source, name, owner }: Declaration,
  accessor: Node,
  shape: AccessorShape,
  sources: Sources,
): void {
  const outside = (node: Node, word: string): Node | undefined =>
    node
      .descendantsOfType("identifier")
      .find(
        (each) =>
          each.text === word && !each.equals(name) && !contains(shape.replaced, spanOf(each)),
      );
  const elsewhere = sources
    .infoOf(symbol)
    .dependents.some(
      ({ location }) =>
        location.file !== source.path && sources.nodeAt(location).text === name.text,
    );
  const inOtherBuild = source.directives.some(({ at, end }) =>
    mentions(source.text.slice(at, end), name.text),
  );
  if (outside(owner, name.text) || elsewhere || inOtherBuild) {
    throw new Refusal(
      `'${symbol.name}' is also used outside its check, and a Lazy<T> cannot be reset or read while empty.`,
    );
  }
  if (
    shape.gate &&
    owner
      .descendantsOfType("lock_statement")
      .filter((lock) => lock.firstNamedChild?.text === shape.gate?.text).length > 1
  ) {
    throw new Refusal(`The lock on ${shape.gate.text} also guards other code.`);
  }
  if (!modifiersOf(accessor).includes("static"))
    throw new Refusal("The accessor belongs to an instance, which a static factory cannot see.");

  const moved = [...shape.before, shape.value, ...shape.after];
  const declared = accessor
    .descendantsOfType([
      "parameter",
      "type_parameter",
      "variable_declarator",
      "declaration_expression",
      "declaration_pattern",
      "local_function_statement",
    ])
    .filter((node) => !contains(shape.replaced, spanOf(node)))
    .map((node) => field(node, "name")?.text);
  const captured = moved.flatMap(simpleNamesIn).find(({ text }) => declared.includes(text));
  if (captured)
    throw new Refusal(
      `The value is made from '${captured.text}', which only the accessor can see.`,
    );
  if (
    [...shape.before, shape.value].some((node) =>
      node.descendantsOfType("identifier").some(({ text }) => text === name.text),
    )
  ) {
    throw new Refusal(`'${symbol.name}' is used while its value is being made.`);
  }
}

function factoryLines(
  { source, member, name, owner }: Declaration,
  shape: AccessorShape,
  head: string,
  type: string,
): string[] {
  const { before, value, after } = shape;
  const indent = indentAt(source.text, member.startIndex);
  if (before.length + after.length === 0) return [`${head} ${copyFor(source, value, indent)});`];
  const inner = indent + source.layout.indentUnit;
  const copy = (node: Node): string => copyFor(source, node, inner, withComments(source, node));
  const made = copyFor(source, value, inner);
  const local = freshName(["created"], (wish) => mentions(source.text, wish));
  const rename = (text: string): string =>
    text.replace(
      new RegExp(`(?<![\\w."])(?:${field(owner, "name")?.text}\\.)?${name.text}\\b(?!")`, "g"),
      local,
    );
  const ending =
    after.length === 0
      ? [`return ${made};`]
      : [
          `${type} ${local} = ${made};`,
          ...after.map((node) => rename(copy(node))),
          `return ${local};`,
        ];
  return blockLines(source, owner, head, [...before.map(copy), ...ending]).with(-1, "});");
}

/** What is left of the accessor, with the comments that did not move into the factory. */
function resultText(source: Source, shape: AccessorShape, result: string): string {
  const { replaced, before, value, after, isExpression } = shape;
  const kept = [spanOf(value), ...[...before, ...after].map((node) => withComments(source, node))];
  const comments = commentsLostIn(source, replaced, kept);
  const code = isExpression ? result : `return ${result};`;
  const indent =
    indentAt(source.text, replaced.at) +
    (startsLine(source.text, replaced.at) ? "" : source.layout.indentUnit);
  return joinLines([...comments, code], indent, source.layout);
}

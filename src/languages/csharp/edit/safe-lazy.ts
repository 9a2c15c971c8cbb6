import type { Node } from "web-tree-sitter";
import type { FileChange } from "../../../model/fixes";
import type { EditSet } from "../../editing/edit-set";
import { Refusal } from "../../editing/language-fixes";
import { mentions } from "../../editing/names";
import { type AccessorShape, readAccessorShape } from "./accessor-shape";
import { type Declaration, declaratorsOf, findDeclaration } from "./declaration";
import { factoryLines, resultText } from "./lazy-factory";
import { libraryName, wrapperHead } from "./library-names";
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
import type { Sources } from "./sources";
import { refuseDirectivesIn, textOf, withComments } from "./text";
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
  const lazy = `${libraryName("Lazy", source, sources)}<${valueType}>`;
  const modifiers = [
    ...declaration.modifiers.filter((modifier) => modifier !== "volatile"),
    "readonly",
  ];
  const lines = factoryLines(
    declaration,
    shape,
    `${modifiers.join(" ")} ${wrapperHead(lazy, name.text, source)}`,
    valueType,
  );
  const gate = findIdleGate(declaration, shape, sources);
  const editUses = (edits: EditSet): void => {
    if (gate) edits.remove(source.path, withComments(source, gate));
    const { at, end } = shape.replaced;
    edits.replace(source.path, at, end, resultText(source, shape, `${name.text}.Value`));
  };
  return placeWrapper(declaration, lines, sources, editUses, gate);
}

/** The private field that the accessor locks, when nothing else mentions it. */
function findIdleGate(
  { symbol, member }: Declaration,
  { gate }: AccessorShape,
  sources: Sources,
): Node | undefined {
  if (gate?.type !== "identifier") return undefined;
  const words = sources
    .textsOf(symbol.owner)
    .flatMap((text) => text.match(/[\p{ID_Continue}@]+/gu) ?? []);
  if (words.filter((word) => word === gate.text).length > 2) return undefined;
  return childrenOfKind(member.parent ?? undefined, "field_declaration").find((node) => {
    const [declarator, ...others] = declaratorsOf(node);
    const isPrivate = !modifiersOf(node).some((word) =>
      /^(?:public|internal|protected)$/.test(word),
    );
    return isPrivate && others.length === 0 && field(declarator, "name")?.text === gate.text;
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

import type { Node } from "web-tree-sitter";
import { Refusal } from "../../editing/language-fixes";
import { indentAt } from "../../editing/layout";
import { freshName, mentions, pascalCase } from "../../editing/names";
import { type Declaration, declaratorsOf, findAccessor, findFirstValue } from "./declaration";
import { refuseIfFieldIsNeeded } from "./needs-field";
import { childrenOfKind, closest, field, simpleNamesIn, spanOf } from "./nodes";
import { propertyLines } from "./property";
import type { Sources } from "./sources";
import { blockLines, commentsLostIn, copyFor, refuseDirectivesIn, textOf } from "./text";

/** Every class inherits these, so in the holder they would hide the outer class's overloads. */
const OBJECT_MEMBERS = /^(?:Equals|ReferenceEquals|ToString|GetHashCode|GetType|MemberwiseClone)$/;

/** The members that stand in for one static. */
export interface Conversion {
  declaration: Declaration;
  property: string[];
  holder: string[];
  /** The static constructor's statement that the holder takes over. */
  statement: Node | undefined;
}

/** `holderNames` has the names that this fix has given out so far, and gets the new one. */
export function convertToHolder(
  declaration: Declaration,
  holderNames: Set<string>,
  sources: Sources,
): Conversion {
  const { symbol, source, member, name, type, modifiers, owner } = declaration;
  refuseIfNotPlain(declaration);
  refuseIfFieldIsNeeded(declaration, sources);
  const { value, statement } = findFirstValue(declaration);

  const texts = sources.textsOf(symbol.owner);
  const isPascalCase = /^\p{Lu}.*\p{Ll}/u.test(name.text);
  const stem = isPascalCase ? name.text : pascalCase(name.text.replace(/^[smt]_/, ""));
  const holderName = freshName(
    [`${stem}Holder`],
    (wish) => holderNames.has(wish) || texts.some((text) => mentions(text, wish)),
  );
  holderNames.add(holderName);

  const storage = `${holderName}.${name.text}`;
  const isWritable = needsSetter(declaration, statement, sources);
  const storageModifiers = [
    "internal static",
    ...modifiers.filter((modifier) => modifier === "unsafe" || modifier === "volatile"),
    ...(isWritable || modifiers.includes("volatile") ? [] : ["readonly"]),
  ];
  const indent = indentAt(source.text, member.startIndex) + source.layout.indentUnit;
  // From the "=" on, so that a value which starts on the next line still does.
  const equals = value.previousSibling ?? value;
  const copied = { at: equals.startIndex, end: value.endIndex };
  const assignment = qualifyHiddenCalls(copyFor(source, value, indent, copied), value, owner);
  const holder = blockLines(source, owner, `private static class ${holderName}`, [
    ...commentsLostIn(source, spanOf(statement ?? declaration.declarator ?? member), [copied]),
    `${storageModifiers.join(" ")} ${textOf(source, type)} ${name.text} ${assignment};`,
    "",
    "// Keeps the runtime from making the value before its first use.",
    `static ${holderName}() { }`,
  ]);
  return {
    declaration,
    property: propertyLines(declaration, { get: storage, set: isWritable ? storage : undefined }),
    holder,
    statement,
  };
}

function refuseIfNotPlain({ symbol, source, member, declarator, name }: Declaration): void {
  if (childrenOfKind(member, "attribute_list").length > 0) {
    throw new Refusal(`'${symbol.name}' has an attribute, which may need it to stay as it is.`);
  }
  const accessors = field(member, "accessors")?.namedChildren ?? [];
  if (
    !declarator &&
    accessors.some(
      (accessor) => field(accessor, "body") ?? childrenOfKind(accessor, "attribute_list")[0],
    )
  ) {
    throw new Refusal(`'${symbol.name}' has accessors of its own.`);
  }
  refuseDirectivesIn(source, spanOf(member), symbol.name);
  const head = { at: member.startIndex, end: declarator ? member.endIndex : name.startIndex };
  if (declarator && commentsLostIn(source, head, declaratorsOf(member).map(spanOf)).length > 0) {
    throw new Refusal(`A comment inside the declaration of '${symbol.name}' would have no place.`);
  }
}

function needsSetter(
  { symbol, source, member, declarator, modifiers }: Declaration,
  moved: Node | undefined,
  sources: Sources,
): boolean {
  const writes = sources
    .infoOf(symbol)
    .dependents.filter(({ access }) => access === "write")
    .filter(
      ({ location }) =>
        !moved ||
        location.file !== source.path ||
        !closest(sources.nodeAt(location), "expression_statement")?.equals(moved),
    );
  if (findAccessor(member, "set")) return true;
  if (!declarator || modifiers.includes("readonly")) {
    if (writes.length > 0)
      throw new Refusal(`'${symbol.name}' is also assigned in the static constructor.`);
    return false;
  }
  // Code outside the analyzed sources, or in another build, may write a field that nothing here does.
  const mayBeWritten = !symbol.isPrivate || /^\s*#\s*if\b/m.test(source.text);
  return writes.length > 0 || mayBeWritten;
}

function qualifyHiddenCalls(text: string, value: Node, owner: Node): string {
  const ownerName =
    (field(owner, "name")?.text ?? "") +
    (childrenOfKind(owner, "type_parameter_list")[0]?.text.replace(/\b(?:in|out)\s+/g, "") ?? "");
  const hidden = simpleNamesIn(value).filter(
    (name) => OBJECT_MEMBERS.test(name.text) && name.parent?.type !== "member_binding_expression",
  );
  return [...new Set(hidden.map((name) => name.text))].reduce(
    (result, name) =>
      result.replace(new RegExp(`(?<![\\w."])${name}\\b(?!")`, "g"), `${ownerName}.${name}`),
    text,
  );
}

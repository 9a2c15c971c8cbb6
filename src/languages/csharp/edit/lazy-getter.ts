import type { Node } from "web-tree-sitter";
import { appendTo } from "../../../analysis/collections";
import type { FileChange } from "../../../model/fixes";
import type { EditSet } from "../../editing/edit-set";
import { Refusal } from "../../editing/language-fixes";
import { indentAt } from "../../editing/layout";
import { freshName, mentions, pascalCase } from "../../editing/names";
import { type Declaration, declaratorsOf, findDeclaration, findFirstValue } from "./declaration";
import { refuseIfFieldIsNeeded } from "./needs-field";
import { childrenOfKind, closest, field, modifiersOf, simpleNamesIn, spanOf } from "./nodes";
import { type Forwarding, propertyLines, replaceMember } from "./property";
import type { Sources } from "./sources";
import { lacksStaticConstructor, isReadByOwnInitializer } from "./static-constructor";
import {
  blockLines,
  commentsLostIn,
  copyFor,
  insertMembersAfter,
  refuseDirectivesIn,
  removeNode,
  textOf,
} from "./text";

/** Every class inherits these, so in the holder they would hide the outer class's overloads. */
const OBJECT_MEMBERS = /^(?:Equals|ReferenceEquals|ToString|GetHashCode|GetType|MemberwiseClone)$/;

/** The members that stand in for one static. */
interface Conversion {
  declaration: Declaration;
  property: string[];
  holder: string[];
  /** The static constructor's statement that the holder takes over. */
  statement: Node | undefined;
}

/**
 * Turns statics into properties over nested holder classes. A holder has an initializer of its own,
 * so it works when an earlier initializer asks for it, runs once whatever the value, and needs no lock.
 */
export function lazyGetter(sources: Sources): FileChange[][] {
  const holderNames = new Set<string>();
  const conversions = sources.request.statics.map((symbol) =>
    convert(findDeclaration(sources, symbol), holderNames, sources),
  );
  const declarations = conversions.map(({ declaration }) => declaration);
  const untimed = declarations.filter((declaration) =>
    lacksStaticConstructor(declaration, sources),
  );
  const atRisk = untimed.filter((declaration) => isReadByOwnInitializer(declaration, sources));
  const choices =
    untimed.length > atRisk.length && sources.request.findings.length > 0
      ? [atRisk, untimed]
      : [atRisk];
  return choices.map((timed) => write(conversions, timed, sources));
}

function convert(declaration: Declaration, holderNames: Set<string>, sources: Sources): Conversion {
  const { symbol, source, member, name, type, modifiers, owner } = declaration;
  refuseIfNotPlain(declaration);
  refuseIfFieldIsNeeded(declaration, sources);
  const { value, statement } = findFirstValue(declaration);

  const texts = sources.textsOf(symbol.owner);
  const stem = pascalCase(name.text.replace(/^[smt]_/, ""));
  const holderName = freshName(
    [`${stem}Holder`],
    (wish) => holderNames.has(wish) || texts.some((text) => mentions(text, wish)),
  );
  holderNames.add(holderName);

  const storage = `${holderName}.${name.text}`;
  const setter = findSetter(declaration, storage, statement, sources);
  const storageModifiers = [
    "internal static",
    ...modifiers.filter((modifier) => modifier === "unsafe" || modifier === "volatile"),
    ...(setter.set || modifiers.includes("volatile") ? [] : ["readonly"]),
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
    property: propertyLines(declaration, { get: storage, ...setter }),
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

function findSetter(
  { symbol, source, member, declarator, modifiers }: Declaration,
  storage: string,
  moved: Node | undefined,
  sources: Sources,
): Omit<Forwarding, "get"> {
  const writes = sources
    .infoOf(symbol)
    .dependents.filter(({ access }) => access === "write")
    .filter(
      ({ location }) =>
        !moved ||
        location.file !== source.path ||
        !closest(sources.nodeAt(location), "expression_statement")?.equals(moved),
    );
  const accessor = field(member, "accessors")?.namedChildren.find((node) =>
    node.children.some(({ type }) => type === "set"),
  );
  if (accessor) return { set: storage, setterModifiers: modifiersOf(accessor) };
  if (!declarator || modifiers.includes("readonly")) {
    if (writes.length > 0)
      throw new Refusal(`'${symbol.name}' is also assigned in the static constructor.`);
    return {};
  }
  // Code outside the analysed sources, or in another build, may write a field that nothing here does.
  const mayBeWritten = !symbol.isPrivate || /^\s*#\s*if\b/m.test(source.text);
  return writes.length > 0 || mayBeWritten ? { set: storage } : {};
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

function write(
  conversions: readonly Conversion[],
  timed: readonly Declaration[],
  sources: Sources,
): FileChange[] {
  const edits = sources.newEdits();
  const byMember = new Map<string, Conversion[]>();
  for (const conversion of conversions) {
    const { source, member } = conversion.declaration;
    appendTo(byMember, `${source.path}:${member.startIndex}`, conversion);
    if (conversion.statement) removeNode(edits, source, spanOf(conversion.statement));
  }
  const lastOfOwner = new Map(timed.map((declaration) => [declaration.symbol.owner, declaration]));
  for (const group of byMember.values()) {
    const last = group.find(
      ({ declaration }) => lastOfOwner.get(declaration.symbol.owner) === declaration,
    );
    const constructor = last && [
      "// Makes this class initialize before its holders, whose values its own statics read.",
      `static ${field(last.declaration.owner, "name")?.text ?? ""}() { }`,
    ];
    writeMember(edits, group, constructor);
  }
  return edits.changes();
}

function writeMember(
  edits: EditSet,
  group: readonly Conversion[],
  constructor: string[] | undefined,
): void {
  const [first] = group;
  if (!first) return;
  const { source, member } = first.declaration;
  const declarators = declaratorsOf(member);
  const kept = declarators.filter(
    (node) => !group.some(({ declaration }) => declaration.declarator?.equals(node)),
  );
  const added = group.flatMap(({ property, holder }) => [property, holder]);
  if (kept.length === 0) replaceMember(edits, first.declaration, added.shift() ?? []);
  else {
    const [at = 0, end = 0] = [declarators[0]?.startIndex, declarators.at(-1)?.endIndex];
    const separator = source.text.slice(declarators[0]?.endIndex, declarators[1]?.startIndex);
    edits.replace(source.path, at, end, kept.map((node) => textOf(source, node)).join(separator));
  }
  if (constructor) added.push(constructor);
  insertMembersAfter(
    edits,
    source,
    member,
    added.flatMap((lines, index) => (index > 0 ? ["", ...lines] : lines)),
  );
}
